import type { Snapshot } from '../analysis/snapshot';
import type { Definition, ElaboratedModule } from '../language/design';
import type { Finding } from '../language/findings/catalogue';
import { applyEdits, meet, type Span, type TextEdit, textOf } from '../language/source';

/** A finding's file with an assertion written into it, made from the finding's place and message alone. */
export interface Asserted {
  readonly definition: Definition;
  /** The finding is right if any of them holds. A BLIF text has the signal `finding_fails`. */
  readonly texts: readonly string[];
  /** It is checked at a clock's edge, and so fails a step later. */
  readonly isClocked: boolean;
}

const insert = ({ file }: Span, offset: number, text: string): TextEdit => ({
  span: { file, start: offset, end: offset },
  text,
});

export function withAssertion(snapshot: Snapshot, found: Finding): Asserted {
  const definition = snapshot.definitions.find(({ span }) => meet(span, found.span))!;
  const module = snapshot.elaborate(definition);
  const { file, end } = definition.span;
  const isBlif = file.path.endsWith('.blif');
  const last = isBlif
    ? file.text.search(/^\.(?:end|exdc)\b/m)
    : file.text.lastIndexOf('endmodule', end);
  const block = module.blocks.find((each) => meet(each, found.span));
  const isOfSignal = found.code === 'constant' || found.code === 'duplicate';
  const edits = isBlif
    ? coversFor(found).map((text) =>
        insert(
          found.span,
          last < 0 ? end : last,
          `\n.outputs finding_fails\n${text}\n${last < 0 ? '.end\n' : ''}`,
        ),
      )
    : isOfSignal
      ? [insert(found.span, last, `always @* assert (${relationOf(found)});\n`)]
      : [found.code === 'unreachable' ? atBranch(found) : atOperand(module, found, block)];
  const isClocked =
    !isOfSignal && /^[^;]*?@\s*\(\s*(?:pos|neg)edge/.test(block ? textOf(block) : '');
  return { definition, texts: edits.map((edit) => applyEdits(file, [edit]).text), isClocked };
}

/** Names and values as the message has them. */
function claimOf({ code, message }: Finding): { name: string; other: string; isOpposite: boolean } {
  const pattern =
    code === 'constant'
      ? /^'(\S+)' (?:is always|never changes: it is|is) ([\w']+)/
      : /^'(\S+)' (?:equals|is the opposite of) '(\S+)'/;
  const [, name, other] = pattern.exec(message)!;
  return { name, other, isOpposite: message.includes('is the opposite of') };
}

function relationOf(found: Finding): string {
  const { name, other, isOpposite } = claimOf(found);
  return isOpposite ? `&(${name} ^ ${other})` : `!(${name} ^ ${other})`;
}

function atBranch({ span, message }: Finding): TextEdit {
  const text = textOf(span);
  if (message.startsWith('This item')) return { span, text: `${text}: assert (0); ${text}` };
  const taken = message.startsWith('This branch') ? text : `!(${text})`;
  return { span, text: `${taken}) assert (0); else if (${text}` };
}

/** The expression equals itself with the operand fixed at the value that has no effect. */
function atOperand(module: ElaboratedModule, { span, message }: Finding, block?: Span): TextEdit {
  const holds = (outer: Span): boolean => outer.start <= span.start && span.end <= outer.end;
  const statement = module.statements.find((each) => holds(each.span))!;
  const sites = statement.sites().filter((site) => holds(site.span));
  const site = sites.findLast((each) => each.span.end - each.span.start > span.end - span.start)!;
  const operand = textOf(span);
  const operator = /no effect: it is (?:always )?true/.test(message) ? '|' : '&';
  const { text } = span.file;
  const fixed = `((${operand}) ${operator} ~(${operand}))`;
  const changed =
    text.slice(site.span.start, span.start) + fixed + text.slice(span.end, site.span.end);
  const differs = `(${textOf(site.span)}) != (${changed})`;
  if (block !== undefined)
    return insert(span, statement.span.start, `if (${differs}) assert (0); else `);
  const end = text.indexOf(';', statement.span.end - 1) + 1;
  return insert(span, end, ` always @* assert (!(${differs}));`);
}

function coversFor(found: Finding): string[] {
  const differ = (first: string, second: string, isOpposite: boolean = false): string =>
    `.names ${first} ${second} finding_fails\n${isOpposite ? '00 1\n11 1' : '01 1\n10 1'}`;
  if (found.code !== 'redundant') {
    const { name, other, isOpposite } = claimOf(found);
    if (found.code === 'duplicate') return [differ(name, other, isOpposite)];
    return [`.names ${name} finding_fails\n${1 - Number(other)} 1`];
  }
  const [, operand] = /^'(\S+)'/.exec(found.message)!;
  const [heading, ...rows] = textOf(found.span)
    .replace(/\\\r?\n/g, ' ')
    .split('\n');
  const names = heading.trim().split(/\s+/);
  const inputs = names.slice(0, -1).map((name) => (name === operand ? 'finding_fixed' : name));
  return ['', '\n1'].map((value) =>
    [
      `.names finding_fixed${value}`,
      `${inputs.join(' ')} finding_copy`,
      ...rows,
      differ('finding_copy', names.at(-1)!),
    ].join('\n'),
  );
}

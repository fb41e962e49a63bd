import type { ElaboratedModule } from '../design';
import { quotedList } from '../findings/names';
import { insertAt, lineBreakOf } from '../line-edits';
import type { TextEdit } from '../source';
import { spanOf } from '../syntax/tokens';
import {
  indentationOf,
  indentationStep,
  insertBefore,
  sourceOf,
  startsLine,
} from '../verilog/editing/layout';
import { type Node, rootsOf } from '../verilog/editing/nodes';
import { type Surroundings, surroundingsOf, unlessFaulty } from '../verilog/editing/surroundings';
import type * as ast from '../verilog/generated/ast';
import { fixedTypeOf } from '../verilog/sites/widths';
import type { Repair, RepairProposal } from './repair';

const DECLARING = new Set(['Declaration', 'Parameters', 'TypeDefinition', 'Import']);

/** `always @* if (en) y = d;`  →  `always @* begin y = 1'b0; if (en) y = d; end` */
export const addDefault: Repair = {
  id: 'add-default',
  title: 'Add a default value',
  purpose: 'repair',
  resolves: 'latch',
  codes: ['latch'],
  propose({ span }, { module }) {
    const statement = module.statements.find(
      (each) => each.span.file === span.file && each.span.start === span.start,
    );
    const place = statement && surroundingsOf(module, statement);
    if (place?.node.$type !== 'Update' || place.node.operator === undefined) return [];
    const { target, operator } = place.node;
    const latched = latchedIn(module);
    const parts = partsOf(target).filter((part) =>
      namesOf(place, part).some((name) => latched.has(name)),
    );
    // Where another block drives the rest of a variable, only the part can have a default.
    return [parts.flatMap(rootsOf), parts].flatMap(
      (targets) => proposalFor(place, targets, operator === '<=' ? '<=' : '=') ?? [],
    );
  },
};

const partsOf = (target: ast.Expression): ast.Expression[] =>
  target.$type === 'Concatenation' ? target.parts.flatMap(partsOf) : [target];

const namesOf = ({ environment }: Surroundings, target: ast.Expression): string[] =>
  unlessFaulty(() => environment.bind(target).variables?.map(({ name }) => name)) ?? [];

const latchedIn = ({ signals }: ElaboratedModule): Set<string> =>
  new Set(signals.filter(({ inferred }) => inferred?.startsWith('latch')).map(({ name }) => name));

function proposalFor(
  place: Surroundings,
  targets: readonly ast.Expression[],
  operator: string,
): RepairProposal | undefined {
  const roots = [...new Set(targets.flatMap(rootsOf).map(({ name }) => name))];
  const body = bodyAround(place.ancestors, roots);
  const values = targets.map((target) => defaultFor(place, target));
  if (body === undefined || targets.length === 0 || values.includes(undefined)) return undefined;
  const lines = targets.map((target, at) => `${sourceOf(target)} ${operator} ${values[at]};`);
  const names = targets.flatMap((target) => namesOf(place, target));
  return {
    title: `Give ${quotedList(roots)} a default value`,
    edits: atStartOf(body, [...new Set(lines)]),
    hasWorked: (edited) => !names.some((name) => latchedIn(edited).has(name)),
  };
}

/** Zero, or an enum's first member. */
function defaultFor(
  { unit, environment }: Surroundings,
  target: ast.Expression,
): string | undefined {
  const type = unlessFaulty(() => environment.bind(target).type);
  if (type === undefined) return undefined;
  if (type.kind === 'enum') return type.memberNames[0];
  if (type.kind === 'array' && !type.packed) return undefined;
  const width = fixedTypeOf(environment, target)?.width;
  if (width === 1) return "1'b0";
  if (unit.file.isSystemVerilog) return "'0";
  return width === undefined || (type.kind === 'array' && type.predefined) ? '0' : `${width}'d0`;
}

/** The statement that the block runs, or a block inside it that declares one of the names. */
function bodyAround(
  ancestors: readonly Node[],
  names: readonly string[],
): ast.Statement | undefined {
  const declares = (item: ast.BlockItem): boolean =>
    item.$type === 'Declaration' && item.declarators.some(({ name }) => names.includes(name.text));
  for (const node of ancestors) {
    if (node.$type === 'Block' && node.items.some(declares)) return node;
    if (node.$type === 'Process' || (node.$type === 'Timed' && node.events)) return node.body;
  }
  return undefined;
}

function atStartOf(body: ast.Statement, lines: readonly string[]): TextEdit[] {
  const first = body.$type === 'Block' && body.items.find(({ $type }) => !DECLARING.has($type));
  if (first) return [insertBefore(first, lines)];
  const span = spanOf(body);
  const { file, start, end } = span;
  if (!startsLine(span))
    return [insertAt(file, start, `begin ${lines.join(' ')} `), insertAt(file, end, ' end')];
  const [inner, step, lineBreak] = [indentationOf(span), indentationStep(file), lineBreakOf(file)];
  const outer = inner.endsWith(step) ? inner.slice(0, -step.length) : inner;
  const opening = insertBefore(body, lines);
  const [comment] = /^(?:[ \t]*\/\/.*)?/.exec(file.text.slice(end))!;
  return [
    { ...opening, text: `${outer}begin${lineBreak}${opening.text}` },
    insertAt(file, end + comment.length, `${lineBreak}${outer}end`),
  ];
}

import type { Span } from '../../source';
import type { Completion, Completions, View } from '../../symbols';
import type { FileSyntax } from '../syntax/parse-file';
import { systemVerilogKeywords, verilogKeywords } from '../syntax/keywords';
import { macroDeclaration } from './macro-symbols';
import { NameContext } from './name-context';
import { spell } from './names';
import type { Entity, Scope } from './scopes';
import { countBefore } from './token-places';
import { directives, type WrittenText } from './written-text';

const TYPED = /\\\S*$|(?<![\w$'])[A-Za-z_][\w$]*$|(?<![\w$'])$/;
const AFTER_MACRO_TEST = /`(?:ifn?def|elsif|undef)[ \t]+$/;
/** After these, a statement or an item may start. */
const startsItem = new Set([
  '',
  ';',
  'begin',
  'end',
  'else',
  'endcase',
  'generate',
  'endgenerate',
  'endfunction',
  'endtask',
  'END_OF_UNIT',
  'import',
  'MACRO',
]);

export function complete(
  syntax: FileSyntax,
  text: WrittenText,
  scopeAt: (span: Span) => Scope,
  offset: number,
  view: View,
): Completions | undefined {
  const { source: file } = syntax;
  const line = file.text
    .slice(file.lineStarts[file.positionAt(offset).line - 1], offset)
    .slice(-1000);
  const typed = TYPED.exec(line)?.[0];
  if (typed === undefined || isInProse(text, offset)) return undefined;
  const replaced = { file, start: offset - typed.length, end: offset };
  const before = line.slice(0, line.length - typed.length);
  if (before.endsWith('`'))
    return { replaced, items: [...macroItems(syntax, replaced), ...directives.map(keywordItem)] };
  if (AFTER_MACRO_TEST.test(before)) return { replaced, items: macroItems(syntax, replaced) };
  // A lone colon is typed in every range and `case`, and is no reason to offer names.
  if (typed === '' && /(?<!:):$|\d\.$/.test(before) && !/[A-Za-z_]\w*\.$/.test(before))
    return undefined;
  const context = new NameContext(text.tokens, scopeAt);
  return { replaced, items: nameItems(context, replaced, scopeAt(replaced), syntax, view) };
}

/** In a comment or a string. */
function isInProse({ comments, tokens }: WrittenText, offset: number): boolean {
  const last = <Item extends Span>(spans: readonly Item[]): Item | undefined =>
    spans[countBefore(spans, ({ start }) => start < offset) - 1];
  const [comment, token] = [last(comments), last(tokens)];
  const isLineComment = comment?.file.text[comment.start + 1] === '/';
  if (comment !== undefined && offset < comment.end + (isLineComment ? 1 : 0)) return true;
  return token?.image[0] === '"' && offset < token.end + (token.kind === 'STRING' ? 0 : 1);
}

function nameItems(
  context: NameContext,
  typed: Span,
  scope: Scope,
  { isSystemVerilog }: FileSyntax,
  view: View,
): Completion[] {
  const { tokens } = context;
  const index = countBefore(tokens, ({ start }) => start < typed.start);
  const form = context.formAt(index);
  if (form === 'member' || form === 'packaged')
    return itemsOf(context.namespaceAt(index, scope, view).list(view));
  if (form === 'connection') {
    const connected = context.connectedBeside(index);
    const open = context.connectable(index, view).list(view);
    const takesValue = !/^[\w$]*[ \t]*\(/.test(typed.file.text.slice(typed.end, typed.end + 200));
    return itemsOf(open.filter(({ name }) => !connected.has(name))).map((item) => ({
      ...item,
      takesValue,
    }));
  }
  const keys = context.startsPatternEntry(index) ? context.patternMembers(index, view) : undefined;
  const isLabelled = tokens[index - 2]?.kind === ':' && startsItem.has(tokens[index - 3]?.kind);
  const atStart = isLabelled || startsItem.has(tokens[index - 1]?.kind ?? '');
  const units = atStart ? [...view.unitNames(typed.file)] : [];
  return [
    ...itemsOf([...(keys?.list(view) ?? []), ...scope.list(view)]),
    ...units.map((name): Completion => ({ text: spell(name), kind: 'module' })),
    ...[...verilogKeywords, ...(isSystemVerilog ? systemVerilogKeywords : [])].map(keywordItem),
  ];
}

/** Of those with one name, the first hides the others. */
function itemsOf(entities: readonly Entity[]): Completion[] {
  const visible = new Map<string, Entity>();
  for (const entity of entities) if (!visible.has(entity.name)) visible.set(entity.name, entity);
  return [...visible.values()].map(({ name, kind, signature }) => ({
    text: spell(name),
    kind,
    detail: signature,
  }));
}

function macroItems({ macros }: FileSyntax, at: Span): Completion[] {
  return [...macros].map(([name, macro]) => ({
    text: name,
    kind: 'macro',
    detail: macroDeclaration(name, macro, at).signature,
  }));
}

const keywordItem = (text: string): Completion => ({ text, kind: 'keyword' });

import type { AstNode } from 'langium';
import { remove } from '../../line-edits';
import { type TextEdit, textOf } from '../../source';
import { firstToken, lastToken, spanOf } from '../../syntax/tokens';
import type * as ast from '../generated/ast';
import { hasRemark } from '../editing/code-text';
import type { ReadSite } from '../sites/sites';
import { withoutComments } from '../syntax/comments';
import type { ModuleText } from './module-text';

/** A continuous assignment without a delay, as one part of an `assign` or of a declaration. */
export interface Driver {
  readonly item: ast.ContinuousAssign | ast.Declaration;
  readonly part: ast.Assignment | ast.Declarator;
  readonly target: ast.Expression | ast.Name;
}

export function driverOf(text: ModuleText, { whole }: ReadSite): Driver | undefined {
  const part = text.parentOf(whole) as Driver['part'] | undefined;
  const item = part && (text.parentOf(part) as Driver['item'] | undefined);
  if (item?.$type !== 'ContinuousAssign' && item?.$type !== 'Declaration') return undefined;
  const isOwnText = spanOf(item).file === text.unit.span.file && !firstToken(item).expanded;
  const isInBlock = text.pathTo(item).some(({ $type }) => $type === 'Process');
  if (!part || !isOwnText || isInBlock || lastToken(item).expanded || item.delays.length > 0)
    return undefined;
  const target = part.$type === 'Assignment' ? part.target : part.name;
  const start = textOf({ ...spanOf(item), end: spanOf(partsOf(item)[0]).start });
  return /\(\s*(?:supply|strong|pull|weak|highz)[01]/.test(start)
    ? undefined
    : { item, part, target };
}

export const partsOf = (item: Driver['item']): readonly AstNode[] =>
  item.$type === 'Declaration' ? item.declarators : item.assignments;

/** Whether an attribute or a pragma belongs to an item. */
export function isMarked({ unit }: ModuleText, item: AstNode): boolean {
  const { tokens } = unit.syntax;
  const { file, start, end } = spanOf(item);
  const previous = tokens[tokens.indexOf(firstToken(item)) - 1];
  const lineEnd = file.endOfLine(file.positionAt(end).line);
  return (
    previous?.file !== file ||
    withoutComments(file.text.slice(previous.end, start)).includes('(*') ||
    /\/[/*]\s*(?:synopsys|synthesis|pragma|verilator)\b/.test(file.text.slice(start, lineEnd))
  );
}

/** Removes one part of an item, or the item with its only part. Only `saved` may hold a comment. */
export function removePart(
  item: Driver['item'],
  part: AstNode,
  saved?: AstNode,
): TextEdit | undefined {
  const spans = partsOf(item).map(spanOf);
  const index = partsOf(item).indexOf(part);
  let span = spanOf(item);
  if (index > 0) span = { ...spans[index], start: spans[index - 1].end };
  else if (spans.length > 1) span = { ...spans[0], end: spans[1].start };
  const { start, end } = saved ? spanOf(saved) : { start: span.end, end: span.end };
  if (hasRemark(`${textOf({ ...span, end: start })} ${textOf({ ...span, start: end })}`))
    return undefined;
  return spans.length === 1 ? remove(span) : { span, text: '' };
}

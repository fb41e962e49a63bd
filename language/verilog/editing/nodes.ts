import type { AstNode } from 'langium';
import { contains, type Span } from '../../source';
import { firstToken, spanOf } from '../../syntax/tokens';
import type * as ast from '../generated/ast';
import { childrenOf, walk } from '../syntax/children';
import type { VerilogUnit } from '../unit';

/** Any node that can stand in a module. */
export type Node = ast.VerilogAstType[keyof ast.VerilogAstType];

/** The nodes of a module's body that contain a piece of text, innermost first. */
export function nodesAround(unit: VerilogUnit, span: Span): Node[] {
  const nodes: Node[] = [];
  for (let candidates: readonly AstNode[] = unit.syntax.items; ;) {
    const node = candidates.find((candidate) => contains(spanOf(candidate), span));
    if (node === undefined) return nodes.reverse();
    nodes.push(node as Node);
    candidates = childrenOf(node);
  }
}

const byStart = (first: AstNode, second: AstNode): number =>
  firstToken(first).start - firstToken(second).start;

/** A node and all below it, in the order of the text. */
export function nodesIn(root: AstNode): Node[] {
  const nodes: Node[] = [];
  walk(root, (node) => void nodes.push(node as Node));
  return nodes.sort(byStart);
}

export const referencesIn = (root: AstNode): ast.Reference[] =>
  nodesOfType(root, 'Reference').sort(byStart);

/** In the order of the grammar, which spares sorting them. */
export function nodesOfType<Type extends keyof ast.VerilogAstType>(
  root: AstNode,
  type: Type,
): ast.VerilogAstType[Type][] {
  const found: AstNode[] = [];
  walk(root, (node) => void (node.$type === type && found.push(node)));
  return found as ast.VerilogAstType[Type][];
}

export const namesIn = (root: AstNode): string[] => [
  ...new Set(nodesOfType(root, 'Reference').map(({ name }) => name)),
];

/** The names that an assignment to an expression changes. */
export function rootsOf(target: ast.Expression): ast.Reference[] {
  if (target.$type === 'Concatenation') return target.parts.flatMap(rootsOf);
  if (target.$type === 'Select' || target.$type === 'Member') return rootsOf(target.base);
  return target.$type === 'Reference' ? [target] : [];
}

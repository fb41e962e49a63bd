import type { AstNode } from 'langium';
import type { ElaboratedModule, Statement } from '../../design';
import { FindingError } from '../../findings/catalogue';
import { contains, type Span } from '../../source';
import { firstToken, spanOf } from '../../syntax/tokens';
import type { Written } from '../elaboration/charges';
import { Environment } from '../elaboration/environment';
import type * as ast from '../generated/ast';
import { childrenOf, walk } from '../syntax/children';
import { VerilogUnit } from '../unit';

/** Any node that can stand in a module. */
export type Node = ast.VerilogAstType[keyof ast.VerilogAstType];

/** A statement of a module's own text, and what lies around it. */
export interface Surroundings {
  readonly unit: VerilogUnit;
  readonly node: Node;
  /** The nodes that contain it, innermost first. */
  readonly ancestors: readonly Node[];
  /** Binds names as the statement does. It makes no logic. */
  readonly environment: Environment;
}

export const unitOf = ({ definition }: ElaboratedModule): VerilogUnit | undefined =>
  definition instanceof VerilogUnit ? definition : undefined;

export function surroundingsOf(
  module: ElaboratedModule,
  statement: Statement,
): Surroundings | undefined {
  const unit = unitOf(module);
  if (unit === undefined || statement.span.file !== unit.span.file) return undefined;
  const written = statement.written?.() as Written | undefined;
  if (written === undefined) return undefined;
  const nodes = nodesAround(unit, spanOf(written.node));
  const index = nodes.indexOf(written.node as Node);
  if (index < 0) return undefined;
  const environment = Environment.constant(written.module, written.scope);
  return { unit, node: nodes[index], ancestors: nodes.slice(index + 1), environment };
}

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

/** A node and all below it, in the order of the text. */
export function nodesIn(root: AstNode): Node[] {
  const nodes: Node[] = [];
  walk(root, (node) => void nodes.push(node as Node));
  return nodes.sort((first, second) => firstToken(first).start - firstToken(second).start);
}

export const referencesIn = (root: AstNode): ast.Reference[] =>
  nodesIn(root).filter((node) => node.$type === 'Reference');

/** The names that an assignment to an expression changes. */
export function rootsOf(target: ast.Expression): ast.Reference[] {
  if (target.$type === 'Concatenation') return target.parts.flatMap(rootsOf);
  if (target.$type === 'Select' || target.$type === 'Member') return rootsOf(target.base);
  return target.$type === 'Reference' ? [target] : [];
}

/** Undefined where the text has a fault, or is not constant where it has to be. */
export function unlessFaulty<Result>(compute: () => Result): Result | undefined {
  try {
    return compute();
  } catch (error) {
    if (error instanceof FindingError) return undefined;
    throw error;
  }
}

import type { ElaboratedModule, Statement } from '../../design';
import { FindingError } from '../../findings/catalogue';
import { spanOf } from '../../syntax/tokens';
import type { Written } from '../elaboration/charges';
import { Environment } from '../elaboration/environment';
import { VerilogUnit } from '../unit';
import { type Node, nodesAround } from './nodes';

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

/** Undefined where the text has a fault, or is not constant where it has to be. */
export function unlessFaulty<Result>(compute: () => Result): Result | undefined {
  try {
    return compute();
  } catch (error) {
    if (error instanceof FindingError) return undefined;
    throw error;
  }
}

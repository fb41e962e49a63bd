import { sourceOf } from '../verilog/editing/layout';
import { numberOf } from '../verilog/editing/sizes';
import { unlessFaulty } from '../verilog/editing/surroundings';
import type { Environment } from '../verilog/elaboration/environment';
import type { Expression } from '../verilog/generated/ast';
import { fixedTypeOf } from '../verilog/sites/widths';

/** The text of each bit of a signal, a constant select or a concatenation, least significant first. */
export function bitNamesOf(environment: Environment, expression: Expression): string[] | undefined {
  if (expression.$type === 'Concatenation') {
    if (expression.repeated || expression.direction) return undefined;
    const parts = expression.parts.toReversed().map((part) => bitNamesOf(environment, part));
    return parts.every((part) => part !== undefined) ? parts.flat() : undefined;
  }
  const base = expression.$type === 'Select' ? expression.base : expression;
  if (base.$type !== 'Reference' || !fixedTypeOf(environment, expression)) return undefined;
  const bound = unlessFaulty(() => environment.bind(base));
  if (bound?.variables === undefined) return undefined;
  const { type } = bound;
  if (type.kind === 'scalar') return base === expression ? [sourceOf(base)] : undefined;
  if (type.kind !== 'array' || !type.packed || type.element.kind !== 'scalar') return undefined;
  let ends: (number | undefined)[] = [type.left, type.right];
  if (expression.$type === 'Select') {
    if (expression.right && expression.kind !== ':') return undefined;
    ends = [expression.left, expression.right ?? expression.left].map(numberOf);
  }
  const [left, right] = ends;
  if (left === undefined || right === undefined) return undefined;
  return Array.from(
    { length: Math.abs(left - right) + 1 },
    (_, position) => `${sourceOf(base)}[${left > right ? right + position : right - position}]`,
  );
}

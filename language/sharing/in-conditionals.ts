import { firstToken, lastToken, spanBetween } from '../syntax/tokens';
import { isMovable, valueOf } from '../verilog/editing/assignments';
import { nodesIn } from '../verilog/editing/nodes';
import type { Surroundings } from '../verilog/editing/surroundings';
import type * as ast from '../verilog/generated/ast';
import { withoutParentheses } from '../verilog/sites/reading';
import { conditionOf } from './condition';
import type { ExclusiveUses } from './exclusive-uses';
import { commonUnit } from './shared-operator';

/** `c ? a + b : a + d`, and `c ? a + b : e ? a + d : other`, anywhere in an assignment's value. */
export function usesInConditionals(place: Surroundings): ExclusiveUses[] {
  const value = valueOf(place.node);
  return (value === undefined ? [] : nodesIn(value)).flatMap((node) =>
    node.$type === 'Conditional'
      ? (usesIn(place, node, node === withoutParentheses(value!)) ?? [])
      : [],
  );
}

function usesIn(
  { environment }: Surroundings,
  choice: ast.Conditional,
  isWholeValue: boolean,
): ExclusiveUses | undefined {
  const { whenTrue: first, whenFalse } = choice;
  const next = whenFalse.$type === 'Conditional' ? whenFalse : undefined;
  const second = next?.whenTrue ?? whenFalse;
  if (commonUnit(first, second) === undefined || !isMovable(choice)) return undefined;
  const condition = conditionOf(environment, choice.condition);
  const span = spanBetween(firstToken(choice), lastToken(second));
  const either = next && `${condition.text} || ${conditionOf(environment, next.condition).text}`;
  return {
    first,
    second,
    hasOneContext: true,
    isWholeValue: isWholeValue && next === undefined,
    span,
    condition,
    replaceBy: (value) => [{ span, text: either ? `${either} ? ${value}` : value }],
  };
}

import { sourceOf } from '../verilog/editing/layout';
import { type Surroundings, unlessFaulty } from '../verilog/editing/surroundings';
import type { Binary, Expression } from '../verilog/generated/ast';
import { bindingOf } from '../verilog/sites/notation';
import { withoutParentheses } from '../verilog/sites/reading';
import { fixedTypeOf } from '../verilog/sites/widths';
import { asPrimary, type Condition } from './condition';
import { isModular, isSelfContained, isSigned } from './operands';

export type Unit = 'adder' | 'multiplier' | 'shifter' | 'comparator';

/** Two values of which one is taken. */
export interface Choice {
  readonly first: Expression;
  readonly second: Expression;
  /** They are the sides of a `?:`, and so have one width and one sign. */
  readonly hasOneContext: boolean;
  /** The one that is taken is all that is assigned. */
  readonly isWholeValue: boolean;
}

export interface SharedOperator {
  readonly unit: Unit;
  /** One operator on chosen operands. It equals the choice at any width and sign. */
  textUnder(condition: Condition): string;
}

type Operands = readonly [Expression, Expression];

const COMMUTATIVE = /^(?:[+*]|[=!]=)$/;

/** The hardware that two values both need. */
export function commonUnit(first: Expression, second: Expression): Unit | undefined {
  const [one, other] = [first, second].map(withoutParentheses);
  if (one.$type !== 'Binary' || other.$type !== 'Binary') return undefined;
  if (keyOf(one) === keyOf(other)) return undefined;
  if ([one, other].every(({ operator }) => operator === '+' || operator === '-')) return 'adder';
  if (one.operator !== other.operator) return undefined;
  if (one.operator === '*') return 'multiplier';
  if (/^(?:[<>]=?|[=!]=)$/.test(one.operator)) return 'comparator';
  const isWiring = one.right.$type === 'Literal' || other.right.$type === 'Literal';
  return /^(?:<<<?|>>>?)$/.test(one.operator) && !isWiring ? 'shifter' : undefined;
}

export function sharedOperator(place: Surroundings, choice: Choice): SharedOperator | undefined {
  const unit = commonUnit(choice.first, choice.second);
  if (unit === undefined) return undefined;
  const uses = [choice.first, choice.second].map(withoutParentheses) as Binary[];
  const isReal = (operand: Expression): boolean =>
    unlessFaulty(() => place.environment.bind(operand).type.kind) === 'real';
  if (uses.flatMap(operandsOf).some(isReal) || !mayJoin(place, unit, uses, choice))
    return undefined;
  if (uses[0].operator !== uses[1].operator) {
    const textUnder = addOrSubtract(place, uses, choice);
    return textUnder && { unit, textUnder };
  }
  const [first, second] = [operandsOf(uses[0]), aligned(uses[1], uses[0])];
  // A distance stands alone and is unsigned, which it has to stay as a side of `?:`.
  const asDistance = (distance: Expression): string =>
    isSelfContained(distance) && isSigned(place, [distance]) === false
      ? asSide(distance)
      : `$unsigned(${asSide(distance)})`;
  return {
    unit,
    textUnder: (condition) =>
      [
        chosen(condition, first[0], second[0]),
        chosen(condition, first[1], second[1], unit === 'shifter' ? asDistance : asSide),
      ].join(` ${uses[0].operator} `),
  };
}

/** Whether each use keeps its value when its operands take the width and sign of both. */
function mayJoin(
  place: Surroundings,
  unit: Unit,
  uses: readonly Binary[],
  choice: Choice,
): boolean {
  if (choice.hasOneContext && unit !== 'comparator') return true;
  const contexts = uses.map((use) => (unit === 'shifter' ? [use.left] : operandsOf(use)));
  const [one, other] = contexts.map((operands) => operands.map(keyOf).sort().join());
  if (one === other) return true;
  const [sign, otherSign] = contexts.map((operands) => isSigned(place, operands));
  if (sign === undefined || sign !== otherSign) return false;
  const { operator } = uses[0];
  if (operator === '>>' && sign) return false;
  const readsHighBits = unit === 'comparator' || operator.startsWith('>>');
  return contexts.flat().every(readsHighBits ? isSelfContained : isModular);
}

/** `a - b` is `a + ~b + 1`, or with a number `a + -b`. */
function addOrSubtract(
  place: Surroundings,
  uses: readonly Binary[],
  choice: Choice,
): SharedOperator['textUnder'] | undefined {
  const subtractsFirst = uses[0].operator === '-';
  const [difference, sum] = subtractsFirst ? uses : uses.toReversed();
  const [left, right] = aligned(sum, difference);
  const isNumber = difference.right.$type === 'Literal';
  const carry = isNumber ? (): string => '' : carryInto(place, uses.flatMap(operandsOf), choice);
  if (carry === undefined) return undefined;
  const inOrder = <Side>(subtracting: Side, adding: Side): [Side, Side] =>
    subtractsFirst ? [subtracting, adding] : [adding, subtracting];
  const inverse = (isNumber ? '-' : '~') + asPrimary(difference.right);
  return (condition) =>
    (keyOf(left) === keyOf(difference.left)
      ? sourceOf(difference.left)
      : chosen(condition, ...inOrder(difference.left, left))) +
    ` + (${condition.text} ? ${inOrder(inverse, asSide(right)).join(' : ')})` +
    carry(subtractsFirst ? condition.holds : condition.fails);
}

/** A bit would make a signed sum unsigned. A signed 1 has two bits, and must not widen the sum. */
function carryInto(
  place: Surroundings,
  operands: readonly Expression[],
  { isWholeValue }: Choice,
): ((bit: string) => string) | undefined {
  if (isSigned(place, operands) === false) return (bit) => ` + ${bit}`;
  const isWide = operands.some((each) => (fixedTypeOf(place.environment, each)?.width ?? 1) > 1);
  const isHarmless = isWide || (isWholeValue && operands.every(isModular));
  return isHarmless ? (bit) => ` + $signed({1'b0, ${bit}})` : undefined;
}

const operandsOf = ({ left, right }: Binary): Operands => [left, right];

const keyOf = (operand: Expression): string => sourceOf(withoutParentheses(operand));

/** The operands of a use, swapped if that is allowed and puts one opposite its equal. */
function aligned(use: Binary, other: Binary): Operands {
  const matches = ([left, right]: Operands): number =>
    Number(keyOf(left) === keyOf(other.left)) + Number(keyOf(right) === keyOf(other.right));
  const swapped: Operands = [use.right, use.left];
  return COMMUTATIVE.test(use.operator) && matches(swapped) > matches(operandsOf(use))
    ? swapped
    : operandsOf(use);
}

function asSide(operand: Expression): string {
  const inner = withoutParentheses(operand);
  return sourceOf(bindingOf(inner) > 0 && inner.$type !== 'MinTypMax' ? inner : operand);
}

function chosen(
  condition: Condition,
  first: Expression,
  second: Expression,
  print: (operand: Expression) => string = asSide,
): string {
  if (keyOf(first) === keyOf(second)) return sourceOf(first);
  return `(${condition.text} ? ${print(first)} : ${print(second)})`;
}

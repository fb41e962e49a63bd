import type { AstNode } from 'langium';
import { type Bit, ONE, type Signal, UNKNOWN, ZERO } from '../../../engine/netlist/netlist';
import { limits, pastLimit } from '../../limits';
import { type Bound, realBound, selfDetermined, valueOf } from './bound';
import { filled, fromInteger, isConstant, isKnown, isUnknownBit, toNumber } from './constants';
import { type Environment, fault } from './environment';
import { BIT, type Type, vectorType } from './types';
import type { Words } from './words';

const arithmetic = {
  '+': 'add',
  '-': 'subtract',
  '*': 'multiply',
  '/': 'divide',
  '%': 'remainder',
} as const;
const bitwise = {
  '&': 'and',
  '|': 'or',
  '^': 'xor',
  '~^': 'xor',
  '^~': 'xor',
  '~&': 'and',
  '~|': 'or',
} as const;
const realOperators: Record<string, (left: number, right: number) => number> = {
  '+': (left, right) => left + right,
  '-': (left, right) => left - right,
  '*': (left, right) => left * right,
  '/': (left, right) => left / right,
  '**': Math.pow,
};

export const oneBit = (bit: () => Bit): Bound => selfDetermined(BIT, () => [bit()]);

/** The context that operands share: as wide as the widest, and signed only if all are. */
export function commonType(operands: readonly Bound[]): Type {
  const width = operands.reduce((widest, { type }) => Math.max(widest, type.width), 0);
  const signed = operands.every(({ type }) => type.signed);
  return width === 1 && !signed ? BIT : vectorType(width, signed);
}

export function bindUnary(
  environment: Environment,
  operator: string,
  operand: Bound,
  at: AstNode,
): Bound {
  const { words } = environment;
  if (operator === '+') return { ...operand, place: undefined };
  if (operator === '!') return oneBit(() => words.notBit(environment.truth(operand)));
  if (operator === '-' && operand.real) return realBound(() => -environment.real(operand, at));
  if (operator === '-' || operator === '~') {
    const evaluate = (width: number, signed: boolean): Signal => {
      const bits = operand.evaluate(width, signed);
      return operator === '~'
        ? words.not(bits)
        : words.arithmetic('subtract', filled(width, ZERO), bits, signed);
    };
    return { type: commonType([operand]), significant: operand.significant, evaluate };
  }
  return oneBit(() => {
    const bit = words.reduce(bitwise[operator as keyof typeof bitwise], valueOf(operand));
    return operator.length > 1 ? words.notBit(bit) : bit;
  });
}

export function bindBinary(
  environment: Environment,
  operator: string,
  left: Bound,
  right: Bound,
  at: AstNode,
): Bound {
  if (operator in realOperators && (left.real || right.real)) {
    return realBound(() =>
      realOperators[operator](environment.real(left, at), environment.real(right, at)),
    );
  }
  if (operator in bitwise)
    return bindBitwise(environment.words, operator as keyof typeof bitwise, left, right);
  if (operator in arithmetic)
    return bindArithmetic(environment.words, operator as keyof typeof arithmetic, left, right, at);
  switch (operator) {
    case '<<':
    case '<<<':
    case '>>':
    case '>>>':
      return bindShift(environment.words, operator, left, right);
    case '**':
      return {
        type: commonType([left]),
        significant: 0,
        evaluate: (width, signed) =>
          power(environment.words, left.evaluate(width, signed), signed, right),
      };
    case '&&':
    case '||':
    case '->':
    case '<->':
      return oneBit(() => logical(environment, operator, left, right));
    default:
      return oneBit(() => compare(environment, operator, left, right, at));
  }
}

function bindBitwise(
  words: Words,
  operator: keyof typeof bitwise,
  left: Bound,
  right: Bound,
): Bound {
  return {
    type: commonType([left, right]),
    significant: (operator === '&' ? Math.min : Math.max)(left.significant, right.significant),
    evaluate(width, signed) {
      const bits = words.bitwise(
        bitwise[operator],
        left.evaluate(width, signed),
        right.evaluate(width, signed),
      );
      return operator.length > 1 ? words.not(bits) : bits;
    },
  };
}

function bindArithmetic(
  words: Words,
  operator: keyof typeof arithmetic,
  left: Bound,
  right: Bound,
  at: AstNode,
): Bound {
  return {
    type: commonType([left, right]),
    significant:
      operator === '/' || operator === '%' ? 0 : Math.max(left.significant, right.significant),
    evaluate(width, signed) {
      const [first, second] = [left.evaluate(width, signed), right.evaluate(width, signed)];
      const isQuadratic =
        operator !== '+' && operator !== '-' && !(isConstant(first) && isConstant(second));
      if (isQuadratic && width > limits.multiplierBits) {
        throw fault('limit', at, pastLimit('multiplierBits', `This '${operator}' is too wide`));
      }
      return words.arithmetic(arithmetic[operator], first, second, signed);
    },
  };
}

function bindShift(words: Words, operator: string, left: Bound, right: Bound): Bound {
  const isLeft = operator.startsWith('<');
  return {
    type: commonType([left]),
    significant: isLeft ? left.significant : 0,
    evaluate(width, signed) {
      const bits = left.evaluate(width, signed);
      const fill = operator === '>>>' && signed ? bits[width - 1] : ZERO;
      return words.shift(isLeft ? 'shiftLeft' : 'shiftRight', bits, valueOf(right), fill);
    },
  };
}

/** The right side is not evaluated where a constant on the left decides. */
function logical(environment: Environment, operator: string, left: Bound, right: Bound): Bit {
  const { words } = environment;
  const first = operator === '->' ? words.notBit(environment.truth(left)) : environment.truth(left);
  if (operator === '<->') return words.equal([first], [environment.truth(right)]);
  if (first === (operator === '&&' ? ZERO : ONE)) return first;
  const isReached = (): Bit => (operator === '&&' ? first : words.notBit(first));
  const second = environment.onlyIf(isReached, () => environment.truth(right));
  return (operator === '&&' ? words.andBit : words.orBit)(first, second);
}

export function compare(
  environment: Environment,
  operator: string,
  left: Bound,
  right: Bound,
  at: AstNode,
): Bit {
  const { words } = environment;
  if (operator === '>' || operator === '<=')
    return compare(environment, operator === '>' ? '<' : '>=', right, left, at);
  if (operator === '>=' || operator.startsWith('!')) {
    return words.notBit(
      compare(environment, operator === '>=' ? '<' : operator.replace('!', '='), left, right, at),
    );
  }
  if (left.real || right.real) {
    const [first, second] = [environment.real(left, at), environment.real(right, at)];
    return (operator === '<' ? first < second : first === second) ? ONE : ZERO;
  }
  const { width, signed } = commonType([left, right]);
  const [first, second] = [left.evaluate(width, signed), right.evaluate(width, signed)];
  if (operator === '<') return words.less(first, second, signed);
  if (operator !== '==?') return words.equal(first, second, operator === '===');
  const isCompared = (_: Bit, position: number): boolean => !isUnknownBit(second[position]);
  return words.equal(first.filter(isCompared), second.filter(isCompared));
}

/** By squaring and multiplying; a power of two is a shift. */
function power(words: Words, base: Signal, signed: boolean, exponentBound: Bound): Signal {
  const width = base.length;
  const exponent = valueOf(exponentBound);
  if (base.some(isUnknownBit) || exponent.some(isUnknownBit)) return filled(width, UNKNOWN);
  const one = fromInteger(1, width);
  const isNegative = exponentBound.type.signed ? exponent[exponent.length - 1] : ZERO;
  const magnitude = exponent.slice(0, exponent.findLastIndex((bit) => bit !== ZERO) + 1);
  let result = one;
  if (isKnown(base) && toNumber(base, signed) === 2)
    result = words.shift('shiftLeft', one, exponent, ZERO);
  else if (isNegative !== ONE) {
    let square = base;
    magnitude.forEach((bit, position) => {
      if (position > 0) square = words.arithmetic('multiply', square, square, false);
      if (bit !== ZERO)
        result = words.mux(bit, words.arithmetic('multiply', result, square, false), result);
    });
  }
  if (isNegative === ZERO) return result;
  const isMinusOne = signed ? words.reduce('and', base) : ZERO;
  const alternating = words.mux(exponent[0], filled(width, ONE), one);
  const reciprocal = words.mux(
    isMinusOne,
    alternating,
    words.mux(words.equal(base, one), one, filled(width, ZERO)),
  );
  return words.mux(isNegative, reciprocal, result);
}

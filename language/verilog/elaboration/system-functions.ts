import { ONE, type Signal, UNKNOWN, ZERO } from '../../../engine/netlist/netlist';
import type { Argument, SystemCall } from '../generated/ast';
import { type Bound, realBound, selfDetermined, valueOf } from './bound';
import {
  bitsFor,
  bitsToReal,
  filled,
  fromInteger,
  isKnown,
  isUnknownBit,
  realToBits,
  resized,
  toBigInt,
} from './constants';
import { type Environment, fault } from './environment';
import { oneBit } from './operators';
import { typeNamedBy } from './resolve-type';
import {
  type ArrayType,
  asArray,
  countOf,
  highOf,
  INTEGER,
  isUnpacked,
  lowOf,
  type Type,
  vectorType,
} from './types';
import type { Words } from './words';

const realFunctions: Record<string, (first: number, second: number) => number> = {
  $ln: Math.log,
  $log10: Math.log10,
  $exp: Math.exp,
  $sqrt: Math.sqrt,
  $pow: Math.pow,
  $floor: Math.floor,
  $ceil: Math.ceil,
  $sin: Math.sin,
  $cos: Math.cos,
  $tan: Math.tan,
  $asin: Math.asin,
  $acos: Math.acos,
  $atan: Math.atan,
  $atan2: Math.atan2,
  $hypot: Math.hypot,
  $sinh: Math.sinh,
  $cosh: Math.cosh,
  $tanh: Math.tanh,
  $asinh: Math.asinh,
  $acosh: Math.acosh,
  $atanh: Math.atanh,
  $itor: (value) => value,
};

const dimensionQueries: Record<string, (dimension: ArrayType) => number> = {
  $size: countOf,
  $low: lowOf,
  $high: highOf,
  $left: ({ left }) => left,
  $right: ({ right }) => right,
  $increment: ({ left, right }) => (left >= right ? 1 : -1),
};

const integer = (value: () => number): Bound =>
  selfDetermined(INTEGER, () => fromInteger(value(), 32), 0);

export function bindSystemCall(environment: Environment, call: SystemCall): Bound {
  const given = call.arguments.flatMap(({ value }) => value ?? []);
  const bound =
    given.length === 0
      ? undefined
      : (bindTypeQuery(environment, call, given) ?? bindValueFunction(environment, call, given));
  if (bound !== undefined) return bound;
  // What only a simulator knows leaves an initial value open.
  if (environment.state.mode === 'initial')
    return selfDetermined(INTEGER, () => filled(32, UNKNOWN), 0);
  throw fault('unsupported', call, `'${call.name}' cannot be synthesized`);
}

function bindTypeQuery(
  environment: Environment,
  call: SystemCall,
  [subject, which]: readonly Argument[],
): Bound | undefined {
  const typeOf = (): Type => typeNamedBy(environment, subject) ?? environment.bind(subject).type;
  if (call.name === '$bits') return integer(() => typeOf().width);
  if (call.name === '$dimensions') return integer(() => dimensionsOf(typeOf()).length);
  if (call.name === '$unpacked_dimensions')
    return integer(() => dimensionsOf(typeOf()).filter(isUnpacked).length);
  if (!(call.name in dimensionQueries)) return undefined;
  return integer(() => {
    const dimension =
      dimensionsOf(typeOf())[which === undefined ? 0 : environment.integer(which) - 1];
    if (dimension === undefined) throw fault('invalid', call, 'There is no such dimension');
    return dimensionQueries[call.name](dimension);
  });
}

function dimensionsOf(type: Type): ArrayType[] {
  const array = asArray(type);
  return array.element.kind === 'scalar' ? [array] : [array, ...dimensionsOf(array.element)];
}

function bindValueFunction(
  environment: Environment,
  call: SystemCall,
  given: readonly Argument[],
): Bound | undefined {
  const { words } = environment;
  const real = (position: number): number =>
    position < given.length ? environment.real(environment.bind(given[position]), call) : NaN;
  const bits = (): Signal => valueOf(environment.bind(given[0]));
  if (call.name in realFunctions)
    return realBound(() => realFunctions[call.name](real(0), real(1)));
  switch (call.name) {
    case '$signed':
    case '$unsigned':
      return withSign(environment.bind(given[0]), call.name === '$signed');
    case '$clog2':
      return selfDetermined(INTEGER, () => ceilingLogarithm(words, bits()), 0);
    case '$countones':
      return selfDetermined(INTEGER, () => resized(countOnes(words, bits()), 32, false), 0);
    case '$onehot':
    case '$onehot0':
      return oneBit(() => {
        const { any, several } = tally(words, bits());
        return words.andBit(call.name === '$onehot' ? any : ONE, words.notBit(several));
      });
    case '$isunknown':
      return oneBit(() => (bits().some(isUnknownBit) ? ONE : ZERO));
    case '$rtoi':
      return integer(() => Math.trunc(real(0)) | 0);
    case '$realtobits':
      return selfDetermined(vectorType(64), () => realToBits(real(0)), 0);
    case '$bitstoreal':
      return realBound(() =>
        bitsToReal(
          environment.requireConstant(bits(), call).map((bit) => (bit === ONE ? ONE : ZERO)),
        ),
      );
    default:
      return undefined;
  }
}

export function withSign(operand: Bound, signed: boolean): Bound {
  return selfDetermined(
    vectorType(operand.type.width, signed),
    () => valueOf(operand),
    operand.significant,
  );
}

/** The number of powers of two that lie below the value. */
function ceilingLogarithm(words: Words, bits: Signal): Signal {
  if (isKnown(bits)) {
    const value = toBigInt(bits, false);
    return fromInteger(value <= 1n ? 0 : (value - 1n).toString(2).length, 32);
  }
  return bits.reduce(
    (result, _, exponent) =>
      words.mux(
        words.less(fromInteger(1n << BigInt(exponent), bits.length), bits, false),
        fromInteger(exponent + 1, 32),
        result,
      ),
    fromInteger(0, 32),
  );
}

function countOnes(words: Words, bits: Signal): Signal {
  const width = bitsFor(bits.length + 1);
  return bits.reduce(
    (sum, bit) => words.arithmetic('add', sum, resized([bit], width, false), false),
    fromInteger(0, width),
  );
}

function tally(words: Words, bits: Signal): { any: number; several: number } {
  if (bits.length <= 1) return { any: bits[0] ?? ZERO, several: ZERO };
  const low = tally(words, bits.slice(0, bits.length >> 1));
  const high = tally(words, bits.slice(bits.length >> 1));
  return {
    any: words.orBit(low.any, high.any),
    several: words.reduce('or', [low.several, high.several, words.andBit(low.any, high.any)]),
  };
}

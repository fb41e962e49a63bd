import {
  type Bit,
  FIRST_NET,
  FLOATING,
  ONE,
  type Operator,
  type OperatorKind,
  type Signal,
  UNKNOWN,
  ZERO,
} from '../../../engine/netlist/netlist';
import {
  filled,
  fromInteger,
  isConstant,
  isKnown,
  isUnknownBit,
  toBigInt,
  toNumber,
} from './constants';

export interface NodeSink {
  addNets(width: number): Signal;
  addNode(node: Operator): void;
}

type Bitwise = 'and' | 'or' | 'xor';
type Arithmetic = 'add' | 'subtract' | 'multiply' | 'divide' | 'remainder';

const arithmetic: Record<Arithmetic, (left: bigint, right: bigint) => bigint> = {
  add: (left, right) => left + right,
  subtract: (left, right) => left - right,
  multiply: (left, right) => left * right,
  divide: (left, right) => left / right,
  remainder: (left, right) => left % right,
};

/**
 * Operators on words. What constants decide is computed here and makes no node, so one evaluator
 * serves parameters, unrolled loops and logic alike.
 */
export class Words {
  /** The node that made each net of an intermediate result. */
  readonly definitions = new Map<Bit, Operator>();

  constructor(private readonly sink: NodeSink) {}

  operator(kind: OperatorKind, width: number, inputs: readonly Signal[], signed?: boolean): Signal {
    const output = this.sink.addNets(width);
    const node: Operator = { kind, inputs, outputs: [output], signed };
    this.define(node);
    this.sink.addNode(node);
    return output;
  }

  define(node: Operator): void {
    for (const net of node.outputs[0]) this.definitions.set(net, node);
  }

  not(word: Signal): Signal {
    const fold = (position: number): Bit | undefined => {
      const bit = word[position];
      return bit >= FIRST_NET ? undefined : bit > ONE ? UNKNOWN : 1 - bit;
    };
    return this.bitByBit('not', [], [word], fold);
  }

  bitwise(kind: Bitwise, left: Signal, right: Signal): Signal {
    return this.bitByBit(kind, [], [left, right], (position) =>
      foldBitwise(kind, left[position], right[position]),
    );
  }

  notBit = (bit: Bit): Bit => this.not([bit])[0];
  andBit = (left: Bit, right: Bit): Bit =>
    foldBitwise('and', left, right) ?? this.operator('and', 1, [[left], [right]])[0];
  orBit = (left: Bit, right: Bit): Bit =>
    foldBitwise('or', left, right) ?? this.operator('or', 1, [[left], [right]])[0];

  reduce(kind: Bitwise, word: Signal): Bit {
    const nets = word.filter((bit) => bit >= FIRST_NET);
    let constant = kind === 'and' ? ONE : ZERO;
    for (const bit of word) if (bit < FIRST_NET) constant = foldBitwise(kind, constant, bit)!;
    if (nets.length === 0 || constant === (kind === 'and' ? ZERO : kind === 'or' ? ONE : UNKNOWN))
      return constant;
    const name = ({ and: 'reduceAnd', or: 'reduceOr', xor: 'reduceXor' } as const)[kind];
    const [result] = nets.length === 1 ? nets : this.operator(name, 1, [nets]);
    return kind === 'xor' && constant === ONE ? this.notBit(result) : result;
  }

  /** An unknown condition counts as false, and an unknown side leaves the choice to the other. */
  mux(condition: Bit, whenTrue: Signal, whenFalse: Signal): Signal {
    if (condition < FIRST_NET) return condition === ONE ? whenTrue : whenFalse;
    return this.bitByBit('mux', [[condition]], [whenTrue, whenFalse], (position) => {
      const first = whenTrue[position];
      const second = whenFalse[position];
      if (first === second || second === UNKNOWN) return first;
      if (first === UNKNOWN) return second;
      return first === ONE && second === ZERO ? condition : undefined;
    });
  }

  /** No two conditions may hold at once. */
  select(conditions: Signal, choices: readonly Signal[], otherwise: Signal): Signal {
    if (conditions.length === 1) return this.mux(conditions[0], choices[0], otherwise);
    const words = [otherwise, ...choices];
    return this.bitByBit('select', [conditions], words, (position) => commonBit(words, position));
  }

  /** Unknown past the last choice. */
  index(position: Signal, choices: readonly Signal[]): Signal {
    const unknown = filled(choices[0].length, UNKNOWN);
    if (isConstant(position))
      return (isKnown(position) && choices[toNumber(position, false)]) || unknown;
    return this.bitByBit('index', [position], choices, (bit) => commonBit(choices, bit));
  }

  arithmetic(kind: Arithmetic, left: Signal, right: Signal, signed: boolean): Signal {
    const width = left.length;
    if (left.some(isUnknownBit) || right.some(isUnknownBit)) {
      if (isConstant(left) && isConstant(right)) return filled(width, UNKNOWN);
    }
    const divides = kind === 'divide' || kind === 'remainder';
    if (divides && right.every((bit) => bit === ZERO)) return filled(width, UNKNOWN);
    if (!isKnown(left) || !isKnown(right)) return this.operator(kind, width, [left, right], signed);
    return fromInteger(arithmetic[kind](toBigInt(left, signed), toBigInt(right, signed)), width);
  }

  /** A signal is never `x` or `z`, so it differs from those. With `exact`, constants match as written. */
  equal(left: Signal, right: Signal, exact: boolean = false): Bit {
    const first: Bit[] = [];
    const second: Bit[] = [];
    let isUnknown = false;
    for (let position = 0; position < left.length; position++) {
      const [one, other] = [left[position], right[position]];
      if (isUnknownBit(one) || isUnknownBit(other)) {
        if (exact ? one !== other : Math.max(one, other) >= FIRST_NET) return ZERO;
        isUnknown ||= !exact;
      } else if (one <= ONE && other <= ONE) {
        if (one !== other) return ZERO;
      } else if (one !== other) {
        first.push(one);
        second.push(other);
      }
    }
    if (first.length === 0) return isUnknown ? UNKNOWN : ONE;
    if (first.length === 1 && Math.min(first[0], second[0]) === ONE)
      return Math.max(first[0], second[0]);
    return this.operator('equal', 1, [first, second])[0];
  }

  /** Decided here where the known bits suffice, so that `i < n` ends a loop once `i` outgrows `n`. */
  less(left: Signal, right: Signal, signed: boolean): Bit {
    if (left.some(isUnknownBit) || right.some(isUnknownBit)) return UNKNOWN;
    const extreme = (word: Signal, bit: Bit): bigint =>
      toBigInt(
        word.map((own, position) =>
          own <= ONE ? own : signed && position === word.length - 1 ? 1 - bit : bit,
        ),
        signed,
      );
    if (extreme(left, ONE) < extreme(right, ZERO)) return ONE;
    if (extreme(left, ZERO) >= extreme(right, ONE)) return ZERO;
    return this.operator('less', 1, [left, right], signed)[0];
  }

  shift(kind: 'shiftLeft' | 'shiftRight', word: Signal, distance: Signal, fill: Bit): Signal {
    if (!isConstant(distance)) return this.operator(kind, word.length, [word, distance, [fill]]);
    if (!isKnown(distance)) return filled(word.length, UNKNOWN);
    const steps = Math.min(toNumber(distance, false), word.length);
    if (kind === 'shiftRight') return word.slice(steps).concat(filled(steps, fill));
    return filled(steps, fill).concat(word.slice(0, word.length - steps));
  }

  /** One node for the bits that `fold` leaves open. */
  private bitByBit(
    kind: OperatorKind,
    controls: readonly Signal[],
    words: readonly Signal[],
    fold: (position: number) => Bit | undefined,
  ): Signal {
    const result = filled(words[0].length, FLOATING);
    const open: number[] = [];
    for (let position = 0; position < result.length; position++) {
      const folded = fold(position);
      if (folded === undefined) open.push(position);
      else result[position] = folded;
    }
    if (open.length === result.length)
      return this.operator(kind, open.length, [...controls, ...words]);
    if (open.length === 0) return result;
    const narrowed = words.map((word) => open.map((position) => word[position]));
    this.operator(kind, open.length, [...controls, ...narrowed]).forEach(
      (net, index) => (result[open[index]] = net),
    );
    return result;
  }
}

function foldBitwise(kind: Bitwise, left: Bit, right: Bit): Bit | undefined {
  const low = Math.min(left, right);
  const high = Math.max(left, right);
  if (kind === 'and' && low === ZERO) return ZERO;
  if (kind === 'or' && (low === ONE || high === ONE)) return ONE;
  if (high < FIRST_NET) return high > ONE ? UNKNOWN : kind === 'xor' ? low ^ high : low;
  return low === (kind === 'and' ? ONE : ZERO) ? high : undefined;
}

/** The bit that all words have at a position, unknown ones aside. */
function commonBit(words: readonly Signal[], position: number): Bit | undefined {
  let common = UNKNOWN;
  for (const word of words) {
    if (word[position] === UNKNOWN || word[position] === common) continue;
    if (common !== UNKNOWN) return undefined;
    common = word[position];
  }
  return common;
}

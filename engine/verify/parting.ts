import type { Aig } from '../netlist/aig';
import { Random } from '../random';
import type { Product } from '../sequential/product';
import { simulateOutputs } from './simulate';

/** Where two sides differ in some state in which their registers are equal. It may never be reached. */
export interface Parting {
  readonly points: readonly number[];
  /** Positions in the second side's registers, of those that then get another value or control. */
  readonly registers: readonly number[];
}

const RANDOM_WORDS = 16;
/** The outputs of the miter for each register: clock, set, reset and data. */
const PARTS = 4;

/**
 * What the miter of the paired registers shows under `witness`, and under some random patterns.
 * None if a register has no like partner, since the sides' states then cannot be held equal.
 */
export function partingOf(product: Product, miter: Aig, witness: Uint8Array): Parting | undefined {
  const { pairs, registers, pointCount } = product;
  const isAlike = ([first, second]: readonly [number, number]): boolean =>
    registers[first].kind === registers[second].kind &&
    registers[first].initial === registers[second].initial;
  if (2 * pairs.length < registers.length || !pairs.every(isAlike)) return undefined;
  const random = new Random(1);
  const raised = simulateOutputs(
    miter,
    Int32Array.from(witness, (value) => -value),
  );
  for (let word = 0; word < RANDOM_WORDS; word++) {
    const inputs = new Int32Array(miter.inputCount).map(() => random.word());
    simulateOutputs(miter, inputs).forEach((bits, output) => (raised[output] |= bits));
  }
  const isRaised = (first: number, count: number): boolean =>
    raised.subarray(first, first + count).some((bits) => bits !== 0);
  return {
    points: [...Array(pointCount).keys()].filter((point) => isRaised(point, 1)),
    registers: pairs
      .filter(([, second]) => isRaised(pointCount + PARTS * second, PARTS))
      .map(([, second]) => second - pairs.length),
  };
}

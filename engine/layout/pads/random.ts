import type { PadMethod } from './pad-method';

/** Each pad takes any free slot, all being equally likely. */
export const padsAtRandom: PadMethod = ({ pads, slots, random }) =>
  Float64Array.from(random.permutation(slots.count).subarray(0, pads.length));

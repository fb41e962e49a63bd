import type { Cube } from '../boolean/cover';

/** One cube at a time on its way to a prime. To *raise* a literal is to take it out of the cube. */
export interface Expansion {
  readonly cube: Cube;
  /** The literals of the cube that are known to stay. */
  readonly kept: Cube;
  /** Begins with a copy of an implicant, of which the literals of `kept` are to stay. */
  start(cube: Cube, kept?: Cube): void;
  /**
   * Whether the cube can grow to hold the one at `offset`. If so, `forced` is filled with literals
   * that would then have to stay.
   */
  canHold(words: Int32Array, offset: number, forced: Cube): boolean;
  /** Grows to hold a cube that it can hold. */
  hold(words: Int32Array, offset: number): void;
  /** Raises a literal that is not kept, or else keeps it. */
  decide(literal: number): void;
  /** Raises as many of the undecided literals as it can. */
  finish(): void;
}

export const undecidedLiterals = ({ cube, kept }: Expansion): Cube =>
  cube.map((literals, word) => literals & ~kept[word]);

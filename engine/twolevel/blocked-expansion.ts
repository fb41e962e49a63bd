import { countOnes, lowestOne } from '../boolean/bits';
import { type Cover, type Cube, literalsIn } from '../boolean/cover';
import type { Budget } from '../budget';
import { type CubeSpace, opposites } from './cube-space';
import { type Expansion, undecidedLiterals } from './expansion';

/**
 * Expansion against the blocking matrix. Each cube of the off-set has a row, with the literals that
 * keep it apart from the growing cube: any one of the inputs, or all of the outputs together.
 */
export class BlockedExpansion implements Expansion {
  readonly cube: Cube;
  readonly kept: Cube;
  /** The rows that no kept literal satisfies yet, up to `end`. */
  private readonly rows: Int32Array;
  private end = 0;
  /** The rows for a cube with every literal. */
  private readonly blockers: Int32Array;
  private readonly scores: Float64Array;

  constructor(
    private readonly space: CubeSpace,
    off: Cover,
    private readonly budget: Budget,
  ) {
    const { stride, inputWords, noOutputs } = space;
    this.cube = new Int32Array(stride);
    this.kept = new Int32Array(stride);
    this.scores = new Float64Array(32 * stride);
    this.blockers = off.words
      .subarray(0, off.cubeCount * stride)
      .map((literals, at) =>
        at % stride < inputWords ? opposites(literals) : noOutputs[at % stride] & ~literals,
      );
    this.rows = new Int32Array(this.blockers.length);
  }

  start(cube: Cube, kept?: Cube): void {
    this.cube.set(cube);
    cube.forEach((literals, word) => (this.kept[word] = literals & (kept?.[word] ?? 0)));
    this.rows.set(this.blockers);
    this.end = this.rows.length;
    this.settle();
  }

  canHold(words: Int32Array, offset: number, forced: Cube): boolean {
    const { stride } = this.space;
    forced.fill(0);
    let row = 0;
    while (row < this.end && this.force(row, words, offset, forced)) row += stride;
    this.budget.spend(4 + row);
    return row === this.end;
  }

  hold(words: Int32Array, offset: number): void {
    for (let word = 0; word < this.cube.length; word++) this.cube[word] &= words[offset + word];
    this.settle();
  }

  decide(literal: number): void {
    this.cube[literal >> 5] &= ~(1 << literal);
    this.settle();
  }

  /** Covers the rows greedily, and then raises what later choices have made needless. */
  finish(): void {
    const chosen = this.kept.slice();
    for (let end = this.end; end > 0; end = this.setSatisfiedAside(chosen, end)) {
      const literal = this.mostBlockingLiteral(chosen, end);
      chosen[literal >> 5] |= 1 << literal;
    }
    this.hold(chosen, 0);
    for (const literal of literalsIn(undecidedLiterals(this))) {
      if ((this.kept[literal >> 5] & (1 << literal)) === 0) this.decide(literal);
    }
  }

  /** Narrows the rows to the cube, keeps what is the last means of a row, and drops those satisfied. */
  private settle(): void {
    const { rows, cube, kept, end } = this;
    const { stride, inputWords } = this.space;
    this.budget.spend(8 + end);
    let open = 0;
    for (let row = 0; row < end; row += stride) {
      let satisfied = 0;
      for (let word = 0; word < inputWords; word++) satisfied |= rows[row + word] & kept[word];
      if (satisfied !== 0) continue;
      let lost = 0;
      for (let word = inputWords; word < stride; word++) lost |= rows[row + word] & ~cube[word];
      for (let word = 0; word < stride; word++) {
        rows[open + word] = lost !== 0 && word >= inputWords ? 0 : rows[row + word] & cube[word];
      }
      this.force(open, cube, 0, kept);
      open += stride;
    }
    this.end = this.setSatisfiedAside(kept, open);
  }

  /**
   * Whether a row is satisfied by the literals of the cube at `offset`. If there is only one way,
   * its literals are added to `forced`.
   */
  private force(row: number, words: Int32Array, offset: number, forced: Cube): boolean {
    const { rows } = this;
    const { stride, inputWords } = this.space;
    let lastWord = -1;
    for (let word = 0; word < inputWords; word++) {
      const literals = rows[row + word] & words[offset + word];
      if (literals === 0) continue;
      if (lastWord >= 0 || (literals & (literals - 1)) !== 0) return true;
      lastWord = word;
    }
    const byOutputs = this.outputsBlock(row, words, offset);
    if (lastWord >= 0) {
      if (!byOutputs) forced[lastWord] |= rows[row + lastWord] & words[offset + lastWord];
      return true;
    }
    for (let word = inputWords; byOutputs && word < stride; word++)
      forced[word] |= rows[row + word];
    return byOutputs;
  }

  private outputsBlock(row: number, words: Int32Array, offset: number): boolean {
    let any = 0;
    for (let word = this.space.inputWords; word < this.space.stride; word++) {
      if (this.rows[row + word] & ~words[offset + word]) return false;
      any |= this.rows[row + word];
    }
    return any !== 0;
  }

  /** Moves the rows that some literals satisfy behind the others, and returns where they begin. */
  private setSatisfiedAside(literals: Cube, end: number): number {
    const { rows } = this;
    const { stride, inputWords } = this.space;
    let open = 0;
    for (let row = 0; row < end; row += stride) {
      let satisfied = 0;
      for (let word = 0; word < inputWords; word++) satisfied |= rows[row + word] & literals[word];
      if (satisfied !== 0 || this.outputsBlock(row, literals, 0)) continue;
      for (let word = 0; word < stride; word++, open++) {
        const moved = rows[open];
        rows[open] = rows[row + word];
        rows[row + word] = moved;
      }
    }
    return open;
  }

  /** A row with few literals counts for more. */
  private mostBlockingLiteral(chosen: Cube, end: number): number {
    const { rows, scores } = this;
    const { stride } = this.space;
    let best = -1;
    scores.fill(0);
    this.budget.spend(4 * end);
    for (let row = 0; row < end; row += stride) {
      let size = 0;
      for (let word = 0; word < stride; word++) size += countOnes(rows[row + word] & ~chosen[word]);
      for (let word = 0; word < stride; word++) {
        for (let rest = rows[row + word] & ~chosen[word]; rest !== 0; rest &= rest - 1) {
          const literal = 32 * word + lowestOne(rest);
          scores[literal] += 1 / size;
          if (best < 0 || scores[literal] > scores[best]) best = literal;
        }
      }
    }
    if (best < 0) throw new RangeError('The on-set meets the off-set.');
    return best;
  }
}

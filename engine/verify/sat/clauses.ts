import { enlarged } from './enlarged';

/** A clause in the arena is its size, its glue, whether it was used of late, and its literals. */
export const GLUE = 1;
export const USED = 2;
export const LITERALS = 3;
/** The glue of a clause that was given, not learned. */
export const GIVEN = 0;
export const END = -1;

const DELETED = -1;
/** Learned clauses that span no more decision levels than this are kept for good. */
const CORE_GLUE = 2;
const FIRST_WATCH_ROOM = 4;

/** The clauses of a solver, in pools that are emptied without being freed. */
export class Clauses {
  /** For each literal, a linked list of those that must be true when it is false. */
  binaryHeads = new Int32Array(0);
  /** Entries of two numbers: the other literal, and the next entry or `END`. */
  binaries = new Int32Array(1024);
  /** Clauses of three literals or more. The first two are watched. */
  arena = new Int32Array(4096);
  /** For each literal, a range of `watches`. */
  watchStarts = new Int32Array(0);
  watchEnds = new Int32Array(0);
  /** Entries of two numbers: a literal of the clause that, if true, spares the visit; the clause. */
  watches = new Int32Array(4096);
  learnedCount = 0;
  private watchLimits = new Int32Array(0);
  private binaryTop = 0;
  private arenaTop = 0;
  private watchTop = 0;

  reset(): void {
    this.binaryTop = this.arenaTop = this.watchTop = this.learnedCount = 0;
  }

  reserve(variableCount: number): void {
    this.binaryHeads = enlarged(this.binaryHeads, 2 * variableCount);
    this.watchStarts = enlarged(this.watchStarts, 2 * variableCount);
    this.watchEnds = enlarged(this.watchEnds, 2 * variableCount);
    this.watchLimits = enlarged(this.watchLimits, 2 * variableCount);
  }

  addVariable(variable: number): void {
    for (let literal = 2 * variable; literal < 2 * variable + 2; literal++) {
      this.binaryHeads[literal] = END;
      this.watchStarts[literal] = this.watchEnds[literal] = this.watchLimits[literal] = 0;
    }
  }

  addBinary(first: number, second: number): void {
    const top = this.binaryTop;
    if (top + 4 > this.binaries.length) this.binaries = enlarged(this.binaries, 2 * top);
    const { binaries, binaryHeads } = this;
    binaries[top] = second;
    binaries[top + 1] = binaryHeads[first];
    binaryHeads[first] = top;
    binaries[top + 2] = first;
    binaries[top + 3] = binaryHeads[second];
    binaryHeads[second] = top + 2;
    this.binaryTop = top + 4;
  }

  /** Stores the first `size` literals, three at least, and returns the clause's place. */
  add(literals: Int32Array, size: number, glue: number): number {
    const clause = this.arenaTop;
    this.arenaTop += LITERALS + size;
    if (this.arenaTop > this.arena.length) this.arena = enlarged(this.arena, 2 * this.arenaTop);
    const { arena } = this;
    arena[clause] = size;
    arena[clause + GLUE] = glue;
    arena[clause + USED] = 1;
    for (let index = 0; index < size; index++) arena[clause + LITERALS + index] = literals[index];
    if (glue > CORE_GLUE) this.learnedCount++;
    this.watch(literals[0], literals[1], clause);
    this.watch(literals[1], literals[0], clause);
    return clause;
  }

  /** May replace `watches` by a larger array. */
  watch(literal: number, blocker: number, clause: number): void {
    if (this.watchEnds[literal] === this.watchLimits[literal]) this.relocateWatches(literal);
    const end = this.watchEnds[literal];
    this.watches[end] = blocker;
    this.watches[end + 1] = clause;
    this.watchEnds[literal] = end + 2;
  }

  /**
   * Drops the satisfied clauses and the worse half of the learned ones, judged by glue (Audemard
   * and Simon, "Predicting learnt clauses quality in modern SAT solvers"). Clauses move, so no
   * decision may be in force.
   */
  reduce(values: Int8Array, variableCount: number): void {
    const { arena } = this;
    const learned: number[] = [];
    for (let clause = 0; clause < this.arenaTop; clause += LITERALS + arena[clause]) {
      if (this.isSatisfied(clause, values)) arena[clause + GLUE] = DELETED;
      else if (arena[clause + GLUE] > CORE_GLUE) learned.push(clause);
    }
    const badness = (clause: number): number =>
      arena[clause + GLUE] * (arena[clause + USED] ? 1 : 3);
    learned.sort((first, second) => badness(second) - badness(first) || first - second);
    for (let index = 0; index < learned.length / 2; index++) arena[learned[index] + GLUE] = DELETED;
    this.compact(variableCount);
  }

  private isSatisfied(clause: number, values: Int8Array): boolean {
    const end = clause + LITERALS + this.arena[clause];
    for (let place = clause + LITERALS; place < end; place++) {
      if (values[this.arena[place]] > 0) return true;
    }
    return false;
  }

  private compact(variableCount: number): void {
    const { arena, arenaTop } = this;
    this.watchEnds.set(this.watchStarts.subarray(0, 2 * variableCount));
    this.arenaTop = this.learnedCount = 0;
    for (let clause = 0, end: number; clause < arenaTop; clause = end) {
      end = clause + LITERALS + arena[clause];
      if (arena[clause + GLUE] === DELETED) continue;
      const moved = this.arenaTop;
      arena.copyWithin(moved, clause, end);
      this.arenaTop += end - clause;
      arena[moved + USED] = 0;
      if (arena[moved + GLUE] > CORE_GLUE) this.learnedCount++;
      this.watch(arena[moved + LITERALS], arena[moved + LITERALS + 1], moved);
      this.watch(arena[moved + LITERALS + 1], arena[moved + LITERALS], moved);
    }
  }

  private relocateWatches(literal: number): void {
    const from = this.watchStarts[literal];
    const length = this.watchEnds[literal] - from;
    const start = this.watchTop;
    this.watchTop += Math.max(2 * FIRST_WATCH_ROOM, 2 * length);
    if (this.watchTop > this.watches.length) {
      this.watches = enlarged(this.watches, 2 * this.watchTop);
    }
    const { watches } = this;
    for (let index = 0; index < length; index++) watches[start + index] = watches[from + index];
    this.watchStarts[literal] = start;
    this.watchEnds[literal] = start + length;
    this.watchLimits[literal] = this.watchTop;
  }
}

import { type Clauses, END, LITERALS } from './clauses';
import { enlarged } from './enlarged';

/** A reason is a clause's place in the arena, `NO_REASON`, or that of a binary clause. */
export const NO_REASON = -1;
/** Turns the other literal of a binary clause into a reason, and back. */
export const binaryReason = (other: number): number => -2 - other;

/** The assignments in force, in order, and unit propagation with two watched literals. */
export class Trail {
  /** By literal: 1 for true, -1 for false, 0 for unassigned. */
  values = new Int8Array(0);
  levels = new Int32Array(0);
  reasons = new Int32Array(0);
  /** A variable whose stamp is below `scope` is implied only while no decision is in force. */
  stamps = new Int32Array(0);
  scope = 0;
  literals = new Int32Array(0);
  size = 0;
  level = 0;
  propagations = 0;
  /** After a conflict in a binary clause, the literal that its reason does not name. */
  conflictLiteral = 0;
  /** Where each decision level above 0 starts in `literals`. */
  private levelStarts = new Int32Array(64);
  private propagated = 0;

  constructor(private readonly clauses: Clauses) {}

  reset(): void {
    this.size = this.level = this.propagated = this.scope = 0;
  }

  reserve(variableCount: number): void {
    this.values = enlarged(this.values, 2 * variableCount);
    this.levels = enlarged(this.levels, variableCount);
    this.reasons = enlarged(this.reasons, variableCount);
    this.stamps = enlarged(this.stamps, variableCount);
    this.literals = enlarged(this.literals, variableCount);
  }

  addVariable(variable: number): void {
    this.values[2 * variable] = this.values[2 * variable + 1] = 0;
    this.stamps[variable] = this.scope;
  }

  assign(literal: number, reason: number): void {
    this.values[literal] = 1;
    this.values[literal ^ 1] = -1;
    this.levels[literal >> 1] = this.level;
    this.reasons[literal >> 1] = reason;
    this.literals[this.size++] = literal;
  }

  openLevel(): void {
    if (this.level === this.levelStarts.length) {
      this.levelStarts = enlarged(this.levelStarts, 2 * this.level);
    }
    this.levelStarts[this.level++] = this.size;
  }

  /** Drops the levels above one. The caller clears the values of the literals beyond `size`. */
  closeLevelsAbove(level: number): void {
    this.size = this.propagated = this.levelStarts[level];
    this.level = level;
  }

  /** Returns a clause that has become false, in the form of a reason, or `NO_REASON`. */
  propagate(): number {
    const scope = this.level === 0 ? 0 : this.scope;
    const start = this.propagated;
    let conflict = NO_REASON;
    while (conflict === NO_REASON && this.propagated < this.size) {
      const falsified = this.literals[this.propagated++] ^ 1;
      conflict = this.propagateBinaries(falsified, scope);
      if (conflict === NO_REASON) conflict = this.propagateWatches(falsified, scope);
    }
    this.propagations += this.propagated - start;
    return conflict;
  }

  private propagateBinaries(falsified: number, scope: number): number {
    const { values, stamps } = this;
    const { binaries, binaryHeads } = this.clauses;
    for (let entry = binaryHeads[falsified]; entry !== END; entry = binaries[entry + 1]) {
      const other = binaries[entry];
      const value = values[other];
      if (value < 0) {
        this.conflictLiteral = other;
        return binaryReason(falsified);
      }
      if (value === 0 && stamps[other >> 1] >= scope) this.assign(other, binaryReason(falsified));
    }
    return NO_REASON;
  }

  private propagateWatches(falsified: number, scope: number): number {
    const { values, stamps, clauses } = this;
    const { arena, watchEnds } = clauses;
    let { watches } = clauses;
    const end = watchEnds[falsified];
    let read = clauses.watchStarts[falsified];
    let write = read;
    let conflict = NO_REASON;
    while (read < end) {
      let blocker = watches[read];
      const clause = watches[read + 1];
      read += 2;
      if (values[blocker] <= 0 && conflict === NO_REASON) {
        const first = clause + LITERALS;
        blocker = arena[first] ^ arena[first + 1] ^ falsified;
        if (values[blocker] <= 0) {
          const last = first + arena[clause];
          let place = first + 2;
          while (place < last && values[arena[place]] < 0) place++;
          arena[first] = blocker;
          if (place < last) {
            const replacement = arena[place];
            arena[first + 1] = replacement;
            arena[place] = falsified;
            clauses.watch(replacement, blocker, clause);
            watches = clauses.watches;
            continue;
          }
          arena[first + 1] = falsified;
          if (values[blocker] < 0) conflict = clause;
          else if (stamps[blocker >> 1] >= scope) this.assign(blocker, clause);
        }
      }
      watches[write] = blocker;
      watches[write + 1] = clause;
      write += 2;
    }
    watchEnds[falsified] = write;
    return conflict;
  }
}

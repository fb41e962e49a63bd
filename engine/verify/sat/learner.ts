import { type Clauses, LITERALS, USED } from './clauses';
import { enlarged } from './enlarged';
import { binaryReason, NO_REASON, type Trail } from './trail';
import type { VariableOrder } from './variable-order';

const UNSEEN = 0;
/** In the learned clause, or implied by its literals. */
const COVERED = 1;
const NOT_COVERED = 2;
const DEEPEST_MINIMIZATION = 100;

/** Turns a conflict into a clause: the first unique implication point, minimized. */
export class Learner {
  /** The literal to assert comes first, and second the latest of the others. */
  clause = new Int32Array(0);
  size = 0;
  /** How many decision levels the clause spans. */
  glue = 0;
  private marks = new Uint8Array(0);
  private marked = new Int32Array(0);
  private markedCount = 0;
  private levelsInClause = new Uint8Array(64);
  /** Literals of the present level that are still to be resolved. */
  private open = 0;

  constructor(
    private readonly clauses: Clauses,
    private readonly trail: Trail,
    private readonly order: VariableOrder,
  ) {}

  reserve(variableCount: number): void {
    this.clause = enlarged(this.clause, variableCount + 1);
    this.marks = enlarged(this.marks, variableCount);
    this.marked = enlarged(this.marked, variableCount);
  }

  /** Returns the level to jump back to. */
  analyze(conflict: number): number {
    this.resolve(conflict);
    this.minimize();
    while (this.markedCount > 0) this.marks[this.marked[--this.markedCount]] = UNSEEN;
    return this.placeLatestSecond();
  }

  private resolve(conflict: number): void {
    const { marks, trail } = this;
    const { arena } = this.clauses;
    this.size = 1;
    this.open = 0;
    if (conflict < 0) this.visit(trail.conflictLiteral);
    for (let reason = conflict, place = trail.size; ;) {
      if (reason < 0) this.visit(binaryReason(reason));
      else {
        arena[reason + USED] = 1;
        const end = reason + LITERALS + arena[reason];
        for (let index = reason + LITERALS; index < end; index++) this.visit(arena[index]);
      }
      do place--;
      while (marks[trail.literals[place] >> 1] === UNSEEN);
      this.clause[0] = trail.literals[place] ^ 1;
      if (--this.open === 0) return;
      reason = trail.reasons[trail.literals[place] >> 1];
    }
  }

  private visit(literal: number): void {
    const variable = literal >> 1;
    const level = this.trail.levels[variable];
    if (this.marks[variable] !== UNSEEN || level === 0) return;
    this.mark(variable, COVERED);
    this.order.bump(variable);
    if (level === this.trail.level) this.open++;
    else this.clause[this.size++] = literal;
  }

  private mark(variable: number, mark: number): void {
    this.marks[variable] = mark;
    this.marked[this.markedCount++] = variable;
  }

  /** Drops the literals that the others imply (Sörensson and Biere, "Minimizing learned clauses"). */
  private minimize(): void {
    const { clause, size } = this;
    const { levels, level } = this.trail;
    if (level >= this.levelsInClause.length) this.levelsInClause = new Uint8Array(2 * level);
    const { levelsInClause } = this;
    for (let index = 1; index < size; index++) levelsInClause[levels[clause[index] >> 1]] = 1;
    this.size = 1;
    for (let index = 1; index < size; index++) {
      if (!this.isImplied(clause[index] >> 1, 0)) clause[this.size++] = clause[index];
    }
    this.glue = 1;
    for (let index = 1; index < this.size; index++) {
      this.glue += levelsInClause[levels[clause[index] >> 1]];
      levelsInClause[levels[clause[index] >> 1]] = 0;
    }
    for (let index = 0; index < this.markedCount; index++) {
      levelsInClause[levels[this.marked[index]]] = 0;
    }
  }

  private isImplied(variable: number, depth: number): boolean {
    const reason = this.trail.reasons[variable];
    if (reason === NO_REASON) return false;
    if (reason < 0) return this.isCovered(binaryReason(reason) >> 1, depth);
    const { arena } = this.clauses;
    const end = reason + LITERALS + arena[reason];
    for (let index = reason + LITERALS + 1; index < end; index++) {
      if (!this.isCovered(arena[index] >> 1, depth)) return false;
    }
    return true;
  }

  private isCovered(variable: number, depth: number): boolean {
    const level = this.trail.levels[variable];
    if (level === 0) return true;
    if (this.marks[variable] !== UNSEEN) return this.marks[variable] === COVERED;
    if (this.levelsInClause[level] === 0 || depth > DEEPEST_MINIMIZATION) return false;
    const covered = this.isImplied(variable, depth + 1);
    this.mark(variable, covered ? COVERED : NOT_COVERED);
    return covered;
  }

  private placeLatestSecond(): number {
    const { clause } = this;
    const { levels } = this.trail;
    if (this.size === 1) return 0;
    let latest = 1;
    for (let index = 2; index < this.size; index++) {
      if (levels[clause[index] >> 1] > levels[clause[latest] >> 1]) latest = index;
    }
    const literal = clause[latest];
    clause[latest] = clause[1];
    clause[1] = literal;
    return levels[literal >> 1];
  }
}

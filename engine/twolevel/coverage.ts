import { type Cover, type Cube, literalsIn } from '../boolean/cover';
import type { Budget } from '../budget';
import type { RowCollector } from './covering/table';
import { contains, type CubeSpace, meets, opposites, outputsOf } from './cube-space';
import { CubeStack } from './cube-stack';

/** The role of a cube that takes no part. */
export const ABSENT = -2;
/** The role of a cube that stays. Any other role is the cube's column in a covering table. */
export const FIXED = -1;

/** Cubes, each in a role. */
export interface Cast {
  readonly cover: Cover;
  readonly roles: Int32Array;
}

export const allFixed = (cover: Cover): Cast => ({
  cover,
  roles: new Int32Array(cover.cubeCount).fill(FIXED),
});

/** The points that need a cube: those outside `dontCare`, and inside `required` if it is given. */
export interface CareSet {
  readonly dontCare: Cover;
  readonly required?: Cover;
}

/** Answers how the care points of a cube are covered by other cubes, one output at a time. */
export class Coverage {
  private readonly stack: CubeStack;
  /** The part of the cube under study. */
  private readonly region: Cube;

  constructor(
    private readonly space: CubeSpace,
    private readonly care: CareSet,
    private readonly budget: Budget,
  ) {
    this.stack = new CubeStack(space.inputWords, budget);
    this.region = new Int32Array(space.stride);
  }

  /** False once the budget is spent. */
  isCovered(cube: Cube, others: Cast): boolean {
    return this.everyPart(cube, others, () => this.stack.isTautology(0));
  }

  /** The smallest cube around what the others leave uncovered; undefined if they leave nothing. */
  reduce(cube: Cube, others: Cast): Cube | undefined {
    const { inputWords, noOutputs } = this.space;
    const reduced = noOutputs.slice();
    const supercube = reduced.subarray(0, inputWords).fill(-1);
    this.everyPart(cube, others, (output) => {
      if (this.encloseUncovered(supercube)) reduced[inputWords + (output >> 5)] &= ~(1 << output);
      return true;
    });
    if (this.budget.exhausted) return cube.slice();
    return contains(noOutputs, reduced, 0) ? undefined : reduced;
  }

  /**
   * Adds a row for each least set of columns that share a point which no fixed cube covers. The
   * rows are incomplete if the budget is spent.
   */
  addRows(cube: Cube, others: Cast, rows: RowCollector): void {
    this.everyPart(cube, others, () => {
      this.collectRows(0, [], rows);
      return !this.budget.exhausted;
    });
  }

  /** Puts on the stack, in turn, the cofactor of the others by each output of each required part. */
  private everyPart(cube: Cube, others: Cast, holds: (output: number) => boolean): boolean {
    const { space, region, stack } = this;
    const { dontCare, required } = this.care;
    const near = this.cubesMeeting(cube, others.cover, others.roles);
    const free = this.cubesMeeting(cube, dontCare);
    for (const part of required === undefined ? [0] : this.cubesMeeting(cube, required)) {
      for (let word = 0; word < space.stride; word++) {
        region[word] = cube[word] | (required?.words[part * space.stride + word] ?? 0);
      }
      for (const output of outputsOf(space, region)) {
        stack.top = 0;
        this.pushCofactors(output, near, others.cover, others.roles);
        this.pushCofactors(output, free, dontCare);
        if (!holds(output)) return false;
      }
    }
    return true;
  }

  private cubesMeeting(cube: Cube, cover: Cover, roles?: Int32Array): number[] {
    const { words, stride, cubeCount } = cover;
    const found: number[] = [];
    this.budget.spend(8 + (cubeCount >> 1));
    for (let other = 0; other < cubeCount; other++) {
      if (meets(this.space, cube, words, other * stride) && roles?.[other] !== ABSENT) {
        found.push(other);
      }
    }
    return found;
  }

  private pushCofactors(output: number, cubes: number[], cover: Cover, roles?: Int32Array): void {
    const { space, region } = this;
    const { words, stride } = cover;
    this.budget.spend(cubes.length);
    for (const cube of cubes) {
      const offset = cube * stride;
      if (words[offset + space.inputWords + (output >> 5)] & (1 << output)) continue;
      if (this.care.required !== undefined && !meets(space, region, words, offset)) continue;
      this.stack.push(words, offset, region, roles?.[cube] ?? FIXED);
    }
  }

  /**
   * Widens the inputs of `supercube` to hold the complement of the present cover, and tells whether
   * there is any. A literal stays if the cover is whole wherever that literal is false.
   */
  private encloseUncovered(supercube: Cube): boolean {
    const { stack, region } = this;
    if (stack.isTautologyUnder(0)) return false;
    stack.survey(0);
    const doubtful = stack.seen.map((seen, word) => supercube[word] & opposites(seen));
    for (let word = 0; word < stack.width; word++) supercube[word] &= region[word];
    for (const literal of literalsIn(doubtful)) {
      if (stack.isTautologyUnder(0, literal ^ 1)) supercube[literal >> 5] |= 1 << literal;
    }
    return true;
  }

  /** `columns` are those that cover all of the present region. */
  private collectRows(start: number, columns: number[], rows: RowCollector): void {
    const { stack } = this;
    const inherited = columns.length;
    if (stack.afford(start) && this.takeWholeCubes(start, columns)) {
      do stack.survey(start);
      while (stack.dropUnateCubes(start));
      const split = stack.splittingLiteral(start);
      if (split < 0) rows.add(columns);
      for (let literal = split; split >= 0 && literal <= split + 1; literal++) {
        const cofactor = stack.pushCofactor(start, literal);
        this.collectRows(cofactor, columns, rows);
        stack.top = cofactor;
      }
    }
    columns.length = inherited;
  }

  /** Moves the cubes without literals from the stack to `columns`. False if one of them is fixed. */
  private takeWholeCubes(start: number, columns: number[]): boolean {
    const { stack } = this;
    const { words, stride, width } = stack;
    for (let entry = stack.top - stride; entry >= start; entry -= stride) {
      if (stack.sizeAt(entry) > 0) continue;
      if (words[entry + width] === FIXED) return false;
      columns.push(words[entry + width]);
      stack.top -= stride;
      for (let word = 0; word < stride; word++) words[entry + word] = words[stack.top + word];
    }
    return true;
  }
}

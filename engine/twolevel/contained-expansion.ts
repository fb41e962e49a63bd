import { type Cover, type Cube, literalsIn } from '../boolean/cover';
import type { Budget } from '../budget';
import { allFixed, type Cast, Coverage } from './coverage';
import { builderIn, type CubeSpace } from './cube-space';
import { type Expansion, undecidedLiterals } from './expansion';

/** Expansion where the off-set is too large to list: each step is a test of containment. */
export class ContainedExpansion implements Expansion {
  readonly cube: Cube;
  readonly kept: Cube;
  private readonly trial: Cube;
  private readonly coverage: Coverage;
  private readonly allowed: Cast;

  constructor(space: CubeSpace, allowed: Cover, budget: Budget) {
    this.cube = new Int32Array(space.stride);
    this.kept = new Int32Array(space.stride);
    this.trial = new Int32Array(space.stride);
    this.coverage = new Coverage(space, { dontCare: builderIn(space).finish() }, budget);
    this.allowed = allFixed(allowed);
  }

  start(cube: Cube, kept?: Cube): void {
    this.cube.set(cube);
    cube.forEach((literals, word) => (this.kept[word] = literals & (kept?.[word] ?? 0)));
    for (const literal of literalsIn(undecidedLiterals(this))) {
      if (!this.canRaise(literal)) this.kept[literal >> 5] |= 1 << literal;
    }
  }

  canHold(words: Int32Array, offset: number, forced: Cube): boolean {
    forced.fill(0);
    this.cube.forEach((literals, word) => (this.trial[word] = literals & words[offset + word]));
    return this.coverage.isCovered(this.trial, this.allowed);
  }

  hold(words: Int32Array, offset: number): void {
    for (let word = 0; word < this.cube.length; word++) this.cube[word] &= words[offset + word];
  }

  decide(literal: number): void {
    if (this.canRaise(literal)) this.cube[literal >> 5] &= ~(1 << literal);
    else this.kept[literal >> 5] |= 1 << literal;
  }

  finish(): void {
    for (const literal of literalsIn(undecidedLiterals(this))) this.decide(literal);
  }

  private canRaise(literal: number): boolean {
    this.trial.set(this.cube);
    this.trial[literal >> 5] &= ~(1 << literal);
    return this.coverage.isCovered(this.trial, this.allowed);
  }
}

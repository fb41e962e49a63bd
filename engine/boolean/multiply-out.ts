import type { Budget } from '../budget';
import { removeContainedCubes } from './containment';
import { constantCover, type Cover, CoverBuilder, POSITIVE_LITERALS, strideOf } from './cover';
import { type Formula, isReadOnce } from './formula';

/**
 * A formula as a sum of products, by the distributive and De Morgan's laws, with no cube inside
 * another. The cubes keep the order in which they were written. Undefined if the budget is spent.
 */
export function multiplyOut(
  formula: Formula,
  variableCount: number,
  budget: Budget,
): Cover | undefined {
  const cover = distribute(formula, variableCount, budget);
  const minimal = cover && removeContainedCubes(cover, budget);
  return budget.exhausted ? undefined : minimal;
}

/** The same, but a cube may lie inside another; so a sum of products takes only linear work. */
export function distribute(
  formula: Formula,
  variableCount: number,
  budget: Budget,
): Cover | undefined {
  const cover = new Multiplier(variableCount, !isReadOnce(formula), budget).expand(formula, false);
  return budget.exhausted ? undefined : cover;
}

/** Once the budget is spent, each method returns at once, with a meaningless cover. */
class Multiplier {
  private readonly stride: number;
  private readonly zero: Cover;
  private readonly one: Cover;

  constructor(
    private readonly variableCount: number,
    /** Whether a cube of a product can lie inside another, which takes a repeated variable. */
    private readonly mayAbsorb: boolean,
    private readonly budget: Budget,
  ) {
    this.stride = strideOf(variableCount);
    this.zero = constantCover(variableCount, false);
    this.one = constantCover(variableCount, true);
  }

  expand(formula: Formula, negated: boolean): Cover {
    if (!this.budget.spend(this.stride)) return this.zero;
    switch (formula.kind) {
      case 'constant':
        return formula.value === negated ? this.zero : this.one;
      case 'variable':
        return this.expandProduct([formula], negated);
      case 'not':
        return this.expand(formula.operand, !negated);
      case 'and':
      case 'or':
        return (formula.kind === 'and') === negated
          ? this.sum(formula.operands.map((operand) => this.expand(operand, negated)))
          : this.expandProduct(formula.operands, negated);
      case 'xor':
        return this.expandParity(formula.operands, negated);
      case 'mux': {
        const { condition, whenTrue, whenFalse } = formula;
        return this.sum([
          this.product(this.expand(condition, false), this.expand(whenTrue, negated)),
          this.product(this.expand(condition, true), this.expand(whenFalse, negated)),
        ]);
      }
    }
  }

  /** The plain literals go straight into one cube, as most products have nothing else. */
  private expandProduct(factors: readonly Formula[], negated: boolean): Cover {
    const cube = new CoverBuilder(this.variableCount, 1);
    cube.add();
    const compound: Formula[] = [];
    for (const factor of factors) {
      const inverted = factor.kind === 'not';
      const inner = inverted ? factor.operand : factor;
      if (inner.kind === 'variable') cube.include(2 * inner.index + (inverted === negated ? 0 : 1));
      else compound.push(factor);
    }
    if (cube.words.some(isContradictory)) return this.zero;
    let result = cube.finish();
    for (const factor of compound) result = this.product(result, this.expand(factor, negated));
    return result;
  }

  private expandParity(operands: readonly Formula[], negated: boolean): Cover {
    let [even, odd] = [this.one, this.zero];
    for (const operand of operands) {
      const [on, off] = [this.expand(operand, false), this.expand(operand, true)];
      [even, odd] = [
        this.sum([this.product(odd, on), this.product(even, off)]),
        this.sum([this.product(odd, off), this.product(even, on)]),
      ];
    }
    return negated ? even : odd;
  }

  private sum(terms: readonly Cover[]): Cover {
    const cubeCount = terms.reduce((count, term) => count + term.cubeCount, 0);
    if (!this.budget.spend(cubeCount * this.stride)) return this.zero;
    const builder = new CoverBuilder(this.variableCount, cubeCount);
    for (const term of terms) builder.addAll(term);
    return builder.finish();
  }

  private product(first: Cover, second: Cover): Cover {
    const { stride } = this;
    if (!this.budget.spend(first.cubeCount * second.cubeCount * stride)) return this.zero;
    const builder = new CoverBuilder(this.variableCount, first.cubeCount * second.cubeCount);
    for (let left = 0; left < first.cubeCount; left++) {
      for (let right = 0; right < second.cubeCount; right++) {
        const offset = builder.addCopy(first, left);
        let possible = true;
        for (let word = 0; word < stride && possible; word++) {
          builder.words[offset + word] |= second.words[right * stride + word];
          possible = !isContradictory(builder.words[offset + word]);
        }
        if (!possible) builder.removeLast();
      }
    }
    return this.mayAbsorb ? removeContainedCubes(builder.finish(), this.budget) : builder.finish();
  }
}

const isContradictory = (word: number): boolean => (word & (word >>> 1) & POSITIVE_LITERALS) !== 0;

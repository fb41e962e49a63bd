import type { Budget } from '../budget';
import { type Bdd, BDD_FALSE, BDD_TRUE, type BddManager, withBdds } from './bdd';
import {
  countLiterals,
  type Formula,
  junction,
  operandsOf,
  variablesOf,
  withOperands,
} from './formula';

/**
 * The formula without the operands of its sums and products that have no effect on its value, as by
 * absorption or consensus. All else keeps its place, and parts that lose nothing are the same
 * objects. No further operand of the result can go. Undefined if the budget is spent.
 */
export function removeRedundantOperands(formula: Formula, budget: Budget): Formula | undefined {
  return withBdds(variablesOf(formula), budget, (bdds) => {
    const pruner = new Pruner(bdds);
    let result = formula;
    for (let next; (next = pruner.prune(result, BDD_TRUE)) !== result;) result = next;
    return result;
  });
}

class Pruner {
  private readonly functions = new Map<Formula, Bdd>();

  constructor(private readonly bdds: BddManager) {}

  /** A formula that agrees with this one wherever `care` holds. */
  prune(formula: Formula, care: Bdd): Formula {
    const operands = operandsOf(formula);
    if (formula.kind === 'and' || formula.kind === 'or') {
      // Whole terms go before any literal inside one does.
      const needed = this.neededOperands(formula.kind, operands, care);
      if (needed.length < operands.length) return junction(formula.kind, needed);
    }
    const pruned = this.prunedOperands(formula, care);
    const isSame = pruned.every((operand, position) => operand === operands[position]);
    return isSame ? formula : withOperands(formula, pruned);
  }

  /** Of operands that make each other redundant, the shorter stays, and then the earlier. */
  private neededOperands(kind: 'and' | 'or', operands: readonly Formula[], care: Bdd): Formula[] {
    const order = operands
      .map((operand, position) => ({ operand, position, size: countLiterals(operand) }))
      .sort((first, second) => second.size - first.size || second.position - first.position);
    const isNeeded: boolean[] = [];
    const inOrder = order.map(({ operand }) => operand);
    this.visit(kind, inOrder, care, (operand, open, step) => {
      const needed = this.bdds.and(open, this.passing(kind, operand) ^ 1) !== BDD_FALSE;
      isNeeded[order[step].position] = needed;
      return needed ? operand : undefined;
    });
    return operands.filter((_, position) => isNeeded[position]);
  }

  private prunedOperands(formula: Formula, care: Bdd): readonly Formula[] {
    if (formula.kind === 'and' || formula.kind === 'or') {
      return this.visit(formula.kind, formula.operands, care, (operand, open) =>
        this.prune(operand, open),
      );
    }
    if (formula.kind !== 'mux')
      return operandsOf(formula).map((operand) => this.prune(operand, care));
    const sidesDiffer = this.bdds.xor(
      this.functionOf(formula.whenTrue),
      this.functionOf(formula.whenFalse),
    );
    const condition = this.prune(formula.condition, this.bdds.and(care, sidesDiffer));
    const select = this.functionOf(condition);
    return [
      condition,
      this.prune(formula.whenTrue, this.bdds.and(care, select)),
      this.prune(formula.whenFalse, this.bdds.and(care, select ^ 1)),
    ];
  }

  /** Replaces or drops each operand in turn, given where the others, as they then are, let it decide. */
  private visit(
    kind: 'and' | 'or',
    operands: readonly Formula[],
    care: Bdd,
    replace: (operand: Formula, open: Bdd, step: number) => Formula | undefined,
  ): Formula[] {
    const { bdds } = this;
    const laterPass = new Int32Array(operands.length + 1).fill(BDD_TRUE);
    for (let step = operands.length - 1; step > 0; step--)
      laterPass[step] = bdds.and(laterPass[step + 1], this.passing(kind, operands[step]));
    let earlierPass = care;
    return operands.flatMap((operand, step) => {
      const replaced = replace(operand, bdds.and(earlierPass, laterPass[step + 1]), step);
      if (replaced !== undefined) earlierPass = bdds.and(earlierPass, this.passing(kind, replaced));
      return replaced ?? [];
    });
  }

  /** Where an operand leaves the value of its sum or product to the others. */
  private passing(kind: 'and' | 'or', operand: Formula): Bdd {
    return this.functionOf(operand) ^ (kind === 'or' ? 1 : 0);
  }

  private functionOf(formula: Formula): Bdd {
    this.bdds.spend(1);
    let bdd = this.functions.get(formula);
    if (bdd === undefined) this.functions.set(formula, (bdd = this.bdds.ofFormula(formula)));
    return bdd;
  }
}

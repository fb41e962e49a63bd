import type { Budget } from '../budget';
import { type Cover, CoverBuilder } from './cover';
import { type Formula, operandsOf } from './formula';

/** Twice a node's number, plus 1 for its complement. Equal functions are equal numbers. */
export type Bdd = number;

export const BDD_FALSE: Bdd = 0;
export const BDD_TRUE: Bdd = 1;

const TERMINAL_LEVEL = 0x7fffffff;
const FIRST_CAPACITY = 256;

class BudgetSpent extends Error {}

/**
 * Runs `work` on new diagrams whose variables are tested in the given order. Each step of an
 * operation costs one unit and makes at most one node. Undefined if the budget is spent.
 */
export function withBdds<Result>(
  order: readonly number[],
  budget: Budget,
  work: (bdds: BddManager) => Result,
): Result | undefined {
  const bdds = new BddManager(order, budget);
  return bdds.attempt(budget, () => work(bdds));
}

/**
 * Reduced ordered binary decision diagrams with complemented edges (Brace, Rudell and Bryant).
 * No node is ever freed: a manager serves one bounded task.
 */
export class BddManager {
  nodeCount = 1;
  /** Level, low edge and high edge of each node. The low edge is never complemented. */
  private nodes = new Int32Array(3 * FIRST_CAPACITY);
  private unique = new Int32Array(2 * FIRST_CAPACITY);
  /** Three operands and the result of recent `ite` steps. */
  private computed = new Int32Array(4 * FIRST_CAPACITY);
  private readonly levels: ReadonlyMap<number, number>;

  constructor(
    readonly order: readonly number[],
    private budget: Budget,
  ) {
    this.nodes[0] = TERMINAL_LEVEL;
    this.levels = new Map(order.map((index, level) => [index, level]));
  }

  /** Runs operations on a budget of their own. If it is spent, all earlier diagrams stay valid. */
  attempt<Result>(budget: Budget, work: () => Result): Result | undefined {
    const outer = this.budget;
    this.budget = budget;
    try {
      return work();
    } catch (error) {
      if (error instanceof BudgetSpent) return undefined;
      throw error;
    } finally {
      this.budget = outer;
    }
  }

  variable(index: number): Bdd {
    return this.node(this.levelOfVariable(index), BDD_FALSE, BDD_TRUE);
  }

  and(first: Bdd, second: Bdd): Bdd {
    return this.ite(Math.min(first, second), Math.max(first, second), BDD_FALSE);
  }

  or(first: Bdd, second: Bdd): Bdd {
    return this.and(first ^ 1, second ^ 1) ^ 1;
  }

  xor(first: Bdd, second: Bdd): Bdd {
    return this.ite(first, second ^ 1, second);
  }

  /** If-then-else. */
  ite(condition: Bdd, whenTrue: Bdd, whenFalse: Bdd): Bdd {
    if (condition & 1) return this.ite(condition ^ 1, whenFalse, whenTrue);
    if (whenTrue >> 1 === condition >> 1) whenTrue = whenTrue ^ condition ^ 1;
    if (whenFalse >> 1 === condition >> 1) whenFalse ^= condition;
    if (condition === BDD_FALSE || whenTrue === whenFalse) return whenFalse;
    if (whenFalse & 1) return this.ite(condition, whenTrue ^ 1, whenFalse ^ 1) ^ 1;
    if (whenTrue === BDD_TRUE && whenFalse === BDD_FALSE) return condition;
    const { computed } = this;
    const entry = 4 * (hash(condition, whenTrue, whenFalse) & (computed.length / 4 - 1));
    if (holds(computed, entry, condition, whenTrue, whenFalse)) return computed[entry + 3];
    this.spend(1);
    const level = Math.min(this.level(condition), this.level(whenTrue), this.level(whenFalse));
    const result = this.node(
      level,
      this.ite(this.low(condition, level), this.low(whenTrue, level), this.low(whenFalse, level)),
      this.ite(
        this.high(condition, level),
        this.high(whenTrue, level),
        this.high(whenFalse, level),
      ),
    );
    store(computed, entry, condition, whenTrue, whenFalse);
    return (computed[entry + 3] = result);
  }

  ofFormula(formula: Formula): Bdd {
    if (formula.kind === 'constant') return formula.value ? BDD_TRUE : BDD_FALSE;
    if (formula.kind === 'variable') return this.variable(formula.index);
    const operands = operandsOf(formula).map((operand) => this.ofFormula(operand));
    if (formula.kind === 'not') return operands[0] ^ 1;
    if (formula.kind === 'mux') return this.ite(operands[0], operands[1], operands[2]);
    // In pairs, round by round: one at a time would rebuild the growing result for each operand.
    for (let next = 0; next + 1 < operands.length; next += 2) {
      operands.push(this[formula.kind](operands[next], operands[next + 1]));
    }
    return operands.at(-1) ?? (formula.kind === 'and' ? BDD_TRUE : BDD_FALSE);
  }

  cofactor(root: Bdd, index: number, value: boolean): Bdd {
    const fixed = this.levelOfVariable(index);
    const known = new Map<Bdd, Bdd>();
    const restrict = (bdd: Bdd): Bdd => {
      const level = this.level(bdd);
      if (level >= fixed) return value ? this.high(bdd, fixed) : this.low(bdd, fixed);
      let result = known.get(bdd);
      if (result === undefined) {
        this.spend(1);
        result = this.node(level, restrict(this.low(bdd, level)), restrict(this.high(bdd, level)));
        known.set(bdd, result);
      }
      return result;
    };
    return restrict(root);
  }

  /** The variables that a function depends on, in ascending order. */
  support(root: Bdd): number[] {
    const variables = new Set<number>();
    const reached = new Set([root >> 1]);
    for (const node of reached) {
      if (node === 0) continue;
      variables.add(this.order[this.nodes[3 * node]]);
      reached.add(this.nodes[3 * node + 1] >> 1).add(this.nodes[3 * node + 2] >> 1);
    }
    return [...variables].sort((first, second) => first - second);
  }

  /** An irredundant sum of prime cubes between `lower` and `upper` (Minato and Morreale). */
  toCover(variableCount: number, lower: Bdd, upper: Bdd = lower): Cover {
    const cubes = new CoverBuilder(variableCount);
    this.addCubes(lower, upper, [], cubes);
    return cubes.finish();
  }

  /** Adds cubes, each extended by the literals of `prefix`, and returns their function. */
  private addCubes(lower: Bdd, upper: Bdd, prefix: number[], cubes: CoverBuilder): Bdd {
    if (lower === BDD_FALSE) return BDD_FALSE;
    if (upper === BDD_TRUE) {
      this.spend(cubes.stride + prefix.length);
      cubes.addLiterals(prefix);
      return BDD_TRUE;
    }
    this.spend(1);
    const level = Math.min(this.level(lower), this.level(upper));
    const [lowerOff, lowerOn] = [this.low(lower, level), this.high(lower, level)];
    const [upperOff, upperOn] = [this.low(upper, level), this.high(upper, level)];
    prefix.push(2 * this.order[level] + 1);
    const off = this.addCubes(this.and(lowerOff, upperOn ^ 1), upperOff, prefix, cubes);
    prefix[prefix.length - 1]--;
    const on = this.addCubes(this.and(lowerOn, upperOff ^ 1), upperOn, prefix, cubes);
    prefix.pop();
    const left = this.or(this.and(lowerOff, off ^ 1), this.and(lowerOn, on ^ 1));
    const either = this.addCubes(left, this.and(upperOff, upperOn), prefix, cubes);
    return this.or(this.node(level, off, on), either);
  }

  private levelOfVariable(index: number): number {
    const level = this.levels.get(index);
    if (level === undefined) throw new RangeError(`Variable ${index} is not in the order.`);
    return level;
  }

  /** The position in the order of the root's variable. The constants lie below all variables. */
  level(bdd: Bdd): number {
    return this.nodes[3 * (bdd >> 1)];
  }

  /** The negative cofactor by the variable at a level that is not below the diagram's root. */
  low(bdd: Bdd, level: number): Bdd {
    return this.level(bdd) === level ? this.nodes[3 * (bdd >> 1) + 1] ^ (bdd & 1) : bdd;
  }

  high(bdd: Bdd, level: number): Bdd {
    return this.level(bdd) === level ? this.nodes[3 * (bdd >> 1) + 2] ^ (bdd & 1) : bdd;
  }

  /** Both edges must lead below `level`. */
  node(level: number, low: Bdd, high: Bdd): Bdd {
    if (low === high) return low;
    if (low & 1) return this.node(level, low ^ 1, high ^ 1) ^ 1;
    if (3 * this.nodeCount === this.nodes.length) this.grow();
    const slot = this.slotOf(level, low, high);
    if (this.unique[slot] === 0) {
      store(this.nodes, 3 * this.nodeCount, level, low, high);
      this.unique[slot] = this.nodeCount++;
    }
    return 2 * this.unique[slot];
  }

  private slotOf(level: number, low: Bdd, high: Bdd): number {
    const { nodes, unique } = this;
    const mask = unique.length - 1;
    let slot = hash(level, low, high) & mask;
    while (unique[slot] !== 0 && !holds(nodes, 3 * unique[slot], level, low, high)) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private grow(): void {
    const nodes = new Int32Array(2 * this.nodes.length);
    nodes.set(this.nodes);
    this.nodes = nodes;
    this.unique = new Int32Array(2 * this.unique.length);
    this.computed = new Int32Array(2 * this.computed.length);
    for (let node = 1; node < this.nodeCount; node++) {
      this.unique[this.slotOf(nodes[3 * node], nodes[3 * node + 1], nodes[3 * node + 2])] = node;
    }
  }

  /** Accounts for work, and abandons the present attempt if its budget is spent. */
  spend(work: number): void {
    if (!this.budget.spend(work)) throw new BudgetSpent();
  }
}

function hash(first: number, second: number, third: number): number {
  const mixed =
    Math.imul(first, 0x9e3779b1) + Math.imul(second, 0x85ebca6b) + Math.imul(third, 0xc2b2ae35);
  return mixed ^ (mixed >>> 15);
}

function holds(
  table: Int32Array,
  at: number,
  first: number,
  second: number,
  third: number,
): boolean {
  return table[at] === first && table[at + 1] === second && table[at + 2] === third;
}

function store(table: Int32Array, at: number, first: number, second: number, third: number): void {
  table[at] = first;
  table[at + 1] = second;
  table[at + 2] = third;
}

import type { Budget } from '../budget';
import { nodeOf } from '../netlist/aig';
import { UNKNOWN } from '../netlist/netlist';
import { searchBounded, searchRandomly } from '../sequential/alarm-search';
import { Correspondence } from '../sequential/correspondence';
import { buildMachine, commonClock, type Machine, withUnknowns } from '../sequential/machine';
import { buildProduct, type Product } from '../sequential/product';
import type { Comparison, Trace } from './comparison';
import { refute } from './refute';
import { type Difference, replay, type Timing } from './replay';

export interface CompareOptions {
  /** For each proof. One unit is about one propagation of the solver. */
  readonly work: number;
  /** Registers with no initial value are known to start at 0. */
  readonly zeroInitial?: boolean;
}

export type Verdict = Equivalent | Different | Undecided;

export interface Equivalent {
  readonly kind: 'equivalent';
  /** With the registers paired as given, or by induction from the initial state. */
  readonly method: 'pairs' | 'induction';
  /** It rests on the registers with no initial value starting at 0. */
  readonly assumesZero: boolean;
}

export interface Different {
  readonly kind: 'different';
  readonly step: Timing['step'];
  readonly trace: Trace;
  /** At the trace's last step. */
  readonly differences: readonly Difference[];
  /** The common input that is the clock, if a step is a cycle. Its values mean nothing. */
  readonly clock?: number;
  readonly assumesZero: boolean;
}

export type Undecided = { readonly kind: 'undecided' } & (
  | /** The points that were not proved; a number past them is a register's. */
    { readonly cause: 'budget'; readonly open: readonly number[] }
    /** The registers do not correspond, and the sides agree for so many steps. */
  | { readonly cause: 'depth'; readonly step: Timing['step']; readonly safeSteps: number }
  /** The sides differ if the registers with no initial value start at 0, but maybe not otherwise. */
  | { readonly cause: 'start' }
  /** The registers do not correspond, and a loop through latches or resets bars the search. */
  | { readonly cause: 'loop' }
);

/** The shares of the work for the searches, which seldom gain from more. */
const RANDOM_SHARE = 1 / 100;
const BOUNDED_SHARE = 1 / 20;

/** Proves that two circuits behave alike, or finds inputs under which they do not. */
export function compare(comparison: Comparison, options: CompareOptions, budget: Budget): Verdict {
  return new Comparer(comparison, options, budget).run();
}

class Comparer {
  private readonly product: Product;
  private readonly hasUnknowns: boolean;

  constructor(
    private readonly comparison: Comparison,
    private readonly options: CompareOptions,
    private readonly budget: Budget,
  ) {
    this.product = buildProduct(comparison);
    this.hasUnknowns =
      !options.zeroInitial && this.product.registers.some(({ initial }) => initial === UNKNOWN);
  }

  run(): Verdict {
    const { product } = this;
    const hasRegisters = product.registers.length > 0;
    const miter = hasRegisters
      ? Correspondence.ofPairs(product).miter({ points: true, induction: true })
      : product.aig;
    const outcome = refute(miter, this.share(1));
    if (outcome.kind === 'proved')
      return { kind: 'equivalent', method: 'pairs', assumesZero: false };
    if (outcome.kind === 'undecided') return { ...outcome, cause: 'budget' };
    if (hasRegisters) return this.runFromStart();
    return this.confirm([outcome.inputs], 'change', false);
  }

  /** The pairs have failed, but perhaps in a state that is never reached. */
  private runFromStart(): Verdict {
    const { product } = this;
    const step = commonClock(product) === undefined ? 'change' : 'cycle';
    const machine = buildMachine(product, step);
    const found = machine && this.searchQuickly(machine);
    if (found !== undefined) return this.judge(machine!, found, step);
    if (this.proveByInduction()) {
      return { kind: 'equivalent', method: 'induction', assumesZero: this.hasUnknowns };
    }
    if (machine === undefined) return { kind: 'undecided', cause: 'loop' };
    const search = searchBounded(machine, this.share(BOUNDED_SHARE));
    if ('trace' in search) return this.judge(machine, search.trace, step);
    return { kind: 'undecided', cause: 'depth', step, safeSteps: search.safeSteps };
  }

  private proveByInduction(): boolean {
    const budget = this.share(1);
    const claim = Correspondence.byInduction(this.product, budget);
    const miter = claim?.miter({ points: true, induction: false });
    return miter !== undefined && refute(miter, budget).kind === 'proved';
  }

  /** A random trace, or a shorter one if that is easily had. */
  private searchQuickly(machine: Machine): Trace | undefined {
    const trace = searchRandomly(machine, this.share(RANDOM_SHARE));
    if (trace === undefined) return undefined;
    const shorter = searchBounded(machine, this.share(RANDOM_SHARE), trace.length - 1);
    return 'trace' in shorter ? shorter.trace : trace;
  }

  /**
   * A trace from the all-zero start shows little where the sides encode their states differently.
   * One that needs no assumption is sought first, which in practice applies the reset.
   */
  private judge(machine: Machine, trace: Trace, step: Timing['step']): Verdict {
    if (!this.hasUnknowns) return this.confirm(trace, step, false);
    const cautious = withUnknowns(machine);
    const found = this.searchQuickly(cautious);
    if (found !== undefined) return this.confirm(found, step, false);
    const search = searchBounded(cautious, this.share(RANDOM_SHARE), 2 * trace.length + 16);
    if ('trace' in search) return this.confirm(search.trace, step, false);
    const { registers, pairs } = this.product;
    const paired = new Set(pairs.flat());
    return registers.every(({ initial }, register) => initial !== UNKNOWN || paired.has(register))
      ? this.confirm(trace, step, true)
      : { kind: 'undecided', cause: 'start' };
  }

  private confirm(trace: Trace, step: Timing['step'], assumesZero: boolean): Different {
    const { product, comparison } = this;
    const all = product.registers.map(({ initial }) => initial);
    const split = comparison.sides[0].circuit.boundary.registers.length;
    const { implicitClock } = product;
    const timing = {
      step,
      initial: [all.slice(0, split), all.slice(split)],
      implicitClock: { input: nodeOf(implicitClock) - 1, inverted: (implicitClock & 1) === 1 },
    };
    const shown = replay(comparison, timing, trace);
    if (shown === undefined) throw new Error('a counterexample did not hold in simulation');
    const clock = step === 'cycle' ? nodeOf(commonClock(product)!) - 1 : undefined;
    return { kind: 'different', step, ...shown, clock, assumesZero };
  }

  private share(part: number): Budget {
    return this.budget.allowance(part * this.options.work);
  }
}

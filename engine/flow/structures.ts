import type { Budget } from '../budget';
import type { Aig, Descendant } from '../netlist/aig';
import { type ChoiceGraph, findChoices, withoutChoices } from '../optimize/choices';
import { shrinkQuickly } from './area';
import { flatten } from './delay';
import type { Draft } from './draft';
import { firstDraft, type FlowOptions } from './optimize';

const CHOICE_WORK = 500_000;
const CHOICE_WORK_PER_NODE = 40;
/** Strides of a dense and of a sparse parallel-prefix adder. */
const PREFIX_STRIDES = [2, 8];

/** The structures that a mapper may choose from. All descend from the graph as it was written. */
export class Structures {
  private readonly written: Draft;
  private readonly optimized: Draft;

  constructor(
    written: Aig,
    optimized: Descendant,
    private readonly options: Pick<FlowOptions, 'effort' | 'goal'>,
    private readonly budget: Budget,
  ) {
    this.written = firstDraft(written, { ...options, seed: 1 }, budget);
    this.optimized = this.written.after(optimized);
  }

  /** The graph as written keeps the multiplexers and adders that the optimizer takes apart. */
  small(): ChoiceGraph {
    const { written, optimized } = this;
    if (this.options.effort === 'fast') return withoutChoices(optimized);
    return this.join([optimized, optimized.rewrite({ zeroGain: true }), written]);
  }

  /** A shallow graph for the late paths, small ones for the rest, and adders between the two. */
  fast(): ChoiceGraph {
    const { written, optimized } = this;
    const isQuick = this.options.effort === 'fast';
    const isShallow = this.options.goal === 'delay';
    if (isQuick && isShallow) return withoutChoices(optimized);
    const shallow = isShallow ? optimized : flatten(optimized, isQuick);
    const small = isShallow ? shrinkQuickly(written) : optimized;
    const prefixed = PREFIX_STRIDES.map((stride) => small.prefixChains(stride));
    return this.join([
      shallow,
      small,
      ...prefixed.filter(({ depth }) => depth < small.depth),
      written,
    ]);
  }

  private join(drafts: readonly Draft[]): ChoiceGraph {
    const work = CHOICE_WORK + CHOICE_WORK_PER_NODE * drafts[0].size;
    return findChoices(drafts, this.budget.allowance(work));
  }
}

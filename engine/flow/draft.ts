import { restructure, type RestructureScript } from '../algebra/restructure';
import type { Budget } from '../budget';
import { type Aig, andCount, composeAncestors, depth, type Descendant } from '../netlist/aig';
import { balance } from '../optimize/balance';
import { collapseEach, type CollapseOptions } from '../optimize/collapse/collapse';
import { mixOutputs } from '../optimize/collapse/mix-outputs';
import { optimizeInParts } from '../optimize/in-parts';
import { ANY_LEVEL, type LevelBounds, NO_BOUNDS } from '../optimize/level-bounds';
import { partition, type PartLimits } from '../optimize/partition';
import { prefixChains } from '../optimize/prefix-chains';
import { refactor } from '../optimize/refactor';
import { resubstitute } from '../optimize/resubstitute';
import { rewrite } from '../optimize/rewriting/rewrite';
import { speedUp, type SpeedUpOptions } from '../optimize/speed-up';
import { sweep } from '../optimize/sweep';
import type { Samples } from '../optimize/switching/samples';
import type { Random } from '../random';

/** For each node. It is several times what the longest script takes on most graphs. */
const RESTRUCTURING_WORK = 8000;
const SPARE_NODES = 200;
/** A pass over this many fits well into the 4 GB that WebAssembly addresses. */
const EDITABLE: PartLimits = { nodes: 2e6, inputs: 5e5 };

/** What all drafts of one run of a flow share. */
export interface Context {
  readonly random: Random;
  /** It only cancels: a step that needs a limit takes an allowance. */
  readonly budget: Budget;
  /** For each output, where it is free. */
  readonly dontCares?: Aig;
  /** A pass takes a larger graph in parts. Without it, the limits are those of the memory. */
  readonly editable?: PartLimits;
}

/** A graph on its way through a flow, with its ancestors in the flow's first graph. Immutable. */
export class Draft implements Descendant {
  private knownDepth?: number;

  private constructor(
    readonly aig: Aig,
    readonly ancestors: Int32Array,
    readonly bounds: LevelBounds,
    readonly context: Context,
  ) {}

  static of(aig: Aig, context: Context, bounds: LevelBounds = NO_BOUNDS): Draft {
    const ancestors = new Int32Array(aig.nodeCount);
    for (let node = 0; node < aig.nodeCount; node++) ancestors[node] = node;
    return new Draft(aig, ancestors, bounds, context);
  }

  get size(): number {
    return andCount(this.aig);
  }

  get depth(): number {
    return (this.knownDepth ??= depth(this.aig));
  }

  /** As plain data. */
  get result(): Descendant {
    return { aig: this.aig, ancestors: this.ancestors };
  }

  /** Takes the result of a pass over this draft's graph. */
  after({ aig, ancestors }: Descendant): Draft {
    return new Draft(aig, composeAncestors(this.ancestors, ancestors), this.bounds, this.context);
  }

  /** Later passes make no output later than this, unless it is already. */
  within(deadlines: LevelBounds['deadlines']): Draft {
    return new Draft(this.aig, this.ancestors, { ...this.bounds, deadlines }, this.context);
  }

  /** Later passes may use the slack that it has, and add no level. */
  withinDepth(): Draft {
    return this.within(this.depth);
  }

  balance(): Draft {
    return this.edit((aig, { arrivals }, budget) => balance(aig, budget, arrivals));
  }

  rewrite(options: { zeroGain?: boolean; random?: Random } = {}): Draft {
    const { zeroGain = false, random } = options;
    return this.edit((aig, bounds, budget) => rewrite(aig, { bounds, zeroGain, random }, budget));
  }

  refactor(leaves: number, { zeroGain = false } = {}): Draft {
    return this.edit((aig, bounds, budget) => refactor(aig, { bounds, leaves, zeroGain }, budget));
  }

  resubstitute(leaves: number, { zeroGain = false } = {}): Draft {
    return this.edit((aig, bounds, budget) =>
      resubstitute(aig, { bounds, leaves, gates: 6, zeroGain }, budget),
    );
  }

  sweep(work: number): Draft {
    const options = { keepDepth: this.bounds.deadlines !== ANY_LEVEL, seed: this.newSeed() };
    return this.after(sweep(this.aig, options, this.context.budget.allowance(work)));
  }

  speedUp(options: SpeedUpOptions): Draft {
    return this.edit((aig, _, budget) => speedUp(aig, options, budget));
  }

  prefixChains(stride: number): Draft {
    return this.after(prefixChains(this.aig, stride, this.context.budget));
  }

  restructure(script: RestructureScript, seed: number = 0, samples?: Samples): Draft {
    const { dontCares, budget } = this.context;
    const work = budget.allowance(RESTRUCTURING_WORK * (this.aig.nodeCount + SPARE_NODES));
    return this.after(restructure(this.aig, { script, dontCares, seed, samples }, work));
  }

  /** A draft for each style that builds some output anew. */
  collapse(options: CollapseOptions): Draft[] {
    const { dontCares, budget } = this.context;
    return collapseEach(this.aig, { ...options, dontCares }, budget).map((each) =>
      this.after(each),
    );
  }

  /** Takes each output from this draft or one of the others, whichever serves the goal. */
  mix(others: readonly Draft[], goal: 'area' | 'delay'): Draft {
    const { aig, ancestors } = mixOutputs([this, ...others], goal, this.context.budget);
    return new Draft(aig, ancestors, this.bounds, this.context);
  }

  private edit(pass: (aig: Aig, bounds: LevelBounds, budget: Budget) => Descendant): Draft {
    return this.inParts(this.context.editable ?? EDITABLE, (part) =>
      part.after(pass(part.aig, part.bounds, part.context.budget)),
    );
  }

  newSeed(): number {
    return this.context.random.word() >>> 0;
  }

  /** A part comes with the numbers that its nodes have here, unless it is the whole. */
  inParts(limits: PartLimits, improve: (part: Draft, nodes?: Int32Array) => Draft): Draft {
    const { aig, bounds, context } = this;
    if (this.size <= limits.nodes && aig.inputCount <= limits.inputs) return improve(this);
    return this.after(
      optimizeInParts(
        aig,
        partition(aig, limits, context.random),
        bounds,
        (part, partBounds, nodes) =>
          improve(Draft.of(part, { ...context, dontCares: undefined }, partBounds), nodes),
      ),
    );
  }

  /** Given samples of this graph's inputs, each part comes with those of its own. */
  inSampledParts(
    limits: PartLimits,
    inputs: Samples,
    improve: (part: Draft, inputs: Samples) => Draft,
  ): Draft {
    const samples = inputs.simulate(this.aig);
    return this.inParts(limits, (part, nodes) =>
      improve(part, nodes ? samples.select(nodes.subarray(0, part.aig.inputCount + 1)) : inputs),
    );
  }
}

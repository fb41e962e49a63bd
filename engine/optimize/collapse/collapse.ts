import { fastExtract } from '../../algebra/network/fast-extract';
import { addNode, emptyNodes, sweep } from '../../algebra/network/network';
import { aigOfNetwork, aigOfSums } from '../../algebra/network/to-aig';
import type { Budget } from '../../budget';
import type { Aig, Descendant, Literal } from '../../netlist/aig';
import { AigBuilder } from '../../netlist/aig-builder';
import { traceAncestors } from '../../netlist/trace-ancestors';
import { type CoverRules, findSums } from './by-covers';
import { buildByDecomposition } from './by-decomposition';
import {
  type CollapsedGroup,
  collapseGroups,
  type GroupingOptions,
  workFor,
} from './collapsed-group';
import type { DecompositionRules } from './decomposer';
import { mixOutputs } from './mix-outputs';

type Rules = DecompositionRules | (CoverRules & { readonly extracts: boolean });

/** The ways to build collapsed outputs anew; see docs/algebraic.md. */
const STYLES = {
  cover: { polarity: 'each', sharesCubes: false, extracts: true },
  sharedCover: { polarity: 'common', sharesCubes: true, extracts: true },
  alignedCover: { polarity: 'common', sharesCubes: false, extracts: true },
  twoLevel: { polarity: 'each', sharesCubes: false, extracts: false },
  multiplexers: { cut: 'none', counts: false, expands: false },
  decomposition: { cut: 'deepest', counts: true, expands: false },
  expansion: { cut: 'deepest', counts: true, expands: true },
  bisection: { cut: 'middle', counts: false, expands: false },
} as const satisfies Record<string, Rules>;

export type CollapseStyle = keyof typeof STYLES;
export const COLLAPSE_STYLES = Object.keys(STYLES) as readonly CollapseStyle[];

export interface CollapseOptions extends GroupingOptions {
  readonly styles?: readonly CollapseStyle[];
  readonly goal?: 'area' | 'delay';
}

/** Covers that extraction cannot finish with this many times a step's work are too large to win. */
const EXTRACTION_SHARES = 8;

const STYLES_FOR_GOAL = {
  area: ['expansion', 'cover'],
  delay: ['bisection', 'cover', 'twoLevel'],
} as const;

/**
 * Collapses the outputs whose cones are small, builds them anew in some styles, and takes each
 * output from wherever serves the goal best, the given graph included.
 */
export function collapse(aig: Aig, options: CollapseOptions, budget: Budget): Descendant {
  const itself = { aig, ancestors: new Int32Array(aig.nodeCount).map((_, node) => node) };
  return mixOutputs(
    [itself, ...collapseEach(aig, options, budget)],
    options.goal ?? 'area',
    budget,
  );
}

/**
 * A graph for each style that could build any output, however large it turned out, so that a flow
 * can clean them up before it judges. The other outputs keep their logic.
 */
export function collapseEach(
  aig: Aig,
  options: CollapseOptions,
  budget: Budget,
): (Descendant & { style: CollapseStyle })[] {
  const groups = collapseGroups(aig, options, budget);
  if (groups.length === 0) return [];
  return (options.styles ?? STYLES_FOR_GOAL[options.goal ?? 'area']).flatMap((style) => {
    const rules: Rules = STYLES[style];
    const builder = new AigBuilder(aig.inputCount, 2 * aig.nodeCount);
    const rebuilt =
      'cut' in rules
        ? fromDiagrams(groups, builder, rules, options, budget)
        : fromCovers(groups, builder, rules, options, budget);
    if (rebuilt.size === 0) return [];
    const outputs = builder.graph(aig).map((literal, output) => rebuilt.get(output) ?? literal);
    return [{ ...traceAncestors(aig, builder.finish(outputs).aig), style }];
  });
}

function fromDiagrams(
  groups: readonly CollapsedGroup[],
  builder: AigBuilder,
  rules: DecompositionRules,
  options: GroupingOptions,
  budget: Budget,
): Map<number, Literal> {
  const rebuilt = new Map<number, Literal>();
  for (const group of groups) {
    const share = budget.share(workFor(group.gateCount, options));
    buildByDecomposition(group, builder, rules, share)?.forEach((literal, index) =>
      rebuilt.set(group.outputs[index].output, literal),
    );
  }
  return rebuilt;
}

function fromCovers(
  groups: readonly CollapsedGroup[],
  builder: AigBuilder,
  rules: Exclude<Rules, DecompositionRules>,
  options: GroupingOptions,
  budget: Budget,
): Map<number, Literal> {
  const sums = groups.flatMap((group) => findSums(group, rules, options, budget));
  const nodes = emptyNodes(builder.inputCount);
  const outputs = sums.map(({ sop, complemented }) => addNode(nodes, sop) ^ complemented);
  const network = sweep({ inputCount: builder.inputCount, nodes, outputs });
  const work = groups.reduce((sum, { gateCount }) => sum + workFor(gateCount, options), 0);
  const share = budget.share(EXTRACTION_SHARES * work);
  const extracted = rules.extracts ? fastExtract(network, { seed: options.seed }, share) : network;
  if (share.exhausted) return new Map();
  const aig = rules.extracts ? aigOfNetwork(extracted, share) : aigOfSums(network);
  return new Map(builder.graph(aig).map((literal, index) => [sums[index].output, literal]));
}

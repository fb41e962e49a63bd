import type { Budget } from '../budget';
import type { Aig, Descendant, Literal } from '../netlist/aig';
import { AigBuilder } from '../netlist/aig-builder';
import { NONE } from '../netlist/circuit';
import { Candidates } from '../verify/sweeping/candidates';
import type { PairLimits } from '../verify/sweeping/pair-prover';
import { Patterns } from '../verify/sweeping/patterns';
import { Sweeper } from '../verify/sweeping/sweeper';
import { orderClasses } from './choice-order';

/**
 * A graph in which a node may have other structures, for a mapper to choose from. Its outputs,
 * followed through the fanins alone, are one whole structure.
 */
export interface ChoiceGraph extends Descendant {
  /**
   * For each node, an equal literal of an earlier node that nothing reads, or `NONE`. That node
   * may have an alternative in turn.
   */
  readonly alternatives: Int32Array;
}

/** Enough where the graphs differ locally, and for the carries of two wide adders. */
export const NEAR: PairLimits = { conflictLimit: 60, coneLimit: 300 };
export const FAR: PairLimits = { conflictLimit: 200, coneLimit: 3000 };
const SIMULATION_WORDS = 64;

export function withoutChoices({ aig, ancestors }: Descendant): ChoiceGraph {
  return { aig, ancestors, alternatives: new Int32Array(aig.nodeCount).fill(NONE) };
}

/**
 * Joins equivalent graphs that descend from one, and links the nodes that SAT proves equal
 * (Chatterjee, Mishchenko, Brayton, Wang and Kam, "Reducing Structural Bias in Technology
 * Mapping"). The first gives the outputs. When the budget is spent, the links so far are kept.
 */
export function findChoices(
  graphs: readonly Descendant[],
  budget: Budget,
  limits: PairLimits = NEAR,
): ChoiceGraph {
  const joined = join(graphs);
  const candidates = new Candidates(joined.aig, new Patterns(joined.aig.inputCount), budget);
  candidates.simulate(SIMULATION_WORDS, limits.coneLimit);
  const effort = { ...limits, attempts: 2, patience: 32 };
  const classes = new Sweeper(joined.aig, candidates, effort, budget).classes();
  const outputs = classes.aig.outputs.slice(0, graphs[0].aig.outputs.length);
  const ordered = orderClasses({ ...classes.aig, outputs }, classes.replacements);
  const ancestors = ordered.ancestors.map((node) => joined.ancestors[classes.ancestors[node]]);
  return { ...ordered, ancestors };
}

function join(graphs: readonly Descendant[]): Descendant {
  const nodeCount = graphs.reduce((sum, { aig }) => sum + aig.nodeCount, 0);
  const builder = new AigBuilder(graphs[0].aig.inputCount, nodeCount);
  return builder.finish(graphs.flatMap((graph) => copyInto(builder, graph)));
}

function copyInto(builder: AigBuilder, { aig, ancestors }: Descendant): Literal[] {
  const copies = new Int32Array(aig.nodeCount);
  const copyOf = (literal: Literal): Literal => copies[literal >> 1] ^ (literal & 1);
  for (let node = 1; node < aig.nodeCount; node++) {
    builder.ancestor = ancestors[node];
    copies[node] =
      node <= aig.inputCount
        ? 2 * node
        : builder.and(copyOf(aig.fanins[2 * node]), copyOf(aig.fanins[2 * node + 1]));
  }
  return Array.from(aig.outputs, copyOf);
}

/** For each node, its readers in the structure that the outputs have through the fanins alone. */
export function primaryFanouts({ inputCount, nodeCount, fanins, outputs }: Aig): Int32Array {
  const counts = new Int32Array(nodeCount);
  for (const output of outputs) counts[output >> 1]++;
  for (let node = nodeCount - 1; node > inputCount; node--) {
    if (counts[node] === 0) continue;
    counts[fanins[2 * node] >> 1]++;
    counts[fanins[2 * node + 1] >> 1]++;
  }
  return counts;
}

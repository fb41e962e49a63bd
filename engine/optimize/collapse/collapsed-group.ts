import type { Bdd, BddManager } from '../../boolean/bdd';
import type { Budget } from '../../budget';
import { type Aig, FALSE } from '../../netlist/aig';
import { AigBuilder } from '../../netlist/aig-builder';
import { ConeDiagrams } from './cone-diagrams';
import { groupOutputs } from './groups';

/** An output of the graph, which may be any function from `lower` to `upper`. */
export interface CollapsedOutput {
  readonly output: number;
  readonly lower: Bdd;
  readonly upper: Bdd;
}

/** Outputs whose functions are in one manager. */
export interface CollapsedGroup {
  readonly bdds: BddManager;
  /** The graph's input node for each variable. */
  readonly inputs: readonly number[];
  readonly outputs: readonly CollapsedOutput[];
  /** The AND nodes that the outputs needed. */
  readonly gateCount: number;
}

export interface GroupingOptions {
  /** For each output, where it is free, as from `lowerDontCares`. */
  readonly dontCares?: Aig;
  /** Varies the order of variables, the polarities and the choice of divisors. */
  readonly seed?: number;
  /** Outputs that read more inputs are left as they are. */
  readonly mostInputs?: number;
  /** The work that a step may spend on a group, for each AND node that the group has. */
  readonly workPerNode?: number;
}

const MOST_INPUTS = 160;
const WORK_PER_NODE = 400;
const SPARE_NODES = 50;

export const workFor = (
  gateCount: number,
  { workPerNode = WORK_PER_NODE }: GroupingOptions,
): number => workPerNode * (gateCount + SPARE_NODES);

/** The groups of outputs whose diagrams stay small. */
export function collapseGroups(
  aig: Aig,
  options: GroupingOptions,
  budget: Budget,
): CollapsedGroup[] {
  const { dontCares, seed = 0, mostInputs = MOST_INPUTS } = options;
  const graph = dontCares === undefined ? aig : joinAigs(aig, dontCares);
  const count = aig.outputs.length;
  const literals = Array.from(aig.outputs, (_, output) => [
    graph.outputs[output],
    graph.outputs[count + output] ?? FALSE,
  ]);
  const diagrams = new ConeDiagrams(graph, seed);
  return groupOutputs(graph, literals, mostInputs, budget).flatMap((outputs) => {
    if (budget.exhausted) return [];
    const cone = diagrams.coneOf(outputs.flatMap((output) => literals[output]));
    const gateCount = cone.gates.length;
    budget.spend(gateCount);
    const share = budget.share(workFor(gateCount, options));
    const built = diagrams.build(cone, share);
    if (built === undefined) return [];
    const { bdds, roots } = built;
    const bounded = bdds.attempt(budget.share(workFor(gateCount, options)), () =>
      outputs.map((output, index) => {
        const [value, free] = [roots[2 * index], roots[2 * index + 1]];
        return { output, lower: bdds.and(value, free ^ 1), upper: bdds.or(value, free) };
      }),
    );
    return bounded === undefined
      ? []
      : [{ bdds, inputs: cone.inputs, outputs: bounded, gateCount }];
  });
}

/** One graph with the outputs of two over the same inputs, those of `first` first. */
function joinAigs(first: Aig, second: Aig): Aig {
  const builder = new AigBuilder(first.inputCount, first.nodeCount + second.nodeCount);
  return builder.finish([...builder.graph(first), ...builder.graph(second)]).aig;
}

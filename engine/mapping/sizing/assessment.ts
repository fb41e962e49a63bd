import type { Library } from '../../library/library';
import type { Constraints } from '../../timing/constraints';
import { DelayGraph } from '../../timing/delay-graph';
import { Arrivals } from '../../timing/paths';
import type { RcTrees } from '../../timing/rc-trees';
import { findSlacks } from '../../timing/slack';
import { findLongest } from '../../timing/static-timing';
import type { MappedCircuit } from '../mapped-circuit';

/** A circuit with its exact area and timing. */
export interface Assessment {
  readonly mapped: MappedCircuit;
  /** By net, a literal: nets with one signal carry one value, and its lowest bit complements it. */
  readonly signals: Int32Array;
  readonly graph: DelayGraph;
  readonly area: number;
  /** By node, and by end of the graph. Without clocks, everything is required at time 0. */
  readonly arrivals: Float64Array;
  readonly slacks: Float64Array;
  /** The least of those. */
  readonly slack: number;
}

export function assess(
  { mapped, signals }: Pick<Assessment, 'mapped' | 'signals'>,
  library: Library,
  constraints: Constraints,
  trees?: RcTrees,
): Assessment {
  const graph = new DelayGraph(mapped, library, constraints, trees);
  const area = mapped.types.reduce((sum, type) => sum + library.cells[type].area, 0);
  const common = { mapped, signals, graph, area };
  if (constraints.clocks.length > 0) {
    const { arrivals, ofEnds, clocks } = findSlacks(graph, constraints);
    const slack = Math.min(...clocks.map((clock) => clock.slack));
    return { ...common, arrivals, slacks: ofEnds, slack };
  }
  const { times } = new Arrivals(graph, graph.starts);
  const slacks = Float64Array.from(
    graph.ends,
    ({ node, wire, setup }) => -(times[node] + wire + setup),
  );
  return { ...common, arrivals: times, slacks, slack: -findLongest(graph, times).length };
}

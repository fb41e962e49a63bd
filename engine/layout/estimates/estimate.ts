import type { Budget } from '../../budget';
import { totalHalfPerimeter } from '../half-perimeter';
import type { Placement } from '../problem';
import { accessPointsOf, obstaclesOf, type RoutedProblem } from '../routing/access';
import { tileGridOf } from '../routing/tile-grid';
import { type CongestedRegion, congestedRegionsOf } from './congested-regions';
import { type Congestion, congestionOf } from './congestion';
import { expectedCrossingsOf } from './crossings';
import { delayGrowthOf, lengthGrowthOf } from './detours';
import { type SteinerForest, steinerForestOf } from './steiner-forest';
import { type Parasitic, parasiticsOf, type WireTechnology } from './technology';
import { type TimedCircuit, timeWithWires, type WiredTiming } from './wired-timing';

export interface EstimateInput {
  readonly problem: RoutedProblem;
  readonly placement: Placement;
  readonly technology?: WireTechnology;
  /** Absent for a netlist without a library, such as a Bookshelf file's. */
  readonly circuit?: TimedCircuit;
}

/** All figures of a placement, as plain data. docs/wires.md defines them. Lengths are in µm. */
export interface Estimates {
  readonly halfPerimeter: number;
  readonly steiner: number;
  /** What global routing is expected to give. */
  readonly predictedRouted: number;
  /** For each net, of its Steiner tree. */
  readonly netLengths: Float64Array;
  readonly congestion: Congestion;
  readonly congestedRegions: readonly CongestedRegion[];
  readonly timing: WiredTiming | { readonly reason: string };
}

export function estimate(input: EstimateInput, budget: Budget): Estimates {
  const { problem, placement, technology = {} } = input;
  const { graph, core } = problem;
  const forest = steinerForestOf(graph, placement, budget);
  const grid = tileGridOf(core, obstaclesOf(problem, placement), technology);
  const pins = accessPointsOf(problem, placement);
  const congestion = congestionOf(grid, expectedCrossingsOf(grid, forest, pins, budget));
  const steiner = forest.lengths.reduce((sum, length) => sum + length, 0);
  const { crowding } = congestion;
  return {
    halfPerimeter: totalHalfPerimeter(graph, placement),
    steiner,
    predictedRouted: steiner * lengthGrowthOf(crowding),
    netLengths: forest.lengths,
    congestion,
    congestedRegions: congestedRegionsOf(core, forest, congestion),
    timing: timingOf(input, forest, delayGrowthOf(crowding)),
  };
}

/** With each wire `growth` times as long as the forest has it. */
export function timingOf(
  { problem, technology = {}, circuit }: EstimateInput,
  forest: SteinerForest,
  growth: number = 1,
): Estimates['timing'] {
  if (circuit === undefined) return { reason: 'the netlist has no library' };
  const parasitics = parasiticsOf(technology, circuit.library, problem.core.rowHeight);
  if ('reason' in parasitics) return parasitics;
  const grown = ({ value, source }: Parasitic): Parasitic => ({ value: growth * value, source });
  const timing = timeWithWires(circuit, problem.graph, forest, {
    resistance: grown(parasitics.resistance),
    capacitance: grown(parasitics.capacitance),
  });
  return { ...timing, parasitics };
}

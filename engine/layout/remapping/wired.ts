import type { Budget } from '../../budget';
import type { MappedCircuit } from '../../mapping/mapped-circuit';
import { assess, type Assessment } from '../../mapping/sizing/assessment';
import type { Constraints } from '../../timing/constraints';
import type { RcTrees } from '../../timing/rc-trees';
import { findLongest } from '../../timing/static-timing';
import { Arrivals } from '../../timing/paths';
import { type SteinerForest, steinerForestOf } from '../estimates/steiner-forest';
import type { Parasitics } from '../estimates/technology';
import { rcTreesOf } from '../estimates/wired-timing';
import { type MappedNetlist, netlistOfMapped } from '../mapped-netlist';
import type { PlacerOptions } from '../placer';
import type { PlacementProblem } from '../problem';
import type { PlacedCells } from './draft';
import type { Process } from './process';
import type { Outcome } from './remapping';

/** What stays the same while the cells change. */
export interface Setting {
  readonly process: Process;
  readonly parasitics: Parasitics;
  readonly constraints: Constraints;
  /** The first netlist's. Its core, pads and passed registers are those of every later one. */
  readonly problem: PlacementProblem;
  readonly mappedCount: number;
  readonly options: PlacerOptions;
  readonly budget: Budget;
}

export interface Posed {
  readonly netlist: MappedNetlist;
  readonly problem: PlacementProblem;
}

/** Placed cells, with their wires and their exact timing. */
export interface Wired extends PlacedCells, Posed {
  readonly forest: SteinerForest;
  readonly trees: RcTrees;
  readonly timing: Assessment;
}

export function pose(mapped: MappedCircuit, setting: Setting): Posed {
  const { process, problem: first, mappedCount } = setting;
  const netlist = netlistOfMapped(mapped, process.library);
  const { cellCount, padCount, graph, isDriven, endsPaths } = netlist;
  const byObject = (others: Float64Array | Uint8Array, ofType?: Float64Array): Float64Array => {
    const values = new Float64Array(cellCount + padCount);
    if (ofType) mapped.types.forEach((type, cell) => (values[cell] = ofType[type]));
    values.set(others.subarray(mappedCount), mapped.cellCount);
    return values;
  };
  const problem: PlacementProblem = {
    cellCount,
    padCount,
    graph,
    isDriven,
    endsPaths,
    core: first.core,
    widths: byObject(first.widths, process.widths),
    heights: byObject(first.heights, process.heights),
    isFixed: new Uint8Array(byObject(first.isFixed)),
    given: { x: byObject(first.given.x), y: byObject(first.given.y) },
    netWeights: new Float64Array(graph.netCount).fill(1),
  };
  return { netlist, problem };
}

export function wire(
  { mapped, placement, urgencies }: PlacedCells,
  setting: Setting,
  { netlist, problem }: Posed = pose(mapped, setting),
): Wired {
  const { process, parasitics, constraints, budget } = setting;
  const { library } = process;
  const forest = steinerForestOf(netlist.graph, placement, budget);
  const trees = rcTreesOf({ mapped, library, netlist }, netlist.graph, forest, parasitics);
  const timing = assess({ mapped, signals: new Int32Array(0) }, library, constraints, trees);
  return { mapped, placement, urgencies, netlist, problem, forest, trees, timing };
}

export function outcomeOf({ timing: { graph, area } }: Wired): Outcome {
  const { length } = findLongest(graph, new Arrivals(graph, graph.starts).times);
  return { delay: Math.max(0, length), area };
}

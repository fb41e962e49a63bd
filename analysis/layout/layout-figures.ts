import type { Buffering } from '../../engine/layout/buffers/buffering';
import type { BufferPlan } from '../../engine/layout/buffers/demand-plan';
import type { RoutedRows } from '../../engine/layout/channel/row-channels';
import type { EstimateInput, Estimates } from '../../engine/layout/estimates/estimate';
import type { RoutingLayer, WireTechnology } from '../../engine/layout/estimates/technology';
import type { MappedNetlist } from '../../engine/layout/mapped-netlist';
import type { Placement, PlacementProblem } from '../../engine/layout/problem';
import type { GlobalRouting } from '../../engine/layout/routing/global';
import type { Remapping } from '../../engine/layout/remapping/remapping';
import type { Crew } from '../../engine/layout/tasks';
import type { Lef } from '../../language/formats/layout/lef';
import type { ChannelsReport } from '../../protocol/channels';
import type { Costs } from '../figures/costs';
import type { ModuleFigures } from '../figures/module-figures';
import type { StackFigures } from '../stacks/figures';
import { layerCountOf } from '../stacks/settings';
import type { SizedCells } from './cell-sizes';
import type { ModuleProblem } from './problem';
import type { LayoutSettings } from './settings';
import { WireCosts } from './wire-costs';

/** What the steps after placing have added to a layout. */
export type StepResults = Pick<
  LayoutFigures,
  'remapping' | 'bufferPlan' | 'buffers' | 'routing' | 'channels' | 'routedRows' | 'stack'
>;

/** A placed module. `costs.payers` has the origin of each cell, and `wires.payers` that of each net. */
export class LayoutFigures implements ModuleProblem {
  readonly problem: PlacementProblem;
  readonly netlist: MappedNetlist;
  readonly cells: SizedCells;
  readonly costs: Costs;

  /** Or why the cells are as they were. */
  readonly remapping?: Remapping | { readonly reason: string };

  /** Or why there can be none. */
  readonly bufferPlan?: BufferPlan | { readonly reason: string };
  readonly buffers?: Buffering | { readonly reason: string };

  readonly routing?: GlobalRouting;
  readonly channels?: ChannelsReport;
  /** What `channels` reports, by the problem's own objects and nets. */
  readonly routedRows?: RoutedRows;

  readonly stack?: StackFigures;

  private knownWires?: WireCosts;
  private knownRoutedWires?: WireCosts;

  constructor(
    readonly figures: ModuleFigures,
    { problem, netlist, cells }: ModuleProblem,
    readonly placement: Placement,
    readonly estimates: Estimates,
    readonly results: StepResults = {},
  ) {
    Object.assign(this, results);
    this.problem = problem;
    this.netlist = netlist;
    this.cells = cells;
    this.costs = figures.costs;
  }

  /** For each cell, its cluster or `NONE`. The placers of clusters give them, and so does re-mapping. */
  get clusters(): Int32Array | undefined {
    return this.placement.clusters;
  }

  /** The same layout, with more results. */
  with(results: StepResults): LayoutFigures {
    const { figures, placement, estimates } = this;
    return new LayoutFigures(figures, this, placement, estimates, { ...this.results, ...results });
  }

  get wires(): WireCosts {
    return (this.knownWires ??= new WireCosts(this.costs, this.netlist, this.estimates.netLengths));
  }

  /** Only once it is routed. */
  get routedWires(): WireCosts | undefined {
    const { costs, netlist, routing } = this;
    return (this.knownRoutedWires ??= routing && new WireCosts(costs, netlist, routing.netLengths));
  }
}

/** The figures of any legal placement of a module's problem. */
export async function layoutFiguresOf(
  figures: ModuleFigures,
  posed: ModuleProblem,
  placement: Placement,
  crew: Crew,
): Promise<LayoutFigures> {
  const estimates = await crew.run('estimate', estimateInputOf(figures, posed, placement));
  return new LayoutFigures(figures, posed, placement, estimates);
}

export function estimateInputOf(
  { costs, constraints, project }: ModuleFigures,
  { problem: { graph, core, widths, heights }, netlist, cells }: ModuleProblem,
  placement: Placement,
): EstimateInput {
  const { mapped, library } = costs.mapping;
  return {
    problem: { graph, core, widths, heights },
    placement,
    technology: technologyOf(cells.lef, project.layout ?? {}),
    circuit: { mapped, library, constraints, netlist },
  };
}

export function technologyOf(lef: Lef | undefined, settings: LayoutSettings): WireTechnology {
  const layers = lef?.layers.map((layer): RoutingLayer => {
    const { isVertical, pitch = 0, width, resistance, capacitance, edgeCapacitance } = layer;
    const hasCapacitance = (capacitance ?? edgeCapacitance) !== undefined;
    return {
      direction: isVertical ? 'vertical' : 'horizontal',
      pitch,
      resistance: width && resistance !== undefined ? resistance / width / 1000 : undefined,
      capacitance:
        width && hasCapacitance
          ? (capacitance ?? 0) * width + 2 * (edgeCapacitance ?? 0)
          : undefined,
    };
  });
  const { wireResistance: resistance, wireCapacitance: capacitance, trackShare = 1 } = settings;
  // Seen from above, a tile of a stack has the tracks of all its dies.
  return { layers, resistance, capacitance, trackShare: trackShare * layerCountOf(settings) };
}

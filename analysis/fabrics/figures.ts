import { Budget } from '../../engine/budget';
import { steinerForestOf } from '../../engine/layout/estimates/steiner-forest';
import type { Fabric } from '../../engine/layout/fabric/fabric';
import type { FabricRouting } from '../../engine/layout/fabric-routing/fabric-routing';
import { halfPerimeterOf } from '../../engine/layout/half-perimeter';
import type { PackedNetlist } from '../../engine/layout/packing/packed-netlist';
import type { Placement } from '../../engine/layout/problem';
import type { Timing } from '../../engine/timing/static-timing';
import type { FabricMethod } from '../../protocol/fabric';
import type { ModuleFigures } from '../figures/module-figures';
import { WireCosts } from '../layout/wire-costs';
import { type FabricNames, namesOnFabric } from './names';
import { chargeBlocks, chargePackedNets } from './payers';

export interface FabricWires extends FabricRouting {
  /** The width was sought, and not given. */
  readonly isLeast: boolean;
  /** In ns. Absent while nets are open. */
  readonly timing?: Timing;
}

export interface FabricLayout {
  readonly fabric: Fabric;
  readonly netlist: PackedNetlist;
  /** The site of each block. */
  readonly sites: Int32Array;
  /** For each block, the site that it had to keep, or `NONE`. Absent without locks. */
  readonly locked?: Int32Array;
  readonly method: FabricMethod;
  /** Absent if the design is only placed. */
  readonly routing?: FabricWires;
}

/** A module on a fabric. Lengths are in tiles, and `wires.payers` has the origin of each net. */
export class FabricFigures {
  /** For each net. */
  readonly halfPerimeters: Float64Array;
  readonly halfPerimeter: number;
  readonly wires: WireCosts;
  /** Only once it is routed. */
  readonly routedWires?: WireCosts;
  /** The tile of each block. */
  private readonly tiles: Placement;
  private knownNames?: FabricNames;

  constructor(
    readonly figures: ModuleFigures,
    readonly layout: FabricLayout,
  ) {
    const { fabric, netlist, sites, routing } = layout;
    const { costs } = figures;
    this.tiles = {
      x: Float64Array.from(sites, (site) => fabric.x[site]),
      y: Float64Array.from(sites, (site) => fabric.y[site]),
    };
    this.halfPerimeters = new Float64Array(netlist.graph.netCount).map((_, net) =>
      halfPerimeterOf(netlist.graph, this.tiles, net),
    );
    this.halfPerimeter = this.halfPerimeters.reduce((sum, length) => sum + length, 0);
    const nets = { mappedNets: netlist.mappedNets, payers: chargePackedNets(costs, netlist) };
    this.wires = new WireCosts(costs, nets, this.halfPerimeters);
    this.routedWires = routing && new WireCosts(costs, nets, routing.netLengths);
  }

  get steiner(): number {
    const { lengths } = steinerForestOf(this.layout.netlist.graph, this.tiles, new Budget());
    return lengths.reduce((sum, length) => sum + length, 0);
  }

  /** For each block, a node of the flattened module, or `NONE`. */
  get blockPayers(): Int32Array {
    return chargeBlocks(this.figures.costs, this.layout.netlist);
  }

  get names(): FabricNames {
    return (this.knownNames ??= namesOnFabric(this.figures, this.layout.netlist));
  }
}

import { appendTo } from '../../append-to';
import type { Library } from '../../library/library';
import type { MappedCircuit } from '../../mapping/mapped-circuit';
import { NONE } from '../../netlist/circuit';
import { type Constraints, noConstraints } from '../../timing/constraints';
import { DelayGraph } from '../../timing/delay-graph';
import type { TimedPath } from '../../timing/paths';
import type { RcTrees } from '../../timing/rc-trees';
import {
  criticalPathOf,
  slacksToLongest,
  timeGraph,
  type Timing,
} from '../../timing/static-timing';
import type { MappedNetlist } from '../mapped-netlist';
import type { Hypergraph } from '../partition/hypergraph';
import { type CriticalWire, criticalWiresOf } from './critical-wires';
import { drivesOf, type NetUrgency, sensitivitiesOf } from './net-weights';
import { edgeLengthOf, type SteinerForest } from './steiner-forest';
import type { Parasitics } from './technology';

/** The cells behind a placement problem. */
export interface TimedCircuit {
  readonly mapped: MappedCircuit;
  readonly library: Library;
  readonly constraints?: Constraints;
  readonly netlist: Pick<MappedNetlist, 'mappedNets' | 'sinkObjects'>;
}

/** The arrays of `Timing` are by net of the mapped circuit. */
export interface WiredTiming extends Timing, NetUrgency {
  readonly parasitics: Parasitics;
  /** By net of the layout: the resistance of its driver, and all that it drives. */
  readonly netDrives: Float64Array;
  readonly netLoads: Float64Array;
  /** The path of the least slack, or else the longest; and the wire of each net on it. */
  readonly criticalPath?: TimedPath;
  readonly criticalWires: readonly CriticalWire[];
}

export function timeWithWires(
  circuit: TimedCircuit,
  nets: Hypergraph,
  forest: SteinerForest,
  parasitics: Parasitics,
): WiredTiming {
  const { mapped, library, constraints = noConstraints, netlist } = circuit;
  const trees = rcTreesOf(circuit, nets, forest, parasitics);
  const graph = new DelayGraph(mapped, library, constraints, trees);
  const timing = timeGraph(graph, constraints);
  const isClocked = timing.slack < Infinity;
  const slacks = isClocked ? timing.slacks! : slacksToLongest(graph);
  const criticalPath = criticalPathOf(timing);
  const wiring = { graph, trees, forest, mappedNets: netlist.mappedNets, parasitics };
  const netDrives = drivesOf(graph, netlist.mappedNets);
  const netLoads = Float64Array.from(netlist.mappedNets, (net) => graph.loads[2 * net]);
  return {
    ...timing,
    parasitics,
    netDrives,
    netLoads,
    netSlacks: Float64Array.from(netlist.mappedNets, (net) => slacks[net]),
    netSensitivities: sensitivitiesOf(netDrives, netLoads, nets, parasitics),
    criticalPath,
    criticalWires: criticalPath === undefined ? [] : criticalWiresOf(criticalPath, wiring),
  };
}

export function rcTreesOf(
  { mapped, netlist }: TimedCircuit,
  { netCount, netStart, netCells }: Hypergraph,
  forest: SteinerForest,
  { resistance, capacitance }: Parasitics,
): RcTrees {
  const { cellCount, pinStart, pins, sinkNets } = mapped;
  const nets = new Int32Array(forest.parents.length);
  const pinNodes = new Int32Array(pins.length).fill(NONE);
  const sinkNodes = new Int32Array(sinkNets.length).fill(NONE);
  const sinksOfObject = new Map<number, number[]>();
  netlist.sinkObjects.forEach((object, sink) => {
    if (object !== NONE) appendTo(sinksOfObject, object, sink);
  });
  for (let net = 0; net < netCount; net++) {
    const mappedNet = netlist.mappedNets[net];
    nets.fill(mappedNet, forest.nodeStart[net], forest.nodeStart[net + 1]);
    for (let member = netStart[net]; member < netStart[net + 1]; member++) {
      const object = netCells[member];
      const node = forest.pinNodes[member];
      if (object < cellCount) {
        for (let pin = pinStart[object]; pin < pinStart[object + 1]; pin++) {
          if (pins[pin] === mappedNet) pinNodes[pin] = node;
        }
      } else {
        for (const sink of sinksOfObject.get(object) ?? []) {
          if (sinkNets[sink] === mappedNet) sinkNodes[sink] = node;
        }
      }
    }
  }
  const lengths = forest.x.map((_, node) => edgeLengthOf(forest, node));
  return {
    nets,
    parents: forest.parents,
    resistances: lengths.map((length) => length * resistance.value),
    capacitances: lengths.map((length) => length * capacitance.value),
    pinNodes,
    sinkNodes,
  };
}

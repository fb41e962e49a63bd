import {
  DEFAULT_DELAYS,
  fabricFor,
  ISLAND,
  LOGIC_SITE,
  PAD_SITE,
  type Fabric,
  type GraphDescription,
  type GraphSite,
} from '../../engine/layout/fabric/fabric';
import type { JointProblem } from '../../engine/layout/joint/joint';
import type { BlockNetlist } from '../../engine/layout/packing/packed-netlist';
import { HypergraphBuilder } from '../../engine/layout/partition/hypergraph';
import { NONE } from '../../engine/netlist/circuit';
import { Random } from '../../engine/random';

/** Each net lists its blocks, the driver first. */
export function netlistOf(
  types: readonly number[],
  nets: readonly (readonly number[])[],
  typeNames: readonly string[] = ['logic', 'pad'],
): BlockNetlist {
  const builder = new HypergraphBuilder(types.length, nets.length, nets.flat().length);
  for (const net of nets) {
    for (const block of net) builder.addPin(block);
    builder.endNet(1);
  }
  return {
    blockCount: types.length,
    typeNames,
    types: Int32Array.from(types),
    graph: builder.finish(),
  };
}

export function graphFabricOf(
  wireCount: number,
  switches: GraphDescription['switches'],
  sites: readonly Pick<GraphSite, 'type' | 'inputs' | 'outputs'>[],
): Fabric {
  const description: GraphDescription = {
    kind: 'graph',
    name: 'graph',
    block: { lutSize: 3, luts: 1, inputs: 3 },
    delays: DEFAULT_DELAYS,
    wires: Array.from({ length: wireCount }, (_, wire) => ({ name: `w${wire}`, length: 1 })),
    switches,
    sites: sites.map((site, x) => ({ ...site, name: `s${x}`, x, y: 0 })),
  };
  return fabricFor(description, { logic: 0, pads: 0 });
}

export const several = <Item>(count: number, make: (index: number) => Item): Item[] =>
  Array.from({ length: count }, (_, index) => make(index));

/** Gates read two or three earlier signals, and those that none reads are outputs. */
function randomCircuit(inputs: number, gates: number, random: Random): BlockNetlist {
  const nets = several(inputs + gates, (block) => [block]);
  const types = nets.map((_, block) => (block < inputs ? PAD_SITE : LOGIC_SITE));
  for (let gate = inputs; gate < nets.length; gate++)
    for (const read of random.permutation(gate).subarray(0, 2 + random.below(2)))
      nets[read].push(gate);
  for (const net of nets.slice(inputs)) if (net.length === 1) net.push(types.push(PAD_SITE) - 1);
  return netlistOf(
    types,
    nets.filter((net) => net.length > 1),
  );
}

const countOf = ({ types }: BlockNetlist, type: number): number =>
  types.filter((each) => each === type).length;

/** At most one spare site of each type and a few more wires than nets. A pin reaches two. */
function sparseGraphFor(netlist: BlockNetlist, random: Random): Fabric {
  const wireCount = netlist.graph.netCount + 1 + random.below(3);
  const someWires = (count: number): number[] => [
    ...random.permutation(wireCount).subarray(0, count),
  ];
  const pins = (count: number): number[][] => several(count, () => someWires(2));
  const sitesOf = (
    type: number,
    inputs: number,
    outputs: number,
  ): Omit<GraphSite, 'name' | 'x' | 'y'>[] =>
    several(countOf(netlist, type) + random.below(2), () => ({
      type,
      inputs: pins(inputs),
      outputs: pins(outputs),
    }));
  const switches = several(wireCount >> 1, () => someWires(2) as [number, number]);
  return graphFabricOf(wireCount, switches, [
    ...sitesOf(LOGIC_SITE, 3, 1),
    ...sitesOf(PAD_SITE, 1, 0),
  ]);
}

/** A random circuit of 3 to 5 gates on a random graph. Every third has a block and a wire locked. */
export function graphCase(seed: number): JointProblem {
  const random = new Random(seed);
  const netlist = randomCircuit(2 + random.below(2), 3 + random.below(3), random);
  const fabric = sparseGraphFor(netlist, random);
  if (seed % 3 !== 0) return { fabric, netlist };
  const locked = new Int32Array(netlist.blockCount).fill(NONE);
  locked[0] = fabric.siteCount - 1;
  return {
    fabric,
    netlist,
    locked,
    lockedWires: [{ wire: 0, net: random.below(netlist.graph.netCount) }],
  };
}

/** A random circuit of 3 or 4 gates on an island of 3 × 2 tiles with one track, and up to two dead wires. */
export function islandCase(seed: number): JointProblem {
  const random = new Random(seed);
  const netlist = randomCircuit(2 + random.below(2), 3 + random.below(2), random);
  const description = { ...ISLAND, pads: 1, size: { columns: 3, rows: 2 } };
  const dead = [...random.permutation(17).subarray(0, random.below(3))];
  return {
    fabric: fabricFor(description, { logic: 0, pads: 0 }),
    netlist,
    channelWidth: 1,
    lockedWires: dead.map((wire) => ({ wire, net: NONE })),
  };
}

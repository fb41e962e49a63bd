import { becomesBlock } from '../../netlist/memories';
import type { Module } from '../../netlist/netlist';
import type { KnownNets } from '../known-nets';
import type { MemoryDecision, Obstacle } from './decision';
import { findMemoryPorts, type MemoryPorts } from './ports';
import { isClocked } from './read-ports';
import type { FamilyMemories } from './shapes';
import { columnsByEnable, fits, tile, type Tiling } from './tiling';

export interface MemoryPlan {
  readonly decision: MemoryDecision;
  readonly ports: MemoryPorts;
  /** Absent if it takes none of the family's memories. */
  readonly tiling?: Tiling;
}

/** Chooses the cheapest form for each memory of a flat module. It changes nothing. */
export function planMemories(
  module: Module,
  known: KnownNets,
  family: FamilyMemories,
): MemoryPlan[] {
  return findMemoryPorts(module, known).map((ports) => plan(ports, family));
}

function plan(ports: MemoryPorts, family: FamilyMemories): MemoryPlan {
  const { node } = ports;
  if (ports.reads.length === 0) {
    const whyNoBlockRam: Obstacle = { reason: 'unused', node };
    return { ports, decision: { node, becomes: 'nothing', cost: 0, uses: {}, whyNoBlockRam } };
  }
  const plain = withoutBlocks(ports, family);
  const tiling = family.shapes
    .filter((shape) => fits(shape, ports))
    .map((shape) => tile(shape, ports))
    .sort((first, second) => first.cost - second.cost)
    .at(0);
  return tiling && (tiling.cost < plain.cost || plain.becomes === 'blackBox')
    ? { ports, tiling, decision: withBlocks(ports, tiling) }
    : { ports, decision: plain };
}

function withoutBlocks(ports: MemoryPorts, { romBitCost }: FamilyMemories): MemoryDecision {
  const { node, memory, writes } = ports;
  const bits = memory.words * columnsByEnable(ports).flat().length;
  const common = { node, whyNoBlockRam: obstacleOf(ports) };
  if (becomesBlock(memory, 'registers'))
    return { ...common, becomes: 'blackBox', cost: bits, uses: {} };
  return writes.length === 0
    ? { ...common, becomes: 'logic', cost: bits * romBitCost, uses: {} }
    : { ...common, becomes: 'flipFlops', cost: bits, uses: { flipFlops: bits } };
}

function withBlocks(ports: MemoryPorts, { shape, count, cost }: Tiling): MemoryDecision {
  const { name, kind, uses } = shape.primitive;
  return {
    node: ports.node,
    becomes: kind,
    cost,
    uses: Object.fromEntries(Object.entries(uses).map(([what, each]) => [what, each * count])),
    blocks: { primitive: name, count, words: 2 ** shape.addressBits, width: shape.width },
    ...(kind !== 'blockRam' && { whyNoBlockRam: obstacleOf(ports) }),
  };
}

function obstacleOf({ node, reads, writeObstacle }: MemoryPorts): Obstacle {
  const obstacles = reads.flatMap(({ timing }) => (isClocked(timing) ? [] : [timing]));
  return writeObstacle ?? obstacles.at(0) ?? { reason: 'cheaperWithout', node };
}

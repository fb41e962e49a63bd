import { NONE } from '../../netlist/circuit';
import type { MemoryPorts } from './ports';
import { isClocked, type ReadPort } from './read-ports';
import type { MemoryShape } from './shapes';
import { isSameAddress } from './write-ports';

/** Costs of the logic round the blocks, in the unit of `FamilyMemories`. */
const MULTIPLEXER_INPUT_COST = 0.5;
const DECODER_OUTPUT_COST = 0.5;
const BYPASS_COST = 2;
const DELAYED_WRITE_COST = 6;

/** A memory laid out on blocks of one shape. Each copy is a grid of `rows` by `slices`. */
export interface Tiling {
  readonly shape: MemoryShape;
  /** For each block across the word, the column of the memory that each of its bits holds, or `NONE`. */
  readonly slices: readonly (readonly number[])[];
  readonly rows: number;
  /** The ports that each copy serves. */
  readonly copies: readonly (readonly ReadPort[])[];
  readonly count: number;
  readonly cost: number;
}

export function fits(shape: MemoryShape, { reads, writes, writeObstacle }: MemoryPorts): boolean {
  if (writeObstacle) return false;
  if (shape.primitive.kind === 'blockRam') return reads.every(({ timing }) => isClocked(timing));
  const readsWhereItWrites = (): boolean =>
    reads.every((read) => writes.every((write) => isSameAddress(read.address, write.address)));
  return writes.length > 0 && (!shape.hasOneAddress || readsWhereItWrites());
}

/**
 * What keeps a port's behaviour when the word that it reads is written. A bypass gives the new
 * value. It gives the old one if the writes reach both it and the block a cycle late.
 */
export function collisionLogic(
  { primitive }: MemoryShape,
  { timing }: ReadPort,
): 'none' | 'bypass' | 'lateBypass' {
  if (primitive.kind === 'lutRam' || !isClocked(timing) || timing.onCollision === 'any')
    return 'none';
  if (timing.onCollision === 'new') return 'bypass';
  return primitive.readsOldValue ? 'none' : 'lateBypass';
}

export function tile(shape: MemoryShape, ports: MemoryPorts): Tiling {
  const groups = columnsByEnable(ports);
  const lanes = groups.flatMap((columns) => chunks(columns, shape.laneWidth));
  const places = lanes.flatMap((lane) =>
    Array.from({ length: shape.laneWidth }, (_, bit) => lane[bit] ?? NONE),
  );
  const slices = chunks(places, shape.width);
  const rows = Math.ceil(ports.memory.words / 2 ** shape.addressBits);
  const copies = chunks(ports.reads, shape.readPorts ?? 1);
  const count = copies.length * rows * slices.length;
  const collisionCosts = {
    none: 0,
    bypass: BYPASS_COST,
    lateBypass: BYPASS_COST + DELAYED_WRITE_COST,
  };
  let cost = count * shape.primitive.cost;
  if (rows > 1 && ports.writes.length > 0) cost += rows * groups.length * DECODER_OUTPUT_COST;
  for (const port of ports.reads) {
    cost += (rows - 1) * groups.flat().length * MULTIPLEXER_INPUT_COST;
    cost += collisionCosts[collisionLogic(shape, port)];
  }
  return { shape, slices, rows, copies, count, cost };
}

/** The columns that are read, in groups that are written together. */
export function columnsByEnable({ reads, writes }: MemoryPorts): number[][] {
  const columns = new Set(reads.flatMap(({ bits }) => bits.map(({ column }) => column)));
  const groups = new Map<string, number[]>();
  for (const column of [...columns].sort((first, second) => first - second)) {
    const key = writes.map(({ enable }) => enable[column]).join();
    (groups.get(key) ?? groups.set(key, []).get(key)!).push(column);
  }
  return [...groups.values()];
}

export function chunks<Item>(items: readonly Item[], size: number): Item[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, chunk) =>
    items.slice(chunk * size, (chunk + 1) * size),
  );
}

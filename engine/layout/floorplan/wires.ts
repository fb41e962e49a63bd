import { HypergraphBuilder } from '../partition/hypergraph';
import type { Placement } from '../problem';
import type { BlockWires } from './problem';

export interface BlockNet {
  /** Blocks, and terminals after them. One may be listed twice. */
  readonly members: readonly number[];
  readonly weight: number;
}

/** Nets of the same members, such as the bits of a bus, become one with the sum of their weights. */
export function wiresOf(nets: readonly BlockNet[], given: Placement): BlockWires {
  const merged = new Map<string, { members: number[]; weight: number; count: number }>();
  for (const net of nets) {
    const members = [...new Set(net.members)].sort((one, other) => one - other);
    if (members.length < 2) continue;
    const key = members.join();
    const { weight = 0, count = 0 } = merged.get(key) ?? {};
    merged.set(key, { members, weight: weight + net.weight, count: count + 1 });
  }
  const kept = [...merged.values()];
  const pinCount = kept.reduce((sum, { members }) => sum + members.length, 0);
  const builder = new HypergraphBuilder(given.x.length, kept.length, pinCount);
  for (const { members, count } of kept) {
    for (const member of members) builder.addPin(member);
    builder.endNet(count);
  }
  const netWeights = Float64Array.from(kept, ({ weight }) => weight);
  return { graph: builder.finish(), netWeights, given };
}

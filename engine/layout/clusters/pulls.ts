import { LARGEST_TREE } from './net-costs';
import type { Territories } from './territories';

/** A cluster's nets. Those that reach the same other groups are one pull. */
export interface Pulls {
  readonly weights: Float64Array;
  /** Pull `p` reaches the groups from `members[start[p]]` on. */
  readonly start: Int32Array;
  readonly members: Int32Array;
  /** All of those groups, once each. */
  readonly neighbours: Int32Array;
}

export function pullsOn(
  { graph, nets }: Territories,
  cluster: number,
  weights: Float64Array,
): Pulls {
  const pulls = new Map<string, { others: number[]; weight: number }>();
  for (const net of graph.cellNets.subarray(
    graph.cellStart[cluster],
    graph.cellStart[cluster + 1],
  )) {
    const groups = graph.netCells.subarray(graph.netStart[net], graph.netStart[net + 1]);
    if (groups.length > LARGEST_TREE) continue;
    const others = [...groups.filter((group) => group !== cluster).sort()];
    const weight = weights[nets[net]] + (pulls.get(others.join())?.weight ?? 0);
    pulls.set(others.join(), { others, weight });
  }
  const all = [...pulls.values()];
  const start = new Int32Array(all.length + 1);
  all.forEach(({ others }, pull) => (start[pull + 1] = start[pull] + others.length));
  const members = Int32Array.from(all.flatMap(({ others }) => others));
  return {
    weights: Float64Array.from(all, ({ weight }) => weight),
    start,
    members,
    neighbours: Int32Array.from(new Set(members)),
  };
}

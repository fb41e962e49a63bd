import type { RoutingGraph, RoutingNets } from '../../../../engine/layout/routing/graph';
import { Random } from '../../../../engine/random';

export interface Resource {
  readonly heads: number[];
  /** Left, bottom, right and top. */
  readonly box?: number[];
  readonly cost?: number;
}

/** Each node takes one net. */
export function routingGraphOf(resources: Resource[]): RoutingGraph {
  const side = (at: number) => Float32Array.from(resources, ({ box }) => box?.[at] ?? 0);
  const edgeStart = new Int32Array(resources.length + 1);
  resources.forEach(({ heads }, node) => (edgeStart[node + 1] = edgeStart[node] + heads.length));
  return {
    nodeCount: resources.length,
    edgeStart,
    edgeHeads: Int32Array.from(resources.flatMap(({ heads }) => heads)),
    capacities: new Int32Array(resources.length).fill(1),
    costs: Float32Array.from(resources, ({ cost }) => cost ?? 1),
    left: side(0),
    bottom: side(1),
    right: side(2),
    top: side(3),
  };
}

export function netsOf(nets: number[][]): RoutingNets {
  const netStart = new Int32Array(nets.length + 1);
  nets.forEach((net, index) => (netStart[index + 1] = netStart[index] + net.length));
  return { netCount: nets.length, netStart, terminals: Int32Array.from(nets.flat()) };
}

const INPUTS = 4;

/**
 * A square of blocks with one output and four inputs, each fed by a block nearby. From each block
 * `tracks` one-way wires lead to each neighbour, and a wire that turns changes its track.
 */
export function fabricOf(side: number, tracks: number, reach: number) {
  const [stepX, stepY] = [
    [1, 0, -1, 0],
    [0, 1, 0, -1],
  ];
  const perBlock = 1 + INPUTS + 4 * tracks;
  const blockAt = (x: number, y: number) => (y * side + x) * perBlock;
  const isInside = (x: number, y: number) => Math.min(x, y) >= 0 && Math.max(x, y) < side;
  const range = (first: number, count: number) =>
    Array.from({ length: count }, (_, at) => first + at);
  const random = new Random(1);
  const resources: Resource[] = [];
  const nets = range(0, side * side).map((block) => [block * perBlock]);
  for (let block = 0; block < side * side; block++) {
    const [x, y] = [block % side, Math.floor(block / side)];
    const box = [x, y, x, y];
    resources.push({ box, heads: range(blockAt(x, y) + 1 + INPUTS, 4 * tracks) });
    for (let input = 0; input < INPUTS; input++) {
      const [fromX, fromY] = [x, y].map((at) => at + random.below(2 * reach + 1) - reach);
      if (isInside(fromX, fromY)) nets[fromY * side + fromX].push(resources.length);
      resources.push({ box, heads: [] });
    }
    for (let wire = 0; wire < 4 * tracks; wire++) {
      const way = Math.floor(wire / tracks);
      const [toX, toY] = [x + stepX[way], y + stepY[way]];
      const next = blockAt(toX, toY) + 1;
      const onward = [-1, 0, 1].map(
        (turn) =>
          next + INPUTS + ((way + turn + 4) % 4) * tracks + ((wire + turn + tracks) % tracks),
      );
      const heads = isInside(toX, toY) ? [...onward, ...range(next, INPUTS)] : [];
      resources.push({ box: [toX, toY, toX, toY], heads });
    }
  }
  return { resources, nets };
}

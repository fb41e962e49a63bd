import type { Rectangle } from '../problem';
import type { Vertex } from './cluster-tree';
import type { Plan } from './plan-curves';

export interface Room extends Rectangle {
  /** The cluster's shape. */
  readonly plan: Plan;
}

const leavesOf = (plan: Plan): number[] => plan.parts?.flatMap(leavesOf) ?? [plan.cluster!];

/**
 * Traces a floorplan down to a room for each cluster. Each part gets space by its cells' width, so
 * the rooms fill the outline evenly, and takes the side to which its wires pull it.
 */
export function roomsOf(whole: Plan, outline: Rectangle, vertices: readonly Vertex[]): Room[] {
  const centres = { x: vertices.map(({ x }) => x), y: vertices.map(({ y }) => y) };
  const rooms: Room[] = [];
  const queue: Room[] = [];
  const enter = (room: Room): void => {
    queue.push(room);
    for (const cluster of leavesOf(room.plan)) {
      centres.x[cluster] = (room.left + room.right) / 2;
      centres.y[cluster] = (room.bottom + room.top) / 2;
    }
  };
  enter({ ...outline, plan: whole });
  for (const room of queue) {
    const { cluster, parts, isStacked } = room.plan;
    if (parts === undefined) {
      rooms[cluster!] = room;
      continue;
    }
    const along = isStacked ? centres.y : centres.x;
    const [first, second] = parts
      .map((plan) => ({ plan, ...demandOf(leavesOf(plan), vertices, along) }))
      .sort((one, other) => one.pull / one.width - other.pull / other.width);
    const [low, high] = isStacked ? (['bottom', 'top'] as const) : (['left', 'right'] as const);
    const cut = room[low] + ((room[high] - room[low]) * first.width) / (first.width + second.width);
    enter({ ...room, [high]: cut, plan: first.plan });
    enter({ ...room, [low]: cut, plan: second.plan });
  }
  return rooms;
}

function demandOf(
  clusters: readonly number[],
  vertices: readonly Vertex[],
  along: readonly number[],
): { width: number; pull: number } {
  let [width, pull] = [0, 0];
  for (const cluster of clusters) {
    width += vertices[cluster].width;
    for (const { other, weight } of vertices[cluster].links)
      pull += weight * Math.sign(along[other] - along[cluster]);
  }
  return { width, pull };
}

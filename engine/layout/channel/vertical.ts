import type { Channel } from '../../../protocol/channels';
import type { Budget } from '../../budget';
import { columnsByNet } from './horizontal';

/** A piece of a net that keeps to one track. */
export interface Segment {
  readonly net: number;
  readonly left: number;
  readonly right: number;
  readonly joints: readonly Joint[];
}

/** One vertical wire, with the segments that it joins. It reaches no edge if it is only a dogleg. */
export interface Joint {
  readonly net: number;
  readonly column: number;
  readonly reachesTop: boolean;
  readonly reachesBottom: boolean;
  readonly segments: Set<Segment>;
}

export type Direction = 'above' | 'below';

/**
 * The vertical constraint graph. Each column has a stack of joints, and the segments of one must lie
 * above those of all later ones.
 */
export class VerticalConstraints {
  readonly segments = new Set<Segment>();
  /** By column, from the top down. */
  readonly stacks: Joint[][];

  /** With `splitsAtPins`, a net has a segment between each two of its columns (Deutsch). */
  constructor(channel: Channel, splitsAtPins: boolean) {
    const { top, bottom } = channel;
    this.stacks = [[], ...top.map((net, index) => pinJointsOf(net, bottom[index], index + 1)), []];
    for (const [net, columns] of columnsByNet(channel)) {
      const step = splitsAtPins ? 1 : columns.length - 1;
      for (let first = 0; first + 1 < columns.length; first += step) {
        const own = columns.slice(first, first + step + 1);
        const joints = own.flatMap((column) => this.stacks[column].filter((at) => at.net === net));
        this.add({ net, left: own[0], right: own[step], joints });
      }
    }
  }

  add(segment: Segment): void {
    this.segments.add(segment);
    for (const joint of segment.joints) joint.segments.add(segment);
  }

  remove(segment: Segment): void {
    this.segments.delete(segment);
    for (const joint of segment.joints) joint.segments.delete(segment);
  }

  /** The segments that must lie on one side of this one. Some may come twice. */
  neighbours({ joints }: Segment, direction: Direction): Segment[] {
    return joints.flatMap((joint) => {
      const stack = this.stacks[joint.column];
      const place = stack.indexOf(joint);
      return segmentsOf(direction === 'above' ? stack.slice(0, place) : stack.slice(place + 1));
    });
  }

  /** These segments, and all that a chain of constraints puts on one side of them, short of `barrier`. */
  closure(starts: readonly Segment[], direction: Direction, barrier: Segment): Set<Segment> {
    const reached = new Set(starts);
    for (const segment of reached) {
      for (const next of this.neighbours(segment, direction)) {
        if (next !== barrier) reached.add(next);
      }
    }
    return reached;
  }

  /** Yields cycles until none is left. The caller takes a segment of each away, and adds no cycle. */
  *cycles(budget: Budget): Generator<Segment[]> {
    const acyclic = new Set<Segment>();
    for (const start of this.segments) {
      while (this.segments.has(start) && !acyclic.has(start)) {
        const cycle = this.cycleFrom(start, acyclic, budget);
        if (cycle !== undefined) yield cycle;
      }
    }
  }

  private cycleFrom(start: Segment, acyclic: Set<Segment>, budget: Budget): Segment[] | undefined {
    const path = [start];
    const onPath = new Set(path);
    const waiting = [this.neighbours(start, 'below')];
    while (path.length > 0) {
      budget.spend();
      const next = waiting.at(-1)!.pop();
      if (next === undefined) {
        waiting.pop();
        acyclic.add(path.pop()!);
      } else if (!acyclic.has(next)) {
        if (onPath.has(next)) return path.slice(path.indexOf(next));
        path.push(next);
        onPath.add(next);
        waiting.push(this.neighbours(next, 'below'));
      }
    }
    return undefined;
  }
}

export const segmentsOf = (joints: readonly Joint[]): Segment[] =>
  joints.flatMap(({ segments }) => [...segments]);

function pinJointsOf(top: number, bottom: number, column: number): Joint[] {
  return [...new Set([top, bottom])]
    .filter((net) => net !== 0)
    .map((net) => ({
      net,
      column,
      reachesTop: net === top,
      reachesBottom: net === bottom,
      segments: new Set(),
    }));
}

/** The edges of the graph between whole nets: a net, and one that it must lie above. */
export function netsAbove(channel: Channel): [number, number][] {
  const graph = new VerticalConstraints(channel, false);
  return [...graph.segments]
    .flatMap((upper) =>
      [...new Set(graph.neighbours(upper, 'below'))].map(({ net }): [number, number] => [
        upper.net,
        net,
      ]),
    )
    .sort((first, second) => first[0] - second[0] || first[1] - second[1]);
}

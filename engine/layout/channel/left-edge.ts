import type { Budget } from '../../budget';
import type { Segment, VerticalConstraints } from './vertical';

/** The corner of the channel where the filling starts. */
export interface Corner {
  readonly fromTop: boolean;
  readonly fromLeft: boolean;
}

export interface Assignment {
  readonly tracks: number;
  /** From 1 at the top. */
  readonly trackOf: ReadonlyMap<Segment, number>;
}

/**
 * The constrained left-edge method (Hashimoto and Stevens), on a graph without cycles. Each track in
 * turn takes, from the left, every segment that fits and has all those that must lie above it placed.
 */
export function assignTracks(
  graph: VerticalConstraints,
  { fromTop, fromLeft }: Corner,
  budget: Budget,
): Assignment {
  const [before, after] = fromTop ? (['above', 'below'] as const) : (['below', 'above'] as const);
  const waits = new Map(
    [...graph.segments].map((segment) => [segment, graph.neighbours(segment, before).length]),
  );
  let ready = [...graph.segments].filter((segment) => waits.get(segment) === 0);
  const filled: Set<Segment>[] = [];
  while (ready.length > 0) {
    budget.spend(ready.length);
    const track = fillTrack(ready, fromLeft);
    filled.push(track);
    ready = ready.filter((segment) => !track.has(segment));
    for (const next of [...track].flatMap((segment) => graph.neighbours(segment, after))) {
      waits.set(next, waits.get(next)! - 1);
      if (waits.get(next) === 0) ready.push(next);
    }
  }
  if (!fromTop) filled.reverse();
  const places = filled.flatMap((track, index) =>
    [...track].map((segment) => [segment, index + 1] as const),
  );
  return { tracks: filled.length, trackOf: new Map(places) };
}

/** Two segments of one net may meet in a column. Sorts `ready`. */
function fillTrack(ready: Segment[], fromLeft: boolean): Set<Segment> {
  const startOf = ({ left, right }: Segment): number => (fromLeft ? left : -right);
  const endOf = ({ left, right }: Segment): number => (fromLeft ? right : -left);
  ready.sort((first, second) => startOf(first) - startOf(second) || endOf(second) - endOf(first));
  const track = new Set<Segment>();
  let last: Segment | undefined;
  for (const segment of ready) {
    const gap = segment.net === last?.net ? 0 : 1;
    if (last === undefined || startOf(segment) >= endOf(last) + gap) track.add((last = segment));
  }
  return track;
}

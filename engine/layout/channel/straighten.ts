import type { Budget } from '../../budget';
import type { Assignment } from './left-edge';
import { type Segment, segmentsOf, type VerticalConstraints } from './vertical';

/**
 * Left edge lifts each segment as far as it can, also where that saves nothing. This moves one to the
 * track of a segment that it meets, wherever there is room and a dogleg goes.
 */
export function straighten(
  graph: VerticalConstraints,
  assignment: Assignment,
  budget: Budget,
): Assignment {
  const trackOf = new Map(assignment.trackOf);
  const onTrack = Array.from({ length: assignment.tracks + 1 }, () => new Set<Segment>());
  for (const [segment, track] of trackOf) onTrack[track].add(segment);
  const fits = (segment: Segment, track: number): boolean => {
    budget.spend(onTrack[track].size);
    return (
      graph.neighbours(segment, 'above').every((upper) => trackOf.get(upper)! < track) &&
      graph.neighbours(segment, 'below').every((lower) => trackOf.get(lower)! > track) &&
      [...onTrack[track]].every((other) => areApart(segment, other))
    );
  };
  const move = (segment: Segment): boolean => {
    const met = segmentsOf(segment.joints).flatMap((other) =>
      other === segment ? [] : trackOf.get(other)!,
    );
    const present = trackOf.get(segment)!;
    const track = met.includes(present) ? undefined : met.find((each) => fits(segment, each));
    if (track === undefined) return false;
    onTrack[present].delete(segment);
    onTrack[track].add(segment);
    trackOf.set(segment, track);
    return true;
  };
  // Each move joins two segments and parts none, so this ends.
  for (let hasMoved = true; hasMoved;) {
    hasMoved = false;
    for (const segment of graph.segments) hasMoved = move(segment) || hasMoved;
  }
  const filled = onTrack.filter(({ size }) => size > 0);
  filled.forEach((track, index) => track.forEach((segment) => trackOf.set(segment, index + 1)));
  return { tracks: filled.length, trackOf };
}

function areApart(one: Segment, other: Segment): boolean {
  const gap = one.net === other.net ? 0 : 1;
  return one.left >= other.right + gap || other.left >= one.right + gap;
}

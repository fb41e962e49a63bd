import type { Budget } from '../../budget';
import { type Joint, type Segment, segmentsOf, type VerticalConstraints } from './vertical';

/** Of a longer cycle, only this many segments are tried for a dogleg. */
const MOST_TRIED = 16;

/** A cycle that stayed, and the segment that was left out for it. */
export interface Loss {
  readonly cycle: readonly Segment[];
  readonly segment: Segment;
}

/** A place for a dogleg, and the columns of wire that it adds by lying outside its segment. */
interface Dogleg {
  readonly segment: Segment;
  readonly column: number;
  /** In the column's stack. */
  readonly place: number;
  readonly detour: number;
}

/** Makes the graph acyclic. Doglegs need one whose nets are split at their pins. */
export function breakCycles(graph: VerticalConstraints, doglegs: boolean, budget: Budget): Loss[] {
  const losses: Loss[] = [];
  for (const cycle of graph.cycles(budget)) {
    const dogleg = doglegs ? bestDogleg(graph, cycle, budget) : undefined;
    if (dogleg !== undefined) {
      insert(graph, dogleg);
      continue;
    }
    const segment = mostEntangled(graph, cycle);
    graph.remove(segment);
    losses.push({ cycle, segment });
  }
  return losses.filter((loss) => !restores(graph, loss, budget));
}

/** A later loss may have broken an earlier one's cycle too. */
function restores(graph: VerticalConstraints, { segment }: Loss, budget: Budget): boolean {
  const below = graph.closure(graph.neighbours(segment, 'below'), 'below', segment);
  budget.spend(below.size);
  if (graph.neighbours(segment, 'above').some((upper) => below.has(upper))) return false;
  graph.add(segment);
  return true;
}

function mostEntangled(graph: VerticalConstraints, cycle: readonly Segment[]): Segment {
  const paths = cycle.map(
    (each) => graph.neighbours(each, 'above').length * graph.neighbours(each, 'below').length,
  );
  return cycle[paths.indexOf(paths.reduce((most, count) => Math.max(most, count)))];
}

function bestDogleg(
  graph: VerticalConstraints,
  cycle: readonly Segment[],
  budget: Budget,
): Dogleg | undefined {
  let best: Dogleg | undefined;
  for (const segment of cycle.slice(0, MOST_TRIED)) {
    const dogleg = nearestDogleg(graph, segment, budget);
    if (dogleg !== undefined && dogleg.detour < (best?.detour ?? Infinity)) best = dogleg;
    if (best?.detour === 0) break;
  }
  return best;
}

/**
 * A segment on a cycle has one pin on each edge. A dogleg parts what lies under the one from what
 * lies over the other, and may go wherever its column puts neither half on a cycle.
 */
function nearestDogleg(
  graph: VerticalConstraints,
  segment: Segment,
  budget: Budget,
): Dogleg | undefined {
  const below = graph.closure(graph.neighbours(segment, 'below'), 'below', segment);
  const above = graph.closure(graph.neighbours(segment, 'above'), 'above', segment);
  const fits = (stack: readonly Joint[], place: number): boolean => {
    if (stack[place]?.reachesTop || stack[place - 1]?.reachesBottom) return false;
    const [over, under] = [segmentsOf(stack.slice(0, place)), segmentsOf(stack.slice(place))];
    if (over.some((each) => below.has(each)) || under.some((each) => above.has(each))) return false;
    const lower = graph.closure(under, 'below', segment);
    budget.spend(lower.size);
    return !over.some((each) => lower.has(each));
  };
  const { left, right } = segment;
  for (const column of columnsFrom((left + right) >> 1, graph.stacks.length - 2)) {
    if (column === left || column === right) continue;
    const stack = graph.stacks[column];
    const detour = Math.max(0, left - column, column - right);
    for (let place = 0; place <= stack.length; place++) {
      if (fits(stack, place)) return { segment, column, place, detour };
    }
  }
  return undefined;
}

function* columnsFrom(middle: number, last: number): Generator<number> {
  for (let distance = 0; distance < last; distance++) {
    if (middle - distance >= 1) yield middle - distance;
    if (middle + distance + 1 <= last) yield middle + distance + 1;
  }
}

function insert(graph: VerticalConstraints, { segment, column, place }: Dogleg): void {
  const { net } = segment;
  const dogleg: Joint = {
    net,
    column,
    reachesTop: false,
    reachesBottom: false,
    segments: new Set(),
  };
  graph.stacks[column].splice(place, 0, dogleg);
  graph.remove(segment);
  for (const end of segment.joints) {
    const [left, right] = [Math.min(end.column, column), Math.max(end.column, column)];
    graph.add({ net, left, right, joints: [end, dogleg] });
  }
}

import { type ClusterNode, type Vertex, weightBetween } from './cluster-tree';

/** A floorplan of some clusters: one cluster in some rows, or two floorplans side by side or stacked. */
export interface Plan {
  readonly width: number;
  readonly height: number;
  /** The delay of its trees and of the wires between them, and the price of its cells. */
  readonly cost: number;
  readonly cluster?: number;
  readonly parts?: readonly [Plan, Plan];
  readonly isStacked?: boolean;
}

/** A curve keeps one floorplan for each doubling of width over height, this far either way. */
const MOST_DOUBLINGS = 3;

/**
 * The non-inferior floorplans of a cluster tree, from the leaves up. Each node tries every slicing
 * of its children. `spacePrice` is the cost of 1 µm² of outline, whether cells fill it or not.
 */
export function planCurveOf(
  { clusters, children }: ClusterNode,
  vertices: readonly Vertex[],
  shapesOf: (cluster: number) => Plan[],
  spacePrice: number,
): Plan[] {
  if (children.length === 0) return shapesOf(clusters[0]);
  const weights = children.map((one) =>
    children.map((other) =>
      one === other ? 0 : weightBetween(vertices, one.clusters, other.clusters),
    ),
  );
  const membersOf = (set: number): number[] =>
    [...children.keys()].filter((child) => (set >> child) & 1);
  // By set of children.
  const curves: Plan[][] = [];
  children.forEach((child, index) => {
    curves[1 << index] = planCurveOf(child, vertices, shapesOf, spacePrice);
  });
  for (let set = 3; set < 1 << children.length; set++) {
    if (curves[set] !== undefined) continue;
    const curve = new Curve(spacePrice);
    for (let some = (set - 1) & set; some > (set ^ some); some = (some - 1) & set) {
      const pairs = membersOf(some).flatMap((one) =>
        membersOf(set ^ some).map((other) => weights[one][other]),
      );
      curve.join(
        curves[some],
        curves[set ^ some],
        pairs.reduce((sum, weight) => sum + weight),
      );
    }
    curves[set] = curve.plans.filter((plan) => plan !== undefined);
  }
  return curves.at(-1)!;
}

class Curve {
  readonly plans: (Plan | undefined)[] = [];
  private readonly scores = new Float64Array(2 * MOST_DOUBLINGS + 1).fill(Infinity);

  constructor(private readonly spacePrice: number) {}

  join(firsts: readonly Plan[], seconds: readonly Plan[], weight: number): void {
    for (const first of firsts) {
      for (const second of seconds) {
        this.offer(first, second, weight, false);
        this.offer(first, second, weight, true);
      }
    }
  }

  /** Between two points of the parts lies half the length across the cut, and a third along it. */
  private offer(first: Plan, second: Plan, weight: number, isStacked: boolean): void {
    const width = isStacked ? Math.max(first.width, second.width) : first.width + second.width;
    const height = isStacked ? first.height + second.height : Math.max(first.height, second.height);
    const length = isStacked ? height / 2 + width / 3 : width / 2 + height / 3;
    const cost = first.cost + second.cost + weight * length;
    const score = cost + this.spacePrice * width * height;
    const doublings = Math.round(Math.log2(width / height));
    const slot = MOST_DOUBLINGS + Math.max(-MOST_DOUBLINGS, Math.min(MOST_DOUBLINGS, doublings));
    if (score >= this.scores[slot]) return;
    this.scores[slot] = score;
    this.plans[slot] = { width, height, cost, parts: [first, second], isStacked };
  }
}

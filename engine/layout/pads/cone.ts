import type { Budget } from '../../budget';
import { assignExactly, denseProblem } from '../assignment';
import type { Placement } from '../problem';
import { isInput, Walker } from './directions';
import { orderOutputs } from './output-order';
import { cellSideOf, type PadMethod, type PadProblem, spareLengthOf } from './pad-method';

/** The places offered to the inputs, for each pad. */
const PLACES_PER_PAD = 1.25;
/** Inputs form a cluster within this share of the number of levels. */
const CLUSTER_REACH = 1 / 8;
/** The bidirected distance between two pads of one gate. */
const ONE_GATE = 2;

/** For one output: the indices of the inputs in its support, rising, and the edges from each input. */
interface Cone {
  readonly support: number[];
  readonly edges: Int32Array;
}

/**
 * Pedram, Chaudhary and Kuh, "I/O pad assignment based on the circuit structure": outputs are ordered
 * by their shared support and spaced by their distances in the netlist. Linear assignment then puts
 * clusters of inputs at distances from the outputs that suit the paths between them.
 */
export const padsByCones: PadMethod = (padProblem, budget) => {
  const { problem, pads, fixedPads, slots } = padProblem;
  const walker = new Walker(problem, budget);
  const inputs = pads.filter((pad) => isInput(problem, pad));
  const movable = pads.filter((pad) => !isInput(problem, pad));
  const outputs = Int32Array.from([
    ...movable,
    ...fixedPads.filter((pad) => !isInput(problem, pad)),
  ]);
  const inputIndices = indicesOf(inputs);
  const cones = Array.from(outputs, (output) => coneOf(output, inputIndices, walker));

  const positions = spaceOutputs(movable, cones, inputs.length, walker, budget);
  for (const [pad, turn] of positions) positions.set(pad, turn * slots.count);
  const along = (axis: 'x' | 'y'): Float64Array =>
    Float64Array.from(outputs, (pad) => {
      const position = positions.get(pad);
      return position === undefined ? problem.given[axis][pad] : slots[axis][slots.wrap(position)];
    });
  const goals = { outputs, cones, x: along('x'), y: along('y') };

  const clusters = clusterInputs(inputIndices, reachOf(cones), walker);
  const placeCount = Math.ceil(PLACES_PER_PAD * pads.length);
  const step = slots.count / placeCount;
  const places = new Int32Array(placeCount).map((_, place) => slots.wrap(place * step));
  const costs = costMatrix(padProblem, inputs, clusters, goals, places);
  assignExactly(denseProblem(costs, placeCount), budget.allowance(Infinity))?.forEach(
    (place, row) => {
      for (const input of clusters[row]) positions.set(inputs[input], places[place]);
    },
  );
  return Float64Array.from(pads, (pad) => positions.get(pad) ?? 0);
};

const indicesOf = (pads: Int32Array): Map<number, number> =>
  new Map(Array.from(pads, (pad, index) => [pad, index]));

function coneOf(output: number, inputs: ReadonlyMap<number, number>, walker: Walker): Cone {
  const support: number[] = [];
  const edges = new Int32Array(inputs.size);
  walker.walk(output, { isForward: false, turns: false }, (pad, distance) => {
    const input = inputs.get(pad);
    if (input === undefined) return;
    support.push(input);
    edges[input] = distance;
  });
  return { support: support.sort((first, second) => first - second), edges };
}

/** Each output's position, as a share of the way round. Unrelated neighbours go close together. */
function spaceOutputs(
  outputs: Int32Array,
  cones: readonly Cone[],
  inputCount: number,
  walker: Walker,
  budget: Budget,
): Map<number, number> {
  const indices = indicesOf(outputs);
  const nearest = (
    from: number,
    candidates: readonly number[],
  ): { output: number; edges: number } => {
    const found = { output: candidates[0], edges: 1 };
    walker.walk(outputs[from], { isForward: false, turns: true }, (pad, edges) => {
      const output = indices.get(pad);
      if (output === undefined || !candidates.includes(output)) return false;
      Object.assign(found, { output, edges });
      return true;
    });
    return found;
  };
  const supports = Array.from(outputs, (_, output) => cones[output].support);
  const order = orderOutputs(
    supports,
    inputCount,
    (...choice) => nearest(...choice).output,
    budget,
  );
  let length = 0;
  const starts = order.map((output, rank) => {
    const start = length;
    length += nearest(output, [order[(rank + 1) % order.length]]).edges;
    return start;
  });
  return new Map(order.map((output, rank) => [outputs[output], starts[rank] / length]));
}

function reachOf(cones: readonly Cone[]): number {
  const levels = Math.max(0, ...cones.map(({ edges }) => Math.max(0, ...edges)));
  return Math.max(ONE_GATE, Math.round(CLUSTER_REACH * levels));
}

/** Groups of inputs in which each two have a bidirected path of at most `mostEdges`. */
export function clusterInputs(
  inputs: ReadonlyMap<number, number>,
  mostEdges: number,
  walker: Walker,
): number[][] {
  const near = Array.from(inputs.keys(), (input) => {
    const others = new Set<number>();
    walker.walk(input, { isForward: true, turns: true, mostEdges }, (pad) => {
      const other = inputs.get(pad);
      if (other !== undefined) others.add(other);
    });
    return others;
  });
  const isClustered = new Uint8Array(inputs.size);
  const clusters: number[][] = [];
  for (let first = 0; first < inputs.size; first++) {
    if (isClustered[first] === 1) continue;
    const cluster = [first];
    for (const other of near[first]) {
      if (isClustered[other] === 0 && cluster.every((each) => near[each].has(other))) {
        cluster.push(other);
      }
    }
    for (const input of cluster) isClustered[input] = 1;
    clusters.push(cluster);
  }
  return clusters;
}

/** The outputs, with their cones and positions. */
interface Goals extends Placement {
  readonly outputs: Int32Array;
  readonly cones: readonly Cone[];
}

/** A row for each cluster and a column for each place. */
function costMatrix(
  { problem, slots, slack }: PadProblem,
  inputs: Int32Array,
  clusters: readonly number[][],
  { outputs, cones, x, y }: Goals,
  places: Int32Array,
): Float64Array {
  const { cellStart, cellNets } = problem.graph;
  const side = cellSideOf(problem);
  const costs = new Float64Array(clusters.length * places.length);
  const rows = new Array<Float64Array>(inputs.length);
  clusters.forEach((cluster, row) => {
    const costsOfRow = costs.subarray(row * places.length, (row + 1) * places.length);
    for (const input of cluster) rows[input] = costsOfRow;
  });
  const distances = new Float64Array(places.length);
  cones.forEach(({ support, edges }, output) => {
    places.forEach((slot, place) => {
      distances[place] = Math.abs(slots.x[slot] - x[output]) + Math.abs(slots.y[slot] - y[output]);
    });
    for (const input of support) {
      const goal = side * edges[input];
      if (slack === undefined) addStructuralCosts(rows[input], distances, goal);
      else {
        // No path between two pads has less slack than either's net.
        const nets = [inputs[input], outputs[output]].map((pad) => cellNets[cellStart[pad]]);
        const spare = Math.max(...nets.map((net) => spareLengthOf(slack, net)));
        addTimingCosts(rows[input], distances, goal, spare);
      }
    }
  });
  return costs;
}

export function addStructuralCosts(
  costs: Float64Array,
  distances: Float64Array,
  goal: number,
): void {
  const scale = 1 / goal;
  for (let place = 0; place < costs.length; place++) {
    const error = 1 - distances[place] * scale;
    costs[place] += error * error;
  }
}

/** A distance is free from the goal up to what the slack has room for. */
export function addTimingCosts(
  costs: Float64Array,
  distances: Float64Array,
  goal: number,
  spare: number,
): void {
  for (let place = 0; place < costs.length; place++) {
    const excess = distances[place] - goal;
    costs[place] += excess <= 0 ? -excess : excess <= spare ? 0 : excess * excess;
  }
}

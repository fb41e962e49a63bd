import type { Budget } from '../../budget';
import { NONE } from '../../netlist/circuit';
import { outlineOf } from '../problem';
import { type ClusterNode, levelizedTreeOf, type Vertex } from './cluster-tree';
import { Draft, type PlacedCells, type Spot } from './draft';
import { type Plan, planCurveOf } from './plan-curves';
import { Pressures } from './pressures';
import { build } from './remap-trees';
import { placeAgain, type Scales } from './repair';
import { type Room, roomsOf } from './rooms';
import { type Solution, SubjectTree } from './subject';
import { findTreeClusters, isTreeCell, type TreeClusters } from './tree-clusters';
import { TreeMapper } from './tree-curves';
import { type Setting, wire, type Wired } from './wired';

/** Each gives one point of the whole circuit's curve of area and delay. */
const PRICES = [0.25, 1];
/** In arcs of the critical path. The whole layout changes, so many paths may become critical. */
const TEMPERATURE = 4;
const MOST_FOLDS = 5;
/** What a net without flow weighs, against the mean. */
const BASE_WEIGHT = 0.25;

/**
 * Floorplans, maps and linearly places the tree clusters in one dynamic program (Salek, Lou and
 * Pedram, "A DSM design flow"). Gives the fastest floorplan that keeps to the area and finds room.
 */
export function planLayout(start: Wired, setting: Setting, scales: Scales): Wired | undefined {
  const temperature = TEMPERATURE * scales.arcDelay;
  const planner = new Planner(new Pressures(start, setting.process, temperature), setting.budget);
  let best: Wired | undefined;
  for (const share of PRICES) {
    const planned = wire(planner.planAt(share * scales.price), setting);
    if (scales.fullnessOf(planned) > 1) continue;
    const pressures = new Pressures(planned, setting.process, temperature);
    const legal = placeAgain(pressures, setting, setting.options.seed, false);
    if (legal && legal.timing.slack > (best?.timing.slack ?? -Infinity)) best = legal;
  }
  return best;
}

class Planner {
  private readonly trees: TreeClusters;
  private readonly subjects: (SubjectTree | undefined)[];
  private readonly vertices: Vertex[];
  private readonly hierarchy: ClusterNode;

  constructor(
    private readonly pressures: Pressures,
    private readonly budget: Budget,
  ) {
    const { wired, process } = pressures;
    const { mapped } = wired;
    const { clusters, roots } = (this.trees = findTreeClusters(mapped, process.library));
    const growths = new Float64Array(mapped.netCount).fill(1);
    this.subjects = roots.map((cell) =>
      isTreeCell(process.library.cells[mapped.types[cell]])
        ? new SubjectTree(pressures, clusters, growths, cell)
        : undefined,
    );
    this.vertices = verticesOf(pressures, this.trees);
    this.hierarchy = levelizedTreeOf(this.vertices, [...roots.keys()]);
  }

  planAt(price: number): PlacedCells {
    const { wired, process, temperature } = this.pressures;
    const { core } = wired.problem;
    const mapper = new TreeMapper(process, temperature, price / temperature, true);
    const solutions = this.subjects.map((tree) => {
      this.budget.spend();
      const solution = tree && mapper.solve(tree.root);
      return solution?.type === NONE ? undefined : solution;
    });
    const shapesOf = (cluster: number): Plan[] => {
      this.budget.spend();
      const [solution, root] = [solutions[cluster], this.subjects[cluster]?.root];
      const cost = solution ? temperature * mapper.costOf(solution, root!, root!.load, 0) : 0;
      const { width } = solution ?? this.vertices[cluster];
      const folds = Math.min(MOST_FOLDS, solution ? cellCountOf(solution) : 1);
      return Array.from({ length: folds }, (_, fold) => {
        return { width: width / (fold + 1), height: (fold + 1) * core.rowHeight, cost, cluster };
      });
    };
    const sum = (figureOf: (type: number) => number): number =>
      wired.mapped.types.reduce((total, type) => total + figureOf(type), 0);
    const spacePrice =
      (price * sum((type) => process.bulks[type])) / sum((type) => process.footprintOf(type));
    const outline = outlineOf(core);
    const aspect = (outline.right - outline.left) / (outline.top - outline.bottom);
    // A floorplan needs the whole of the least outline of the core's proportions that holds it.
    const scoreOf = ({ width, height, cost }: Plan): number =>
      cost + spacePrice * Math.max(width ** 2 / aspect, height ** 2 * aspect);
    const curve = planCurveOf(this.hierarchy, this.vertices, shapesOf, spacePrice);
    const best = curve.reduce((least, plan) => (scoreOf(plan) < scoreOf(least) ? plan : least));
    return this.traceDown(roomsOf(best, outline, this.vertices), solutions);
  }

  private traceDown(
    rooms: readonly Room[],
    solutions: readonly (Solution | undefined)[],
  ): PlacedCells {
    const { wired, process } = this.pressures;
    const placement = { x: wired.placement.x.slice(), y: wired.placement.y.slice() };
    this.trees.clusters.forEach((cluster, cell) => {
      ({ x: placement.x[cell], y: placement.y[cell] } = spotInRoom(rooms[cluster], 1, 0.5));
    });
    const draft = new Draft({ ...wired, placement }, process.library);
    solutions.forEach((solution, cluster) => {
      if (solution === undefined) return;
      const room = rooms[cluster];
      const rows = Math.round(room.plan.height / wired.problem.core.rowHeight);
      build(draft, solution, this.subjects[cluster]!.net, NaN, ({ type }, end) =>
        spotInRoom(room, rows, (end - process.widths[type] / 2) / solution.width),
      );
    });
    return draft.finish();
  }
}

const cellCountOf = ({ type, fanins }: Solution): number =>
  fanins.reduce((sum, fanin) => sum + cellCountOf(fanin), Number(type !== NONE));

/** At some share of a line that winds through the room's rows. */
function spotInRoom({ left, bottom, right, top }: Room, rows: number, share: number): Spot {
  const row = Math.floor(share * rows);
  const along = share * rows - row;
  return {
    x: left + (right - left) * (row % 2 === 0 ? along : 1 - along),
    y: bottom + ((top - bottom) * (row + 0.5)) / rows,
  };
}

/** The clusters, and then the layout's other objects. A net links its driver to each reader. */
function verticesOf(pressures: Pressures, { clusters, roots }: TreeClusters): Vertex[] {
  const { mapped, placement, problem } = pressures.wired;
  const { netStart, netCells } = problem.graph;
  const vertexOf = (object: number): number =>
    clusters[object] ?? roots.length + object - mapped.cellCount;
  const widths = new Float64Array(vertexOf(placement.x.length));
  placement.x.forEach((_, object) => (widths[vertexOf(object)] += problem.widths[object]));
  const vertices = Array.from(widths, (width, vertex): Vertex => {
    const object = roots[vertex] ?? mapped.cellCount + vertex - roots.length;
    return { x: placement.x[object], y: placement.y[object], width, links: [] };
  });
  const costs = pressures.wireCosts();
  const base = BASE_WEIGHT * costs.reduce((sum, cost) => sum + cost / costs.length, 0);
  costs.forEach((cost, net) => {
    const [driver, ...readers] = netCells.subarray(netStart[net], netStart[net + 1]);
    const weight = (base + cost) / readers.length;
    for (const reader of readers) {
      const [from, to] = [vertexOf(driver), vertexOf(reader)];
      if (from === to) continue;
      vertices[from].links.push({
        other: to,
        weight,
        isForward: from < to && problem.endsPaths[reader] === 0,
      });
      vertices[to].links.push({ other: from, weight, isForward: false });
    }
  });
  return vertices;
}

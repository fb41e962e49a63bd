import type { Budget } from '../../budget';
import { type EstimateInput, type Estimates, timingOf } from '../estimates/estimate';
import type { SteinerForest } from '../estimates/steiner-forest';
import { accessPointsOf, obstaclesOf } from './access';
import type { Routes } from './graph';
import { routeNets } from './negotiate';
import { steinerRoutesOf } from './steiner-start';
import {
  graphOfGrid,
  nodeOfEdge,
  tileAt,
  type TileGrid,
  tileGridOf,
  tileUsesOf,
} from './tile-grid';
import { wiresOf } from './wires';

export type RoutingInput = EstimateInput;

/** Plain data. Lengths are in µm. */
export interface GlobalRouting {
  readonly grid: TileGrid;
  /** Net `n` crosses the grid's edges from `edges[edgeStart[n]]` up to those of the next net. */
  readonly edgeStart: Int32Array;
  readonly edges: Int32Array;
  /** The wires from pin to pin, as `timeWithWires` takes them. Each edge of a tree bends at most once. */
  readonly forest: SteinerForest;
  /** For each net, of its wires; and their sum. */
  readonly netLengths: Float64Array;
  readonly length: number;
  /** For each edge of the grid, the nets that cross it. */
  readonly uses: Int32Array;
  /** For each tile, the greatest share of an edge round it that is used: 1 is full. */
  readonly tileUses: Float64Array;
  /** Over all edges, the nets beyond capacity. */
  readonly overflow: number;
  /** The tiles on either side of an edge that is over capacity, the fullest first; and the nets that cross one. */
  readonly overfullTiles: readonly number[];
  readonly overfullNets: readonly number[];
  readonly rounds: number;
  readonly complete: boolean;
  readonly timing: Estimates['timing'];
}

/** The tiles and edges that may be searched, for each pin. It bounds the time of a routing that cannot end. */
const WORK_PER_PIN = 3000;
const LEAST_WORK = 5e6;

/** Starts from Steiner trees, and negotiates for the edges that they overfill. */
export function routeGlobally(input: RoutingInput, budget: Budget): GlobalRouting {
  const { problem, placement, technology = {} } = input;
  const { graph, core } = problem;
  const grid = tileGridOf(core, obstaclesOf(problem, placement), technology);
  const pins = accessPointsOf(problem, placement);
  const terminals = Int32Array.from(pins.x, (x, pin) => tileAt(grid, x, pins.y[pin]));
  const nets = { netCount: graph.netCount, netStart: graph.netStart, terminals };
  const { routes, overflow, overfullNets, rounds, complete, ...negotiation } = routeNets(
    graphOfGrid(grid),
    nets,
    { start: steinerRoutesOf(grid, nets, pins, budget) },
    budget.allowance(LEAST_WORK + WORK_PER_PIN * terminals.length),
  );
  const forest = wiresOf({ tiling: grid, graph, placement, terminals, routes }, budget);
  const uses = negotiation.uses.slice(nodeOfEdge(grid, 0));
  const tileUses = tileUsesOf(grid, uses);
  return {
    grid,
    ...edgesOf(grid, routes),
    forest,
    netLengths: forest.lengths,
    length: forest.lengths.reduce((sum, length) => sum + length, 0),
    uses,
    tileUses,
    overflow,
    overfullTiles: [...tileUses.keys()]
      .filter((tile) => tileUses[tile] > 1)
      .sort((one, other) => tileUses[other] - tileUses[one]),
    overfullNets,
    rounds,
    complete,
    timing: timingOf(input, forest),
  };
}

function edgesOf(
  grid: TileGrid,
  { stepStart, nodes }: Routes,
): Pick<GlobalRouting, 'edgeStart' | 'edges'> {
  const firstEdge = nodeOfEdge(grid, 0);
  return {
    // A route has one more tile than it has edges.
    edgeStart: stepStart.map((step, net) => (step - net) / 2),
    edges: nodes.filter((node) => node >= firstEdge).map((node) => node - firstEdge),
  };
}

import { firstStage, holdTemperature, nextStage, type Schedule } from '../../annealer';
import type { Budget } from '../../budget';
import { Random } from '../../random';
import { meanWeightOf } from '../half-perimeter';
import { repackPads } from '../pads/reassign';
import type { PlacerOptions } from '../placer';
import { copyOf, type Placement, type PlacementProblem } from '../problem';
import { Amoebas } from './amoebas';
import { clusterCells } from './clustering';
import { ClusterMoves } from './moves';
import { NetCosts } from './net-costs';
import { NetTiming } from './net-timing';
import { BINS_IN_CLUSTER, planFor, shareOut } from './plan';
import { Squares } from './squares';
import { Territories } from './territories';

const STEPS = 40;
/** For each cluster, at each temperature. */
const MOVES = { fast: 2, default: 12, high: 50 };
/** The first temperature, in costs of a cluster's wires at the random start, and the last one's share of it. */
const HOT = 0.12;
const COLD = 0.06;
/** The price of an overlap at the first and the last temperature, in costs of the wires for each bin. */
const FIRST_OVERLAP_PRICE = 0.4;
const LAST_OVERLAP_PRICE = 1.2;
/** In sides of a bin. */
const LEAST_OVERLAP_PRICE = 0.1;
const LEAST_RANGE = 2;

export type ClusterShape = 'free' | 'square';

export interface ClustersInput {
  /** It has no movable macros. */
  readonly problem: PlacementProblem;
  readonly placement: Placement;
  readonly options: PlacerOptions;
  readonly shape: ClusterShape;
}

/** It begins with square clusters at random places. */
export class ClusterAnnealing {
  readonly clusters: Int32Array;
  /** For each net, what a unit of its length costs if it must reach the next cluster. */
  readonly worth: Float64Array;
  readonly territories: Territories;
  readonly netCosts: NetCosts;
  readonly moves: ClusterMoves;
  readonly placement: Placement;
  private readonly random: Random;

  constructor(
    private readonly input: ClustersInput,
    budget: Budget,
  ) {
    const { problem, options, shape } = input;
    const random = (this.random = new Random(options.seed));
    const timing = options.delays && new NetTiming(problem, options.delays);
    const { count, bins, binCount } = planFor(problem);
    const span = Math.sqrt(BINS_IN_CLUSTER) * bins.side;
    const worth = problem.netWeights.map(
      (weight, net) => weight + (timing?.costOfLine(net, span) ?? 0) / span,
    );
    const { clusters, sizes } = clusterCells(problem, count, worth, random, budget);
    const territories = new Territories(problem, bins, clusters, shareOut(binCount, sizes));
    const squares = new Squares(territories);
    for (let cluster = 0; cluster < count; cluster++) {
      squares.shape(cluster, random.below(bins.count));
      territories.lay(cluster);
    }
    this.clusters = clusters;
    this.worth = worth;
    this.territories = territories;
    this.placement = copyOf(input.placement);
    territories.exchangeWith(this.placement);
    this.netCosts = new NetCosts(territories, problem.netWeights, timing);
    const shaper = shape === 'free' ? new Amoebas(territories, worth) : squares;
    this.moves = new ClusterMoves(territories, shaper, this.netCosts);
  }

  run(budget: Budget): void {
    const { territories, moves, random } = this;
    const { problem, options } = this.input;
    const schedule = this.schedule();
    const count = MOVES[options.effort] * territories.clusterCount;
    // Clusters without wires must still keep apart.
    const leastPrice = LEAST_OVERLAP_PRICE * meanWeightOf(problem) * territories.bins.side;
    for (let stage = firstStage(schedule); stage.step < schedule.steps;) {
      const growth = (LAST_OVERLAP_PRICE / FIRST_OVERLAP_PRICE) ** (stage.step / schedule.steps);
      const perBin = moves.wireCost / territories.binOfPoint.length;
      moves.overlapPrice = Math.max(leastPrice, FIRST_OVERLAP_PRICE * growth * perBin);
      const tally = holdTemperature(moves, stage, count, random, budget);
      stage = nextStage(schedule, stage, tally);
      if (options.movesPads) this.movePads();
    }
  }

  private schedule(): Schedule {
    const { bins, clusterCount } = this.territories;
    const hot = (HOT * this.moves.wireCost) / clusterCount;
    const leastRange = LEAST_RANGE * bins.side;
    const mostRange = Math.max(leastRange, bins.columns * bins.width, bins.rows * bins.height);
    return { hot, cold: COLD * hot, steps: STEPS, acceptance: 0.2, leastRange, mostRange };
  }

  private movePads(): void {
    this.territories.exchangeWith(this.placement);
    repackPads(this.input.problem, this.placement);
    this.territories.exchangeWith(this.placement);
    this.moves.priceAllNets();
  }
}

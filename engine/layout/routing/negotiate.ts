import type { Budget } from '../../budget';
import type { Routes, RoutingGraph, RoutingNets } from './graph';
import { Maze } from './maze';
import { NetRouter } from './net-router';
import { Prices } from './prices';
import { RoutesBuilder } from './route-tree';

export interface NegotiationOptions {
  /** Routes that connect every net. Without them, the first round finds some. */
  readonly start?: Routes;
  readonly mostRounds?: number;
  /** How far a search may stray from its box at first, in the units of the graph's boxes. It grows each round. */
  readonly margin?: number;
  /** At 1 each search finds a cheapest way. More is faster. */
  readonly eagerness?: number;
  /** Whether to stop once the overflow falls too slowly to end in time. The default is to. */
  readonly givesUp?: boolean;
  /** How many times `mostRounds` that trend may promise. */
  readonly patience?: number;
  /** The most that sharing a node adds to its price, in times its cost. Less keeps the searches short. */
  readonly mostPressure?: number;
  /**
   * Whether what lies well below a congested node stays, which is the default. Where a wire cannot
   * change its track, that would tie the net to the congested one.
   */
  readonly keepsBranches?: boolean;
}

/** The round with the least overflow. */
export interface Negotiation {
  readonly routes: Routes;
  /** For each node, the nets on it. */
  readonly uses: Int32Array;
  /** Over all nodes, the nets beyond capacity. */
  readonly overflow: number;
  /** The nets on a node that is over capacity. */
  readonly overfullNets: readonly number[];
  /** The nets with a terminal that no way leads to. Their routes reach the others. */
  readonly unreachableNets: readonly number[];
  readonly complete: boolean;
  /** How many were run. */
  readonly rounds: number;
}

const MOST_ROUNDS = 100;
const MARGIN = 3;
/** Each round adds this share of the first margin. */
const MARGIN_GROWTH = 0.1;
const EAGERNESS = 1.2;
/** The trend of the overflow tells nothing before so many rounds, nor of so few nets. */
const LEAST_ROUNDS = 8;
const LEAST_TELLING_OVERFLOW = 20;
/** It tells in half as many rounds where the overflow is this share of all the routes' steps. */
const GROSS_OVERFLOW = 0.08;
/** A trend may promise this many times the rounds that there are, since the rising prices steepen it. */
const PATIENCE = 2;

/**
 * McMurchie and Ebeling's PathFinder: nets may share a node, at a price that rises with each round,
 * and those on an overfull node are ripped up and routed again until none is. The budget counts the
 * nodes searched, and ends the negotiation after the round that spends it.
 */
export function routeNets(
  graph: RoutingGraph,
  nets: RoutingNets,
  options: NegotiationOptions,
  budget: Budget,
): Negotiation {
  const { start, mostRounds = MOST_ROUNDS, margin = MARGIN, givesUp = true } = options;
  const rounds = new Rounds(graph, nets, options, budget);
  const { prices, unreachableNets } = rounds;
  let routes = rounds.begin(start, margin);
  let best = { routes: routes.finish(), uses: prices.uses.slice(), overflow: prices.overflow };
  const leastOverflows = [best.overflow];
  const steps = best.routes.nodes.length;
  const horizon = (options.patience ?? PATIENCE) * mostRounds;
  while (best.overflow > 0 && leastOverflows.length < mostRounds && !budget.exhausted) {
    if (givesUp && (unreachableNets.length > 0 || isHopeless(leastOverflows, steps, horizon)))
      break;
    routes = rounds.next(margin * (1 + MARGIN_GROWTH * leastOverflows.length));
    const { overflow } = prices;
    if (overflow < best.overflow)
      best = { routes: routes.finish(), uses: prices.uses.slice(), overflow };
    leastOverflows.push(best.overflow);
  }
  return {
    ...best,
    overfullNets: overfullNetsOf(graph, best.routes, best.uses),
    unreachableNets,
    complete: best.overflow === 0 && unreachableNets.length === 0,
    rounds: leastOverflows.length,
  };
}

/** Carries on the rate at which the overflow fell over the later half of the rounds. */
function isHopeless(overflows: readonly number[], steps: number, horizon: number): boolean {
  const last = overflows.length - 1;
  const leastRounds = overflows[last] > GROSS_OVERFLOW * steps ? LEAST_ROUNDS / 2 : LEAST_ROUNDS;
  if (overflows.length < leastRounds || overflows[last] < LEAST_TELLING_OVERFLOW) return false;
  const middle = last >> 1;
  const rate = Math.log(overflows[middle] / overflows[last]) / (last - middle);
  return last + Math.log(overflows[last]) / rate > horizon;
}

function overfullNetsOf(
  { capacities }: RoutingGraph,
  routes: Routes,
  uses: Int32Array,
): readonly number[] {
  const nets: number[] = [];
  for (let net = 0; net + 1 < routes.stepStart.length; net++) {
    if (isOverfull(routes, net, uses, capacities)) nets.push(net);
  }
  return nets;
}

function isOverfull(
  { stepStart, nodes }: Routes,
  net: number,
  uses: Int32Array,
  capacities: Int32Array,
): boolean {
  for (let step = stepStart[net]; step < stepStart[net + 1]; step++) {
    if (uses[nodes[step]] > capacities[nodes[step]]) return true;
  }
  return false;
}

/** Each round reads the routes from one store and writes them to the other. */
class Rounds {
  readonly prices: Prices;
  readonly unreachableNets: number[] = [];
  private readonly router: NetRouter;
  private routes: RoutesBuilder;
  private spare: RoutesBuilder;

  constructor(
    private readonly graph: RoutingGraph,
    private readonly nets: RoutingNets,
    { eagerness = EAGERNESS, keepsBranches = true, mostPressure }: NegotiationOptions,
    budget: Budget,
  ) {
    this.prices = new Prices(graph, mostPressure);
    const maze = new Maze(graph, this.prices.prices, eagerness, budget);
    this.router = new NetRouter(graph, nets, this.prices, maze, keepsBranches);
    this.routes = new RoutesBuilder(nets.netCount);
    this.spare = new RoutesBuilder(nets.netCount);
  }

  begin(start: Routes | undefined, margin: number): RoutesBuilder {
    const { router } = this;
    for (let net = 0; net < this.nets.netCount; net++) {
      if (start !== undefined) this.lay(start, start.stepStart[net], start.stepStart[net + 1]);
      else {
        if (!router.route(net, margin)) this.unreachableNets.push(net);
        this.lay(router.tree, 0, router.tree.size);
      }
    }
    return this.routes;
  }

  next(margin: number): RoutesBuilder {
    const { router, prices, routes: old } = this;
    prices.endRound();
    [this.routes, this.spare] = [this.spare, old];
    this.routes.clear();
    for (let net = 0; net < this.nets.netCount; net++) {
      if (isOverfull(old, net, prices.uses, this.graph.capacities)) {
        router.reroute(net, old, margin);
        this.lay(router.tree, 0, router.tree.size);
      } else this.routes.add(old, old.stepStart[net], old.stepStart[net + 1]);
    }
    return this.routes;
  }

  private lay(steps: Omit<Routes, 'stepStart'>, first: number, end: number): void {
    this.prices.occupy(steps, first, end, 1);
    this.routes.add(steps, first, end);
  }
}

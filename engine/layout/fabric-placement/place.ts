import { firstStage, holdTemperature, nextStage, type Schedule } from '../../annealer';
import type { Budget } from '../../budget';
import { Random } from '../../random';
import { type Fabric, siteDistancesOf } from '../fabric/fabric';
import type { BlockNetlist } from '../packing/packed-netlist';
import { wireCostOf } from './costs';
import type { FabricPlacement, FabricPlacerOptions } from './placement';
import { ACCEPTANCE, classicRangeAfter, reachOf } from './reach';
import { lockedSitesOf, randomSitesOf } from './start';
import { Swaps } from './swaps';
import { Targets } from './targets';
import type { WireCost } from './wire-cost';

/** The moves for each block. */
const SWEEPS = { fast: 600, default: 6000, high: 30_000 };
const STEPS = 100;
/** The first temperature, in mean changes of cost by a random move in a random placement. */
const HOT = 0.45;
/** The last, in costs of the shortest step. */
const COLD = 0.25;
const PROBES = 500;

export interface FabricPlacerInput extends FabricPlacerOptions {
  readonly netlist: BlockNetlist;
  readonly fabric: Fabric;
  /** The moves for each block, in place of the effort's. */
  readonly sweeps?: number;
  /** A window's range may double or halve at once, as in rows, in place of Betz and Rose's small steps. */
  readonly hasSwingingRange?: boolean;
}

/** One temperature of an annealing. */
export interface AnnealingRecord {
  readonly temperature: number;
  /** The exponent of the weights, or the window's range. */
  readonly reach: number;
  readonly tried: number;
  readonly accepted: number;
}

export interface AnnealedPlacement extends FabricPlacement {
  readonly history: readonly AnnealingRecord[];
}

/**
 * Anneals from a random placement. Both kinds of moves have the same cost, temperatures and number of
 * moves. It is legal whenever the budget ends it. Throws a `FabricError` if there is no legal placement.
 */
export function placeOnFabric(input: FabricPlacerInput, budget: Budget): AnnealedPlacement {
  const { netlist, fabric, locked } = input;
  const random = new Random(input.seed);
  const sites = randomSitesOf(netlist, fabric, locked, random);
  const isLocked = lockedSitesOf(netlist, fabric, locked);
  const distances = siteDistancesOf(fabric, budget);
  const reach = reachOf(fabric, input.moves, distances);
  const targets = new Targets(fabric, reach.distances, isLocked);
  const movable = Int32Array.from(sites.keys()).filter((block) => isLocked[sites[block]] === 0);
  if (movable.length === 0 || netlist.graph.netCount === 0) return { sites, history: [] };
  const cost = wireCostOf(netlist.graph, fabric, distances, sites);
  const swaps = new Swaps(sites, fabric, movable, targets, cost);
  const schedule = scheduleOf(fabric, targets, meanChangeOf(input, sites, movable, cost));
  const count = Math.ceil(((input.sweeps ?? SWEEPS[input.effort]) * movable.length) / STEPS);
  const history: AnnealingRecord[] = [];
  for (let stage = firstStage(schedule); stage.step < STEPS && !budget.exhausted;) {
    targets.weigh((distance, type) => reach.weightOf(distance, type));
    swaps.forget();
    cost.reprice?.();
    // The last step takes nothing that makes it worse.
    const temperature = stage.step === STEPS - 1 ? schedule.cold / 100 : stage.temperature;
    const tally = holdTemperature(swaps, { ...stage, temperature }, count, random, budget);
    history.push({ temperature, reach: reach.setting, ...tally });
    const next = nextStage(schedule, stage, tally);
    stage = input.hasSwingingRange
      ? next
      : { ...next, range: classicRangeAfter(schedule, stage, tally) };
    reach.adapt(stage, swaps.counts);
  }
  return { sites, history };
}

function scheduleOf(fabric: Fabric, targets: Targets, meanChange: number): Schedule {
  const { description } = fabric;
  const pitch = description.kind === 'island' ? 1 / Math.sqrt(description.population) : 1;
  const cold = COLD * pitch;
  const mostRange = targets.distances.largest;
  return {
    hot: Math.max(HOT * meanChange, 10 * cold),
    cold,
    steps: STEPS,
    acceptance: ACCEPTANCE,
    leastRange: Math.min(mostRange, Math.max(Math.ceil(pitch - 1e-9), targets.leastRange)),
    mostRange,
  };
}

/** Of swaps between random blocks of one type. */
function meanChangeOf(
  { netlist, seed }: FabricPlacerInput,
  sites: Int32Array,
  movable: Int32Array,
  cost: WireCost,
): number {
  const random = new Random(seed);
  let [sum, count] = [0, 0];
  for (let probe = 0; probe < PROBES; probe++) {
    const block = movable[random.below(movable.length)];
    const other = movable[random.below(movable.length)];
    if (block === other || netlist.types[block] !== netlist.types[other]) continue;
    sum += Math.abs(cost.riseOf(block, other, sites[block], sites[other]));
    count++;
  }
  return sum / Math.max(1, count);
}

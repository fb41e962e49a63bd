import { Random } from '../../random';
import { NoRoomError } from '../problem';
import { placeGlobally } from '../quadratic/global';
import { finishRows } from '../rows/tasks';
import { Pressures } from './pressures';
import { remapTrees } from './remap-trees';
import { splitNets } from './split-nets';
import { type Setting, wire, type Wired } from './wired';

const ROUNDS = { fast: 12, default: 28, high: 100 };
/** The temperatures of the first and the last round, in arcs of the critical path. */
const HOTTEST = 1.2;
const COLDEST = 0.2;
/** The share of a net's urgency that a round renews. */
const RENEWAL = 0.2;
/** What a net without urgency weighs, against the mean weight that urgency adds. */
const BASE_WEIGHT = 0.2;
/** In this share of the rounds, every few place all cells anew. */
const GLOBAL_SHARE = 0.45;
const GLOBAL_PERIOD = 3;
/** The price of area follows the area: by this power of its excess, and by at most this factor. */
const PRICE_GAIN = 10;
const PRICE_STEP = 1.3;
/** The area aimed at lies this far under the most allowed. */
const MARGIN = 0.99;

/** The scales of time and area, which are those of the first layout. */
export interface Scales {
  /** Of one arc of the critical path. */
  readonly arcDelay: number;
  /** The delay that a unit of bulk is worth if 1% of area is worth 1% of delay. */
  readonly price: number;
  /** How much of the allowed area a layout takes. Above 1 it is not kept. */
  fullnessOf(wired: Wired): number;
}

/**
 * Repairs the critical paths, round by round: maps and sizes their trees again, splits their nets,
 * and places again with their wires weighed. Gives the layout of most slack, or nothing if no
 * round keeps within the area. Without `changesCells` it only places.
 */
export function repair(
  start: Wired,
  setting: Setting,
  scales: Scales,
  changesCells: boolean,
): Wired | undefined {
  const { process, options } = setting;
  const rounds = ROUNDS[options.effort];
  const random = new Random(options.seed);
  let best: Wired | undefined;
  let last = start;
  let { price } = scales;
  for (let round = 0; round < rounds; round++) {
    const temperature = scales.arcDelay * HOTTEST * (COLDEST / HOTTEST) ** (round / (rounds - 1));
    let pressures = new Pressures(last, process, temperature);
    if (changesCells) {
      const split = wire(splitNets(pressures, price, random, setting.budget), setting);
      pressures = remapUnderTimer(
        new Pressures(split, process, temperature),
        setting,
        price,
        random,
      );
    }
    const isGlobal = round < GLOBAL_SHARE * rounds && round % GLOBAL_PERIOD === GLOBAL_PERIOD - 1;
    const next = placeAgain(pressures, setting, random.word(), isGlobal);
    const fullness = next === undefined ? Infinity : scales.fullnessOf(next);
    price *= Math.max(1 / PRICE_STEP, Math.min(PRICE_STEP, (fullness / MARGIN) ** PRICE_GAIN));
    if (next === undefined) continue;
    last = next;
    if (fullness <= 1 && last.timing.slack > (best?.timing.slack ?? -Infinity)) best = last;
  }
  return best;
}

/** Maps trees again, unless the timer finds more slack lost than a temperature and the area are worth. */
export function remapUnderTimer(
  pressures: Pressures,
  setting: Setting,
  price: number,
  random: Random,
): Pressures {
  const { wired, process, temperature } = pressures;
  // The linear models err most where a buffer goes and two nets join, so a second try keeps them apart.
  for (const joinsNets of [true, false]) {
    const remapped = wire(remapTrees(pressures, price, random, setting.budget, joinsNets), setting);
    const lost = wired.timing.slack - remapped.timing.slack;
    const saved = Math.max(0, wired.timing.area - remapped.timing.area);
    if (lost <= temperature + price * saved) return new Pressures(remapped, process, temperature);
  }
  return pressures;
}

/** Legal, with each net weighed by what its length costs; or nothing, if the cells find no room. */
export function placeAgain(
  pressures: Pressures,
  setting: Setting,
  seed: number,
  isGlobal: boolean,
): Wired | undefined {
  const { wired, ofNets } = pressures;
  const urgencies = wired.urgencies.map((urgency, net) =>
    Number.isNaN(urgency) ? ofNets[net] : urgency + RENEWAL * (ofNets[net] - urgency),
  );
  const costs = pressures.wireCosts(urgencies);
  const mean = costs.reduce((sum, cost) => sum + cost / costs.length, 0) || 1;
  const problem = {
    ...wired.problem,
    netWeights: costs.map((cost) => 1 + cost / mean / BASE_WEIGHT),
  };
  const options = { ...setting.options, seed, effort: 'fast' as const };
  try {
    let { placement } = wired;
    if (isGlobal) placement = placeGlobally({ problem, placement, options }, setting.budget);
    placement = finishRows({ problem, placement, options }, setting.budget);
    return wire({ mapped: wired.mapped, placement, urgencies }, setting, wired);
  } catch (error) {
    if (error instanceof NoRoomError) return undefined;
    throw error;
  }
}

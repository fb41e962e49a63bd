import type { WireSlack } from './pads/pad-method';
import { type PadMethodName, padMethods } from './pads/place-pads';
import type { PlacerOptions } from './placer';
import { placerNamed } from './placers';
import { NoRoomError, type Placement, type PlacementProblem } from './problem';
import type { Crew } from './tasks';

export type { PadMethodName, WireSlack };

export const DEFAULT_PAD_METHOD: PadMethodName = 'cone';

/** How often a timing-driven placement is made again with new weights. */
const TIMING_ROUNDS = { fast: 1, default: 1, high: 3 };

export interface PlaceOptions extends Omit<PlacerOptions, 'movesPads'> {
  readonly placer?: string;
  readonly pads?: PadMethodName;
  /** Overrides the pad method's own choice. */
  readonly movesPads?: boolean;
  /** Lets the pad method keep the ends of critical paths together. */
  readonly slack?: WireSlack;
  /** The weight of each net, given the timing of a placement. It makes placement timing-driven. */
  readonly reweigh?: (placement: Placement) => Promise<Float64Array>;
  /** The longest path's delay. With it the fastest round is kept; without it, the last. */
  readonly delayOf?: (placement: Placement) => Promise<number>;
}

/** Places the pads and then the cells. Ends in a legal placement, or with a `NoRoomError`. */
export async function place(
  problem: PlacementProblem,
  options: PlaceOptions,
  crew: Crew,
): Promise<Placement> {
  const { seed, effort, partitioner, delays, slack, reweigh, delayOf } = options;
  const { placer, pads: method = DEFAULT_PAD_METHOD } = options;
  const { movesPads = padMethods[method].movesPads } = options;
  const rounds = reweigh === undefined ? 0 : TIMING_ROUNDS[effort];
  const start = await crew.run('placePads', { problem, method, seed, slack });
  const placeWith = (netWeights: Float64Array, round: number): Promise<Placement> =>
    placerNamed(placer).place(
      { ...problem, netWeights },
      start,
      { seed, effort, partitioner, delays, movesPads },
      crewOfRound(crew, round, rounds + 1),
    );

  let weights = problem.netWeights;
  let last = await placeWith(weights, 0);
  if (reweigh === undefined) return last;
  let best = { placement: last, delay: await delayOf?.(last) };
  for (let round = 1; round <= rounds; round++) {
    const wanted = await reweigh(last);
    if (wanted.every((weight, net) => weight === weights[net])) break;
    // The mean of all rounds, lest a net that its weight has shortened grow long again.
    weights = weights.map((weight, net) => weight + (wanted[net] - weight) / round);
    try {
      last = await placeWith(weights, round);
    } catch (error) {
      // In a tight core one round may find no room where an earlier one did.
      if (error instanceof NoRoomError) break;
      throw error;
    }
    const delay = await delayOf?.(last);
    if (delay === undefined || delay < (best.delay ?? Infinity)) best = { placement: last, delay };
  }
  return best.placement;
}

/** Shows a round's progress as its share of the whole. */
function crewOfRound(crew: Crew, round: number, roundCount: number): Crew {
  return {
    run: (name, input) => crew.run(name, input),
    showProgress: (text, fraction) => crew.showProgress(text, (round + fraction) / roundCount),
  };
}

import type { Budget } from '../../budget';
import { type Draft, TimedDraft } from './draft';
import { withProposals } from './splice';
import { type Means, type Proposal, proposeBuffers } from './sweep';

/** What a buffer must save, in delays of the fastest one. The large gains are taken first. */
const PRICES = [4, 2, 1, 0.5, 0.2];
const MOST_SWEEPS_AT_PRICE = 6;
/** As shares of the delay: how much slack a sweep tries to win, and which ends count beside the worst. */
const STRIDE = 0.06;
const SOFTNESS = 0.005;
/** How many parts of a sweep's proposals are timed. */
const MOST_TRIALS = 5;

export interface Search {
  /** Each has more buffers and more slack than the one before it. */
  readonly drafts: readonly { readonly draft: Draft; readonly slack: number }[];
  readonly lacksRoom: boolean;
}

/** Adds buffers in sweeps, while they cover at most `freeSites` and the timer finds the design faster. */
export function searchForBuffers(
  start: TimedDraft,
  means: Means,
  freeSites: number,
  budget: Budget,
): Search {
  const drafts: Search['drafts'][number][] = [];
  const unit = Math.min(
    ...means.repeaters.map((each) => each.intrinsic + each.resistance * each.capacitance),
  );
  let [present, bestSlack, lacksRoom] = [start, start.worstSlack, false];
  for (const price of PRICES) {
    for (let sweep = 0; sweep < MOST_SWEEPS_AT_PRICE; sweep++) {
      const aim = { slack: present.worstSlack + STRIDE * present.speed.delay, price: price * unit };
      const proposals = proposeBuffers(present, means, aim, budget);
      const fitting = bestThatFit(proposals, freeSites - present.draft.sites);
      lacksRoom ||= fitting.length < proposals.length;
      const next = withConfirmed(present, fitting, means, budget);
      if (next === undefined) break;
      present = next;
      if (present.worstSlack <= bestSlack) continue;
      bestSlack = present.worstSlack;
      drafts.push({ draft: present.draft, slack: bestSlack });
    }
  }
  return { drafts, lacksRoom };
}

/** Those that save most for their size come first. */
function bestThatFit(proposals: readonly Proposal[], room: number): Proposal[] {
  const fitting: Proposal[] = [];
  for (const each of proposals.toSorted((one, other) => worthOf(other) - worthOf(one))) {
    if (each.sites > room) continue;
    room -= each.sites;
    fitting.push(each);
  }
  return fitting;
}

const worthOf = ({ gain, sites }: Proposal): number => gain / sites;

/** With all the proposals if the timer agrees; else with a half of them, or a quarter. */
function withConfirmed(
  present: TimedDraft,
  proposals: readonly Proposal[],
  means: Means,
  budget: Budget,
): TimedDraft | undefined {
  const softness = SOFTNESS * present.speed.delay;
  const parts = proposals.length === 0 ? [] : [proposals];
  for (let trial = 0; trial < Math.min(MOST_TRIALS, parts.length); trial++) {
    const part = parts[trial];
    const next = new TimedDraft(withProposals(present, part, means.repeaters), means, budget);
    if (next.softSlack(softness) > present.softSlack(softness)) return next;
    const half = part.length >> 1;
    if (half > 0) parts.push(part.slice(0, half), part.slice(half));
  }
  return undefined;
}

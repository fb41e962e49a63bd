import { isLate } from '../../../engine/timing/slack';
import { multipleOf, roundStep } from '../../../protocol/views/round-steps';
import { tidySlack } from '../slacks';

/** The range of slacks is at most this many bins wide. */
const MOST_WIDTHS = 30;

export interface Bin<Member> {
  readonly from: number;
  readonly to: number;
  readonly members: Member[];
}

/** Bins of one round width, with an edge at 0 that parts the late from the rest. */
export function binsOf<Member extends { readonly slack: number }>(
  sorted: readonly Member[],
  leastWidth: number,
): Bin<Member>[] {
  const [worst, best] = [sorted[0], sorted.at(-1)!];
  const width = roundStep(Math.max(leastWidth, (best.slack - worst.slack) / MOST_WIDTHS) || 1);
  const numberOf = ({ slack }: Member): number => {
    const number = Math.floor(tidySlack(slack) / width + 1e-9);
    return isLate(slack) ? Math.min(-1, number) : number;
  };
  const first = numberOf(worst);
  const bins = Array.from({ length: numberOf(best) - first + 1 }, (_, index): Bin<Member> => ({
    from: multipleOf(width, first + index),
    to: multipleOf(width, first + index + 1),
    members: [],
  }));
  for (const member of sorted) bins[numberOf(member) - first].members.push(member);
  return bins;
}

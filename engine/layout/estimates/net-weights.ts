import type { WiredTiming } from './wired-timing';

/** What the nets of the critical path get on top of 1. */
const MOST_EXTRA_WEIGHT = 4;
const SHARPNESS = 8;
/** The share of its last weight that a net keeps, so that two paths do not take turns at being late. */
const MEMORY = 0.5;

/**
 * For each net of the layout: 1, and more the less slack it has (Marquardt, Betz and Rose). Where all
 * clocks are met with time to spare, every weight is near 1.
 */
export function netWeightsFrom(
  { netSlacks, slack, delay }: Pick<WiredTiming, 'netSlacks' | 'slack' | 'delay'>,
  previous?: Float64Array,
): Float64Array {
  const least = Math.min(0, slack);
  return netSlacks.map((netSlack, net) => {
    const criticality = delay > 0 ? Math.max(0, Math.min(1, 1 - (netSlack - least) / delay)) : 0;
    const weight = 1 + MOST_EXTRA_WEIGHT * criticality ** SHARPNESS;
    return previous === undefined ? weight : MEMORY * previous[net] + (1 - MEMORY) * weight;
  });
}

import type { Draft } from './draft';
import { walk } from './walk';

/** Larger graphs are not rebuilt as a whole, which costs more for each node than all the rest. */
export const MOST_REBUILT_NODES = 2500;
/** A collapse that gives up early on a cone that will not pay. */
export const QUICK_COLLAPSE = { mostInputs: 40, workPerNode: 150 };
/** A rebuilt graph is not cleaned up if it is this many times larger than the best. */
const MOST_GROWTH = 1.6;
/** What `default` may add to the depth that its first passes reach. */
const DEPTH_ALLOWANCE = 1.03;
const SWEEP_WORK_PER_NODE = 30;
const WALK_WORK = 1.5e6;
const WALK_WORK_PER_NODE = 400;

/** The `fast` flow. It adds no level. */
export function shrinkQuickly(start: Draft): Draft {
  const first = start.balance().withinDepth().rewrite().resubstitute(6).balance().withinDepth();
  return first.rewrite({ zeroGain: true }).balance().withinDepth().resubstitute(8);
}

/** The `default` flow. */
export function shrink(start: Draft): Draft {
  let draft = shrinkQuickly(start);
  draft = draft.sweep(SWEEP_WORK_PER_NODE * draft.size);
  draft = draft.refactor(10, { zeroGain: true }).balance().withinDepth();
  const mostDepth = Math.round(draft.depth * DEPTH_ALLOWANCE);
  if (draft.size <= MOST_REBUILT_NODES || start.context.dontCares !== undefined) {
    draft = smallest(draft, draft.collapse(QUICK_COLLAPSE), mostDepth);
    draft = smallest(draft, [draft.restructure('simplifying')], mostDepth);
  }
  const work = WALK_WORK + WALK_WORK_PER_NODE * draft.size;
  draft = walk(draft.within(mostDepth), { work, skipsBarrenParts: true });
  return draft.rewrite({ zeroGain: true }).balance();
}

/** Cleans up the rebuilt graphs, and takes one only if it is smaller within the depth. */
function smallest(draft: Draft, rebuilt: readonly Draft[], mostDepth: number): Draft {
  let best = draft;
  for (const candidate of rebuilt) {
    if (candidate.size > MOST_GROWTH * best.size) continue;
    const clean = shrinkQuickly(candidate);
    if (clean.size < best.size && clean.depth <= mostDepth) best = clean;
  }
  return best;
}

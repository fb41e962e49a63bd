import { MOST_REBUILT_NODES, QUICK_COLLAPSE, shrinkQuickly } from './area';
import type { Draft } from './draft';
import { walk } from './walk';

/** Rounds end after this many in a row have brought nothing. */
const PATIENCE = 3;
const FEWEST_ROUNDS = 3;
const MOST_ROUNDS = 16;
/** Rounds times nodes, beyond the fewest rounds. */
const ROUND_WORK = 30_000;
/** Each round aims at this share of the depth. */
const AIM = 0.8;
const PREFIX_STRIDE = 4;
const WALK_WORK = 1e6;
const WALK_WORK_PER_NODE = 400;

/** Less is better. A tenth fewer levels are worth about a fifth more nodes. */
export function delayCost({ size, depth }: { size: number; depth: number }): number {
  return size * depth ** 2;
}

const better = (first: Draft, second: Draft): Draft =>
  delayCost(second) < delayCost(first) ? second : first;

/** The flows for `--goal delay`: few levels first, and then few nodes within those. */
export function flatten(start: Draft, isQuick: boolean): Draft {
  let draft = shrinkQuickly(start);
  if (isQuick) return reduceDepth(withFastCarries(draft), FEWEST_ROUNDS);
  if (draft.size <= MOST_REBUILT_NODES) {
    draft = draft
      .collapse({ ...QUICK_COLLAPSE, styles: ['cover'] })
      .filter(({ size }) => size < 3 * draft.size)
      .map(shrinkQuickly)
      .reduce(better, draft);
  }
  const rounds = FEWEST_ROUNDS + Math.floor(ROUND_WORK / draft.size);
  draft = reduceDepth(draft, Math.min(MOST_ROUNDS, rounds));
  const work = WALK_WORK + WALK_WORK_PER_NODE * draft.size;
  return walk(draft, { work, skipsBarrenParts: true }).rewrite().balance();
}

/** Turns long chains into parallel-prefix networks, if that pays. More rounds would find the like. */
function withFastCarries(draft: Draft): Draft {
  const fast = draft.prefixChains(PREFIX_STRIDE).balance();
  return better(draft, fast) === fast ? fast.withinDepth().rewrite() : draft;
}

/**
 * Each round speeds up the late nodes, and then recovers what area it can. After a round that
 * brought nothing, the next takes other cuts and pays more for a level.
 */
export function reduceDepth(start: Draft, rounds: number, firstRound: number = 0): Draft {
  let best = start;
  let draft = start;
  let failures = 0;
  for (let round = firstRound; round < firstRound + rounds && failures < PATIENCE; round++) {
    const depth = Math.min(draft.depth - 1, Math.floor(AIM * draft.depth));
    const leaves = 6 + ((round + failures) % 3);
    draft = draft.speedUp({ leaves, depth, price: 3 + 2 * failures }).balance();
    draft = draft.withinDepth().rewrite({ zeroGain: true }).resubstitute(8).balance();
    best = better(best, draft);
    failures = best === draft ? 0 : failures + 1;
  }
  return best.withinDepth();
}

import type { Draft } from './draft';
import { P, walk } from './walk';

/** Keeps the depth that the draft has. */
const level = (draft: Draft): Draft => draft.within(draft.depth);

export function shrinkQuickly(start: Draft): Draft {
  const first = level(level(start.balance()).rewrite().resubstitute(8).balance());
  return level(first.rewrite({ zeroGain: true }).balance()).resubstitute(8);
}

export function shrink(start: Draft): Draft {
  const { budget } = start.context;
  let draft = level(shrinkQuickly(start).refactor(10, { zeroGain: true }).balance());
  draft = level(draft.rewrite({ zeroGain: true }).balance());
  const perNode = (P.N ?? 600) + (P.B ?? 1e6) / draft.size;
  draft = draft.inParts({ nodes: P.S ?? 600, inputs: Infinity }, (part) =>
    walk(part, budget.allowance(perNode * part.size)),
  );
  return draft.rewrite();
}

import type { Budget } from '../budget';
import { resubstituteWithCare } from '../optimize/care/resubstitute-with-care';
import { Stimuli } from '../optimize/care/stimuli';
import type { Draft } from './draft';

export const P: Record<string, number> = { D: 150, T: 50, G: 0, X: 12, W: 24 };

/** What a structural pass costs for each node, and by itself, in the units of a walk's budget. */
const PASS_WORK_PER_NODE = 100;
const PASS_WORK = 4000;

/**
 * A random walk among the graphs of equal size, which takes every saving that it meets. Most steps
 * are resubstitutions under don't cares; between them, structural passes move what those cannot.
 */
export function walk(start: Draft, budget: Budget): Draft {
  const { random } = start.context;
  const stimuli = new Stimuli(start.aig.inputCount, random, P.W, P.X);
  const steps = [
    (draft: Draft) => draft.rewrite({ zeroGain: true, random }),
    (draft: Draft) => draft.balance(),
    (draft: Draft) => draft.rewrite({ zeroGain: true, random }),
    (draft: Draft) => draft.refactor(10, { zeroGain: true }),
  ];
  let best = start;
  for (let draft = start, round = 0; draft.size > 1 && !budget.exhausted; round++) {
    const { aig, bounds } = draft;
    const growth = round % 4 < 2 ? P.G : 0;
    const options = {
      bounds,
      stimuli,
      random,
      divisors: P.D,
      dependents: P.T,
      zeroGain: true,
      growth,
    };
    draft = draft.after(resubstituteWithCare(aig, options, budget));
    if (budget.spend(PASS_WORK) && round % (P.E ?? 2) === 0) {
      draft = steps[Math.floor(round / (P.E ?? 2)) % steps.length](draft);
      budget.spend(PASS_WORK_PER_NODE * draft.size);
    }
    if (draft.size <= best.size) best = draft;
  }
  return best;
}

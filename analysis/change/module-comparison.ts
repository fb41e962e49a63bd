import type { CompareResult } from '../../protocol/commands';
import type { Both } from '../equivalence/pairing';
import { InputError } from '../errors';
import type { Executor } from '../threads/executor';
import { decideChange, nothingKnown, type Version } from './comparison';

export type ModuleVerdict = Omit<CompareResult, 'totals' | 'markdown'>;

/** In millions of the solver's propagations. It is asked for, so it may take longer than an edit's. */
const proofBudget = 100;

/** Whether two modules compute the same. `names` are what the answer calls them. */
export async function compareModules(
  versions: Both<Version>,
  names: Both<string>,
  executor: Executor,
): Promise<ModuleVerdict> {
  try {
    const terms = { names, budget: proofBudget };
    const { verdict, reason, counterexample, notes } = await decideChange(
      nothingKnown,
      versions,
      executor,
      terms,
    );
    const decided = verdict === 'same' ? 'equivalent' : 'not-equivalent';
    return { verdict: verdict === 'undecided' ? verdict : decided, reason, counterexample, notes };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const reason = error.message.replace('--by-order', "'cokernel equiv --by-order'");
    return { verdict: 'ports-differ', reason, counterexample: null, notes: [] };
  }
}

import type { Definition } from '../../language/design';
import type { Finding } from '../../language/findings/catalogue';
import { InputError } from '../errors';
import { figuresOf } from '../figures/module-figures';
import { nameOfFile } from '../files';
import { isSyntax, rootsOf } from '../findings';
import { hierarchyOf, type Snapshot } from '../snapshot';
import type { Executor } from '../threads/executor';
import { budgetFaults } from './faults';
import { judge, undecidedByGaps } from './verdict';

export interface BudgetCheck {
  readonly findings: readonly Finding[];
  /** The modules that have a budget, and are no part of the design that was checked. */
  readonly passedOver: readonly string[];
}

/**
 * Checks the budgets of the modules in and below a snapshot's files, or with `top` of its
 * hierarchy. It synthesizes no other module. Throws an `InputError` if a budget cannot be used.
 */
export async function checkBudgets(
  snapshot: Snapshot,
  top: Definition | undefined,
  executor: Executor,
): Promise<BudgetCheck> {
  const budgets = snapshot.project.budgets?.byModule;
  if (budgets === undefined) return { findings: [], passedOver: [] };
  const modules = modulesOf(snapshot, top);
  refuseFaults(snapshot, modules);
  const findings: Finding[] = [];
  for (const definition of modules) {
    const budget = budgets.get(definition.name);
    if (budget === undefined) continue;
    const found =
      undecidedByGaps(snapshot, snapshot.elaborate(definition), budget) ??
      judge(await figuresOf(snapshot, definition, executor), budget);
    if (found !== undefined) findings.push(found);
  }
  const names = new Set(modules.map(({ name }) => name));
  return { findings, passedOver: [...budgets.keys()].filter((name) => !names.has(name)) };
}

function modulesOf(snapshot: Snapshot, top: Definition | undefined): Definition[] {
  const roots = top === undefined ? [...rootsOf(snapshot)] : [snapshot.elaborate(top)];
  const definitions = new Set(roots.flatMap(hierarchyOf).map(({ definition }) => definition));
  return [...definitions].filter(({ role }) => role === 'module');
}

function refuseFaults(snapshot: Snapshot, modules: readonly Definition[]): void {
  const { files } = snapshot;
  const faults = budgetFaults(snapshot, modules, (name) =>
    snapshot.findDefinition(name, files[0].source),
  );
  if (faults.length === 0) return;
  // A module may be missing only because its header does not parse.
  const causes = files.flatMap(({ findings }) => findings.filter(isSyntax));
  const message = `cannot use the budgets in '${nameOfFile(faults[0].span.file.path)}'`;
  throw new InputError(message, [...causes, ...faults]);
}

import { FIRST_NET, ONE, type Signal, UNKNOWN } from '../../../engine/netlist/netlist';
import type * as ast from '../generated/ast';
import { someNode } from '../syntax/children';
import { runOrReplay } from './block-record';
import { elaborateClocked, store } from './clocked';
import { drive, elaborateCombinational } from './combinational';
import { filled } from './constants';
import { Environment, fault, type ModuleContext } from './environment';
import type { Scope } from './scope';
import { scopeOfBlock, TimePasses } from './statements';
import type { Variable } from './variable';

/** Makes the outer named blocks of a process known, so that other items can name their variables. */
export function declareNamedBlocks(
  module: ModuleContext,
  scope: Scope,
  statement: ast.BlockItem,
): void {
  if (statement.$type === 'Timed') declareNamedBlocks(module, scope, statement.body);
  if (statement.$type !== 'Block') return;
  const inner = scopeOfBlock(module, scope, statement);
  for (const item of statement.items) declareNamedBlocks(module, inner, item);
}

export function elaborateAlways(module: ModuleContext, scope: Scope, process: ast.Process): void {
  if (
    !someNode(
      process.body,
      (node) => node.$type === 'Update' && (node as ast.Update).target.$type !== 'SystemCall',
    )
  )
    return;
  const isImplicit = process.keyword === 'always_comb' || process.keyword === 'always_latch';
  const timed = isImplicit ? undefined : soleStatementOf(process.body);
  const control = timed?.$type === 'Timed' ? timed.events : undefined;
  if (!isImplicit && (control === undefined || timed?.$type !== 'Timed')) {
    throw fault(
      'unsupported',
      process,
      "An 'always' block has to start by waiting for events to be synthesized",
    );
  }
  const body = timed?.$type === 'Timed' ? timed.body : process.body;
  const isClocked = control?.events.some(({ edge }) => edge !== undefined) ?? false;
  const environment = Environment.running(module, scope, isClocked ? 'clocked' : 'combinational');
  const computesEvents = control?.events.some(
    ({ signal, condition }) =>
      condition !== undefined || (isClocked && signal.$type !== 'Reference'),
  );
  if (control !== undefined && computesEvents)
    module.charges.enter(environment, control, { kind: 'condition' });
  module.charges.noteBlock(scope, process);
  const { clock, outcomes } = runOrReplay(environment, process, () =>
    control !== undefined && isClocked
      ? elaborateClocked(environment, control, body)
      : elaborateCombinational(environment, body, control),
  );
  module.atEnd.push(() => {
    for (const outcome of outcomes) {
      if (clock !== undefined) store(environment, outcome, clock);
      else drive(environment, outcome, process.keyword === 'always_latch');
    }
  });
}

function soleStatementOf(statement: ast.BlockItem): ast.BlockItem {
  return statement.$type === 'Block' && statement.items.length === 1
    ? soleStatementOf(statement.items[0])
    : statement;
}

/** What an `initial` block assigns before any time passes are initial values. */
export function elaborateInitial(module: ModuleContext, scope: Scope, process: ast.Process): void {
  const environment = Environment.running(module, scope, 'initial');
  try {
    environment.run(process.body);
  } catch (error) {
    if (!(error instanceof TimePasses)) throw error;
  }
  for (const [{ variable }, { value, when }] of environment.state.current) {
    if (!variable.isLocal) setInitial(variable, value, when);
    module.prober?.general?.noteStart(environment, process, [variable]);
  }
}

export function setInitial(variable: Variable, value: Signal, when?: Signal): void {
  const initial = (variable.initial ??= filled(variable.type.width, UNKNOWN));
  value.forEach((bit, position) => {
    if ((when?.[position] ?? ONE) === ONE && bit < FIRST_NET) initial[position] = bit;
  });
}

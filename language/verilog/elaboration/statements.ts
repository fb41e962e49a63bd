import { FIRST_NET, ONE } from '../../../engine/netlist/netlist';
import { FindingError } from '../../findings/catalogue';
import type * as ast from '../generated/ast';
import { guardOfIf, noteClaimsOfIf } from '../probing/choices';
import { assign } from './assignment';
import { valueOf } from './bound';
import { runCase } from './case';
import { headerCharge, updateCharge } from './charges';
import { declareItems, isDirection } from './declarations';
import { type Environment, fault, type ModuleContext } from './environment';
import { runJump, Sequence, withJumpTarget } from './jumps';
import { runLoop } from './loops';
import { mergeTwo } from './merge';
import { readMemoryFile } from './memory-files';
import { Scope } from './scope';
import type { Variable } from './variable';

/** Ends an `initial` block: what happens after time has passed is no initial value. */
export class TimePasses extends Error {}

/** A fault costs only its own statement, unless a limit was reached or a caller needs the result. */
export function run(environment: Environment, statement: ast.Statement): void {
  try {
    environment.step(statement);
    dispatch(environment, statement);
  } catch (error) {
    if (
      !(error instanceof FindingError) ||
      error.finding.code === 'limit' ||
      environment.state.callDepth > 0
    )
      throw error;
    environment.module.builder.report(error.finding);
  }
}

function dispatch(
  environment: Environment,
  statement: ast.Statement,
  qualified?: ast.Qualified,
): void {
  switch (statement.$type) {
    case 'Update':
      return runUpdate(environment, statement);
    case 'If':
      if (qualified !== undefined && environment.module.prober !== undefined)
        noteClaimsOfIf(environment, statement, qualified);
      return runIf(
        environment,
        statement,
        qualified !== undefined &&
          qualified.qualifier !== 'unique0' &&
          environment.module.prober?.general === undefined,
      );
    case 'Block':
      return runBlock(environment, statement);
    case 'Case':
      return runCase(environment, statement, qualified);
    case 'Qualified':
      return dispatch(environment, statement.statement, statement);
    case 'For':
    case 'Loop':
    case 'Foreach':
      return runLoop(environment, statement);
    case 'Jump':
      return runJump(environment, statement);
    case 'Timed':
      return runTimed(environment, statement);
    case 'Skipped':
      if (statement.unsupported === undefined || environment.state.mode === 'initial')
        return undefined;
      throw fault('unsupported', statement, `'${statement.unsupported}' cannot be synthesized`);
    case 'ProceduralAssign':
      if (statement.keyword === '->' || environment.state.mode === 'initial') return undefined;
      throw fault(
        'unsupported',
        statement,
        `A procedural '${statement.keyword}' cannot be synthesized`,
      );
    default:
      return undefined;
  }
}

function runUpdate(environment: Environment, update: ast.Update): void {
  const { target, operator, value, events } = update;
  const { charges } = environment.module;
  if (target.$type === 'SystemCall') {
    if (/^\$readmem[hb]$/.test(target.name) && environment.state.mode === 'initial')
      readMemoryFile(environment, target);
    return;
  }
  if (events !== undefined) waitFor(environment, events);
  const statement = charges.enter(environment, update, updateCharge(update));
  const execute = (inside: Environment): void => {
    const bound = inside.bind(target);
    if (operator !== undefined) {
      charges.record(
        statement,
        bound.variables,
        assign(inside, bound, { target, operator, value }).after,
      );
    } else if (bound.place !== undefined)
      throw fault('syntax', update, "Expected '=' or '<=' and a value here");
    else charges.record(statement, undefined, valueOf(bound));
  };
  const choice = value?.$type === 'Conditional' && {
    statement: update,
    test: value.condition,
    run: execute,
  };
  if (!choice || !environment.state.takeOver?.(choice, environment)) execute(environment);
}

function waitFor(
  environment: Environment,
  at: ast.Timed | ast.EventControl | ast.RepeatedEvent,
): never {
  if (environment.state.mode === 'initial') throw new TimePasses();
  throw fault('unsupported', at, 'Waiting inside a block cannot be synthesized');
}

/** A delay changes no logic. */
function runTimed(environment: Environment, timed: ast.Timed): void {
  if (timed.delays.length === 0 || environment.state.mode === 'initial')
    waitFor(environment, timed.events ?? timed);
  environment.run(timed.body);
}

/** `unique` and `priority` promise that one condition of the chain holds, which saves a latch. */
function runIf(environment: Environment, statement: ast.If, promisesMatch: boolean): void {
  const { state, module, words } = environment;
  const { header, whenTrue, whenFalse } = statement;
  const charged = module.charges.enter(environment, statement, headerCharge(statement));
  const runArm = (inside: Environment, holds: boolean): void => {
    if (!holds && promisesMatch && whenFalse?.$type === 'If') runIf(inside, whenFalse, true);
    else inside.run(holds ? whenTrue : whenFalse);
  };
  if (state.takeOver?.({ statement, test: header.value, run: runArm }, environment)) return;
  const selector = module.builder.statement;
  const { prober } = module;
  prober?.general?.noteSwitch(header.value);
  const condition = environment.truth(environment.bind(header.value));
  const take = (holds: boolean): void => {
    if (prober === undefined || (!holds && whenFalse === undefined)) runArm(environment, holds);
    else
      prober.branch(environment, guardOfIf(statement, condition, holds), () =>
        runArm(environment, holds),
      );
  };
  module.charges.record(charged, undefined, [condition]);
  if (condition < FIRST_NET) {
    module.charges.disable(environment, condition === ONE ? whenFalse : whenTrue, [header]);
    if (condition !== ONE || whenFalse !== undefined)
      prober?.branch(environment, guardOfIf(statement, condition, condition !== ONE));
    return take(condition === ONE);
  }
  const first = state.branch(
    () => condition,
    () => take(true),
  );
  const second = state.branch(
    () => words.notBit(condition),
    () => take(false),
  );
  if (promisesMatch && whenFalse === undefined && state.mode !== 'clocked') {
    for (const [slot, assigned] of first) if (!state.current.has(slot)) second.set(slot, assigned);
  }
  module.builder.statement = selector;
  state.apply(mergeTwo(state, condition, first, second, selector));
}

function runBlock(environment: Environment, block: ast.Block): void {
  if (block.keyword === 'fork') {
    if (environment.state.mode === 'initial') throw new TimePasses();
    throw fault('unsupported', block, "'fork' cannot be synthesized");
  }
  const inside = environment.within(scopeOfBlock(environment.module, environment.scope, block));
  const name = (block.name ?? block.label)?.text;
  if (name === undefined) runBody(inside, block.items);
  else withJumpTarget(inside, { kind: 'block', name }, () => runBody(inside, block.items));
}

const DECLARING = new Set(['Declaration', 'Parameters', 'TypeDefinition', 'Import']);

/** The same each time, since a block's static variables keep their values. */
export function scopeOfBlock(module: ModuleContext, outer: Scope, block: ast.Block): Scope {
  const name = (block.name ?? block.label)?.text;
  if (name === undefined && !block.items.some((item) => DECLARING.has(item.$type))) return outer;
  let scope = outer.blocks.get(block);
  if (scope === undefined) {
    scope = new Scope(outer, name === undefined ? outer.prefix : `${outer.prefix}${name}.`);
    scope.isProcedural = true;
    outer.blocks.set(block, scope);
    if (name !== undefined && !outer.declares(name)) outer.declare(name, { kind: 'scope', scope });
    declareItems(module, scope, block.items);
  }
  return scope;
}

/** Runs the items of a block or a subroutine, whose names are in the environment's scope. */
export function runBody(environment: Environment, items: readonly ast.BlockItem[]): void {
  const locals = items.flatMap((item) =>
    item.$type === 'Declaration' ? startLocals(environment, item) : [],
  );
  Sequence.run(environment, (sequence) => {
    for (const item of items) {
      if (!sequence.goesOn()) break;
      if (item.$type === 'Declaration') initializeLocals(environment, item);
      else if (!DECLARING.has(item.$type)) run(environment, item as ast.Statement);
    }
  });
  for (const variable of locals) environment.state.forget(variable);
}

function localNamed({ scope }: Environment, { name }: ast.Declarator): Variable | undefined {
  const meaning = scope.own(name.text);
  return meaning?.kind === 'variable' && meaning.variable.isLocal ? meaning.variable : undefined;
}

/** A subroutine's ports have been started by its call. */
function startLocals(
  environment: Environment,
  { qualifiers, declarators }: ast.Declaration,
): Variable[] {
  const { state } = environment;
  const locals = qualifiers.some(isDirection)
    ? []
    : declarators.flatMap((declarator) => localNamed(environment, declarator) ?? []);
  const fresh = locals.filter((variable) => !state.current.has(variable.immediate));
  for (const variable of fresh) state.declare(variable);
  return fresh;
}

function initializeLocals(environment: Environment, declaration: ast.Declaration): void {
  for (const declarator of declaration.qualifiers.some(isDirection)
    ? []
    : declaration.declarators) {
    const variable = localNamed(environment, declarator);
    if (variable === undefined || declarator.value === undefined) continue;
    const statement = environment.module.charges.enter(environment, declarator, {
      kind: 'assignment',
    });
    const value = environment.assigned(declarator.value, variable.type);
    environment.state.write(variable.immediate, 0, value, undefined);
    environment.module.charges.record(statement, [variable], value);
  }
}

import type { AstNode } from 'langium';
import { FIRST_NET, type Signal } from '../../../engine/netlist/netlist';
import type * as ast from '../generated/ast';
import { valueForTarget } from './assignment';
import type { Bound } from './bound';
import { assignmentCharge, spanOfPart } from './charges';
import { isConstant, isKnown } from './constants';
import { Environment, fault, type ModuleContext } from './environment';
import { variablePlace } from './places';
import { setInitial } from './processes';
import type { Scope } from './scope';
import { placeBound, placeOf } from './selects';
import { type ArrayType, countOf, lowOf, positionOf } from './types';
import type { Variable } from './variable';

/** The nets behind the target of a continuous assignment. Bits out of range get nets of their own. */
export function netsOf({ module }: Environment, target: Bound, at: ast.Expression): Signal {
  return placeOf(target, at)
    .nets(0, target.type.width)
    .map((net) => (net < FIRST_NET ? module.builder.addNets(1)[0] : net));
}

export function driveNets({ module }: Environment, nets: Signal, value: Signal): void {
  module.builder.addNode({ kind: 'buffer', inputs: [value], outputs: [nets] });
}

export function elaborateAssignment(
  module: ModuleContext,
  scope: Scope,
  item: ast.ContinuousAssign,
  assignment: ast.Assignment,
): void {
  const environment = Environment.running(module, scope, 'continuous');
  const statement = module.charges.enter(
    environment,
    assignment,
    assignmentCharge(item, assignment),
  );
  module.prober?.general?.noteSwitch(assignment.value);
  const target = environment.bind(assignment.target);
  const value = valueForTarget(
    environment,
    target,
    environment.bind(assignment.value, target.type),
    assignment,
  );
  driveNets(environment, netsOf(environment, target, assignment.target), value);
  module.charges.record(statement, target.variables, value);
}

export function boundVariable(environment: Environment, variable: Variable, at: AstNode): Bound {
  return placeBound(
    environment,
    variable.type,
    () => variablePlace(environment, variable, at),
    [variable],
    at,
  );
}

/** The value in a declaration: a net's assignment, or a variable's initial value. */
export function elaborateInitializer(
  module: ModuleContext,
  scope: Scope,
  item: ast.Declaration | ast.Port,
  declarator: ast.Declarator,
): void {
  const { name, value: syntax } = declarator;
  if (syntax === undefined || item.qualifiers.includes('input')) return;
  const meaning = scope.own(name.text);
  if (meaning?.kind !== 'variable') return;
  const { variable } = meaning;
  if (syntax.$type === 'TypeArgument') throw fault('invalid', syntax, 'Expected a value here');
  const isNet = variable.declaration?.netType !== undefined;
  if (!isNet)
    return initializeVariable(Environment.constant(module, scope), variable, syntax, declarator);
  const environment = Environment.running(module, scope, 'continuous');
  const span = item.$type === 'Port' ? undefined : spanOfPart(item, item.declarators, declarator);
  const statement = module.charges.enter(environment, declarator, {
    kind: 'assignment',
    span,
    sites: [{ expression: syntax, target: variable }],
  });
  module.prober?.general?.noteSwitch(syntax);
  const target = boundVariable(environment, variable, name);
  const value = valueForTarget(environment, target, environment.bind(syntax, variable.type), {
    target: name,
    value: syntax,
  });
  driveNets(environment, target.place!().nets(0, value.length), value);
  module.charges.record(statement, [variable], value);
  if (isConstant(value)) setInitial(variable, value);
}

function initializeVariable(
  constant: Environment,
  variable: Variable,
  syntax: ast.Expression,
  { name }: ast.Declarator,
): void {
  const { type, memory } = variable;
  constant.module.prober?.general?.noteStart(constant, syntax, [variable]);
  let value = constant.assigned(syntax, type);
  if (!isConstant(value)) {
    value = Environment.running(constant.module, constant.scope, 'initial').assigned(syntax, type);
    if (isKnown(value)) return setInitial(variable, value);
    // Such a variable is often there only to show a linter that some signals are left unused.
    const message = `The initial value of '${name.text}' is not constant; to drive it, declare a wire or use 'assign'`;
    return void constant.module.atEnd.push(() => {
      if (variable.isRead || variable.isPort)
        constant.module.builder.report(fault('unsupported', syntax, message).finding);
    });
  }
  if (memory === undefined) return setInitial(variable, value);
  const array = type as ArrayType;
  for (let address = 0; address < countOf(array); address++) {
    const offset = positionOf(array, lowOf(array) + address) * array.element.width;
    memory.initial.set(address, value.slice(offset, offset + array.element.width));
  }
}

import type * as ast from '../generated/ast';
import type { VerilogUnit } from '../unit';
import { valueForTarget } from './assignment';
import { Actuals } from './connections';
import { boundVariable, driveNets, netsOf } from './continuous';
import { Environment, fault, type ModuleContext } from './environment';
import { enterInstance, indicesOf, parametersOf } from './instances';
import { VerilogOverrides } from './overrides';
import type { Meaning, Scope } from './scope';
import { headerPortsOf, type UnitScopes } from './units';

export interface InterfaceUse {
  readonly unit: VerilogUnit;
  readonly item: ast.Instantiation;
  readonly instance: ast.Instance;
}

/** An interface is built inside the module that instantiates it. `expand` takes in its items. */
export function openInterfaces(
  module: ModuleContext,
  units: UnitScopes,
  outer: Scope,
  { unit, item, instance }: InterfaceUse,
  expand: (scope: Scope) => void,
): Meaning {
  const constant = Environment.constant(module, outer);
  const overrides = new VerilogOverrides(parametersOf(constant, item, unit.parameters));
  const present = module.builder.statement;
  enterInstance(Environment.running(module, outer, 'continuous'), item, instance);
  const owner = module.builder.statement;
  const byIndex = new Map<number, Scope>();
  const indices = indicesOf(constant, instance);
  for (const index of indices) {
    const scope = units.open(
      unit,
      overrides,
      `${outer.prefix}${instance.name?.text}${index === undefined ? '' : `[${index}]`}.`,
    );
    scope.owner = owner;
    scope.origin = { unit, overrides };
    byIndex.set(index ?? 0, scope);
    expand(scope);
  }
  module.builder.statement = present;
  return indices[0] === undefined
    ? { kind: 'scope', scope: byIndex.get(0)! }
    : { kind: 'scopes', byIndex };
}

/** The ports of an interface are plain assignments. */
export function connectInterfaces(
  module: ModuleContext,
  outer: Scope,
  { unit, instance }: InterfaceUse,
): void {
  const meaning = outer.own(instance.name?.text ?? '');
  const scopes =
    meaning?.kind === 'scope'
      ? [meaning.scope]
      : meaning?.kind === 'scopes'
        ? [...meaning.byIndex.values()]
        : [];
  const environment = Environment.running(module, outer, 'continuous');
  const actuals = new Actuals(outer, instance);
  for (const scope of scopes) {
    module.builder.statement = scope.owner!;
    headerPortsOf(unit.syntax.header).forEach(
      ({ declarator: { name }, qualifiers: [direction] }, position) => {
        const actual = actuals.find({ name: name.text, position });
        const port = scope.own(name.text);
        if (typeof actual !== 'object' || port?.kind !== 'variable') return;
        if (direction !== 'input' && direction !== 'output')
          throw fault('unsupported', actual, 'An inout port of an interface is not supported');
        const [inside, outside] = [
          boundVariable(environment, port.variable, name),
          environment.bind(actual),
        ];
        const [target, value] = direction === 'input' ? [inside, outside] : [outside, inside];
        driveNets(
          environment,
          netsOf(environment, target, actual),
          valueForTarget(environment, target, value, { target: name, value: actual }),
        );
      },
    );
  }
}

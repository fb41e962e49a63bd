import type { Family } from '../../../engine/fpga/family';
import type { VendorPrimitive } from '../../../engine/fpga/vendor/declaration';
import type { Module, Signal } from '../../../engine/netlist/netlist';
import type { ElaboratedModule, Statement } from '../../design';
import { FindingError } from '../../findings/catalogue';
import { quotedList } from '../../findings/names';
import { suggestNames } from '../../findings/nearest';
import { limits, pastLimit } from '../../limits';
import { choosePrimitive, foreignMessage, portsOf, primitiveBox } from '../../primitives';
import { firstToken } from '../../syntax/tokens';
import type * as ast from '../generated/ast';
import { onlyWatches } from '../role';
import { cellSite } from '../sites/gate-site';
import { describeTimingModel, isTimingModel } from '../timing-model';
import { VerilogUnit } from '../unit';
import { valueOf } from './bound';
import { spanOfPart } from './charges';
import { Actuals, Connector, interfacesOf, referenceAt } from './connections';
import { Environment, fault, type ModuleContext } from './environment';
import {
  type InterfaceOrigin,
  type ParameterValue,
  parameterValue,
  VerilogOverrides,
} from './overrides';
import { type Formal, formalsOf } from './ports';
import { rangeOf } from './resolve-type';
import type { Scope } from './scope';
import { countOf } from './types';
import { writtenParameters } from './written-parameters';

/** Values from `defparam`, by the full name of their parameter. Each is taken out by its instance. */
export type Defparams = Map<string, ParameterValue>;

export function enterInstance(
  environment: Environment,
  item: ast.Instantiation,
  instance: ast.Instance,
): Statement | undefined {
  const sites = instance.connections.flatMap(({ value }) =>
    value === undefined ||
    !['Binary', 'Conditional', 'Parenthesized', 'Unary'].includes(value.$type)
      ? []
      : { expression: value as ast.Expression, target: 'unknown' as const },
  );
  return environment.module.charges.enter(environment, instance, {
    kind: 'instance',
    span: spanOfPart(item, item.instances, instance),
    sites,
  });
}

/** The index of each element of an instance array, from the left; one `undefined` for no array. */
export function indicesOf(
  constant: Environment,
  { dimensions }: ast.Instance,
): (number | undefined)[] {
  if (dimensions.length === 0) return [undefined];
  if (dimensions.length > 1)
    throw fault(
      'unsupported',
      dimensions[1],
      'An array of instances with several dimensions is not supported',
    );
  const range = rangeOf(constant, dimensions[0]);
  if (countOf(range) > limits.loopRounds)
    throw fault(
      'limit',
      dimensions[0],
      pastLimit('loopRounds', 'This array has too many instances'),
    );
  return Array.from(
    { length: countOf(range) },
    (_, step) => range.left + step * Math.sign(range.right - range.left),
  );
}

export function parametersOf(
  constant: Environment,
  item: ast.Instantiation,
  names: readonly string[] | undefined,
  hint: (name: string) => string = () => '',
): Map<string, ParameterValue> {
  const values = new Map<string, ParameterValue>();
  const given =
    item.parameter === undefined
      ? item.parameters
      : [{ ...item.parameter, name: undefined, value: item.parameter }];
  given.forEach((connection, position) => {
    const name =
      connection.name?.text ??
      names?.[position] ??
      (names === undefined ? `${position}` : undefined);
    if (connection.value === undefined) return;
    if (name === undefined || names?.includes(name) === false) {
      throw fault(
        'invalid',
        connection,
        `'${item.moduleName}' has no parameter ${name === undefined ? 'left for this value' : `'${name}' that can be set${hint(name)}`}`,
      );
    }
    values.set(name, parameterValue(constant, connection.value));
  });
  return values;
}

export function elaborateInstance(
  module: ModuleContext,
  scope: Scope,
  item: ast.Instantiation,
  instance: ast.Instance,
  defparams: Defparams,
): void {
  new InstanceMaker(Environment.running(module, scope, 'continuous'), item, instance).make(
    defparams,
  );
}

class InstanceMaker {
  private readonly constant: Environment;
  private readonly statement: Statement | undefined;
  private readonly actuals: Actuals;
  private readonly name: string;
  /** From the rightmost element of an array, which takes the least significant bits. */
  private readonly names: string[];

  constructor(
    private readonly environment: Environment,
    private readonly item: ast.Instantiation,
    private readonly instance: ast.Instance,
  ) {
    this.constant = Environment.constant(environment.module, environment.scope);
    this.statement = enterInstance(environment, item, instance);
    this.actuals = new Actuals(environment.scope, instance);
    this.name = environment.scope.prefix + (instance.name?.text ?? item.moduleName);
    this.names = indicesOf(this.constant, instance)
      .map((index) => (index === undefined ? this.name : `${this.name}[${index}]`))
      .reverse();
  }

  make(defparams: Defparams): void {
    const { project, builder } = this.environment.module;
    const at = firstToken(this.item);
    const found = project.findDefinition(this.item.moduleName, at.file);
    const cell =
      found === undefined || found.role === 'stub'
        ? project.findCell(this.item.moduleName)
        : undefined;
    if (cell !== undefined) return this.addCells(cell);
    if (found?.role === 'testbench') {
      const isWatcher = found instanceof VerilogUnit && onlyWatches(found.syntax);
      if (isWatcher || this.instance.connections.length === 0) return undefined;
      throw fault(
        'unsupported',
        this.item,
        `'${found.name}' is a testbench, which cannot be synthesized`,
      );
    }
    if (found?.role === 'package')
      throw fault('invalid', this.item, `'${found.name}' is a package, not a module`);
    if (found === undefined) return this.addUndefined(defparams);
    const parameters = this.parameters(found.parameters ?? [], defparams);
    const overrides =
      found instanceof VerilogUnit
        ? new VerilogOverrides(parameters, this.interfaces(found))
        : undefined;
    const instantiate = (): ElaboratedModule => project.instantiate(found, at, overrides);
    const child = instantiate();
    if (found.role !== 'stub')
      return this.addInstances(child.netlist, (index) => (index === 0 ? child : instantiate()));
    if (found instanceof VerilogUnit && isTimingModel(found.syntax))
      builder.reportUndefinedModule(found.name, at, describeTimingModel(found.name));
    this.addKnownBoxes(child.netlist, parameters);
  }

  /** A primitive of the target, or else a black box. */
  private addUndefined(defparams: Defparams): void {
    const { project, builder } = this.environment.module;
    const { family } = project;
    const { moduleName } = this.item;
    const named = this.instance.connections.flatMap(({ name }) => name?.text ?? []);
    const { own, fitting } = choosePrimitive(moduleName, named, family);
    if (own !== undefined) return this.addPrimitives(own, family!, defparams);
    const parameters = this.parameters(undefined, defparams);
    const message = fitting.length > 0 ? foreignMessage(fitting, family) : undefined;
    builder.reportUndefinedModule(moduleName, firstToken(this.item), message);
    this.addUnknownBoxes(parameters);
  }

  /** The vendor gives every input a default, so one that is left open is no fault. */
  private addPrimitives(primitive: VendorPrimitive, family: Family, defparams: Defparams): void {
    const hint = (name: string): string => suggestNames(name, primitive.parameters, 1);
    const values = this.parameters(primitive.parameters, defparams, hint);
    const parameters = writtenParameters(values, primitive.stringParameters);
    const ports = portsOf(primitive);
    const formals = formalsOf(ports);
    const portNames = ports.map(({ name }) => name);
    this.reportStray(primitive.name, formals, (name) => suggestNames(name, portNames, 1));
    const connector = new Connector(this.environment, this.statement, this.names.length);
    const connected = ports.flatMap((port, index) => {
      const actual = this.actuals.find(formals[index]);
      if (typeof actual !== 'object') return [];
      return { name: port.name, each: connector.connect(port, formals[index], actual) };
    });
    this.names.forEach((name, index) => {
      const bits = new Map(connected.map((port) => [port.name, port.each[index]]));
      const box = primitiveBox(primitive, family, bits);
      this.environment.module.builder.addBox({ ...box, name, parameters });
    });
  }

  /** Without `names`, any is taken. */
  private parameters(
    names: readonly string[] | undefined,
    defparams: Defparams,
    hint?: (name: string) => string,
  ): Map<string, ParameterValue> {
    const values = parametersOf(this.constant, this.item, names, hint);
    for (const [path, value] of defparams) {
      if (!path.startsWith(`${this.name}.`)) continue;
      const name = path.slice(this.name.length + 1);
      defparams.delete(path);
      if (!name.includes('.') && names?.includes(name) === false)
        throw new FindingError(
          'invalid',
          value.span,
          `'${this.item.moduleName}' has no parameter '${name}' that can be set${hint?.(name) ?? ''}`,
        );
      values.set(name, value);
    }
    return values;
  }

  private interfaces({ undirectedPorts }: VerilogUnit): Map<string, InterfaceOrigin> {
    const origins = new Map<string, InterfaceOrigin>();
    for (const port of undirectedPorts) {
      const actual = this.actuals.find(port);
      const connected =
        typeof actual === 'object' ? interfacesOf(this.environment, actual) : undefined;
      if (connected !== undefined) origins.set(port.name, connected.origin);
    }
    return origins;
  }

  /** For each port, the bits of each instance. */
  private connect({ ports, name }: Module, isFaulty: boolean = false): Signal[][] {
    const formals = formalsOf(ports);
    // A child with a fault may have lost a port to it.
    if (!isFaulty) this.reportStray(name, formals);
    const connector = new Connector(this.environment, this.statement, this.names.length);
    const connected = ports.map((port, index) =>
      connector.connect(port, formals[index], this.actuals.find(formals[index])),
    );
    const open = [...connector.unconnected];
    if (open.length > 0)
      this.environment.warn(
        'port',
        this.instance.name ?? this.instance,
        `Nothing is connected to the input${open.length > 1 ? 's' : ''} ${quotedList(open)}`,
      );
    return connected;
  }

  private reportStray(
    module: string,
    formals: readonly Formal[],
    hint?: (name: string) => string,
  ): void {
    const stray = this.actuals.stray(formals);
    if (stray === undefined) return;
    const name = stray.name?.text;
    const port = name === undefined ? 'left for this' : `'${name}'${hint?.(name) ?? ''}`;
    const { finding } = fault('invalid', stray, `'${module}' has no port ${port}`);
    this.environment.module.builder.report(finding);
  }

  /** The cell's function comes before the expressions at its pins, and once however often it is made. */
  private addCells(cell: Module): void {
    this.addInstances(cell, () => undefined);
    const { statement, actuals } = this;
    if (statement?.repeats !== 1) return;
    const { sites, span } = statement;
    const formals = formalsOf(cell.ports);
    statement.siteKey = undefined;
    statement.sites = () => [
      ...cellSite(cell, (pin) => actuals.find(formals[pin]), span),
      ...sites(),
    ];
  }

  private addInstances(
    module: Module,
    childAt: (index: number) => ElaboratedModule | undefined,
  ): void {
    const connected = this.connect(
      module,
      childAt(0)?.findings.some(({ severity }) => severity === 'error'),
    );
    this.names.forEach((name, index) => {
      const side = (isInput: boolean): Signal[] =>
        connected
          .filter((_, port) => (module.ports[port].direction === 'input') === isInput)
          .map((bits) => bits[index]);
      this.environment.module.builder.addNode(
        { kind: 'instance', name, module, inputs: side(true), outputs: side(false) },
        childAt(index),
      );
    });
  }

  private addKnownBoxes(module: Module, values: ReadonlyMap<string, ParameterValue>): void {
    const { builder } = this.environment.module;
    const connected = this.connect(module);
    const formals = formalsOf(module.ports);
    builder.partial = true;
    this.names.forEach((name, index) => {
      const pins = module.ports
        .map((port, position) => ({
          name: port.name,
          bits: connected[position][index],
          direction: port.direction === 'inout' ? undefined : port.direction,
        }))
        .filter((_, position) => typeof this.actuals.find(formals[position]) === 'object');
      builder.addBox({ name, type: module.name, pins, parameters: writtenParameters(values) });
    });
  }

  /** Without the ports' widths, a signal whose width is a multiple of the array's is dealt out. */
  private addUnknownBoxes(values: ReadonlyMap<string, ParameterValue>): void {
    const { environment, names } = this;
    const pins = this.instance.connections.flatMap(
      ({ name, value, hasParentheses, isWildcard }) => {
        const actual = name !== undefined && !hasParentheses ? referenceAt(name, name.text) : value;
        if (isWildcard || (actual === undefined && this.actuals.isByName)) return [];
        return {
          name: name?.text ?? '',
          bits: actual === undefined ? [] : valueOf(environment.bind(actual)),
        };
      },
    );
    names.forEach((name, index) => {
      const share = (bits: Signal): Signal =>
        bits.length % names.length === 0
          ? bits.slice(
              (index * bits.length) / names.length,
              ((index + 1) * bits.length) / names.length,
            )
          : bits;
      environment.module.builder.addBox({
        name,
        type: this.item.moduleName,
        pins: pins.map((pin) => ({ ...pin, bits: share(pin.bits) })),
        parameters: writtenParameters(values),
      });
    });
  }
}

import { finding } from '../../findings/catalogue';
import { textOf } from '../../source';
import { firstToken, spanOf } from '../../syntax/tokens';
import type * as ast from '../generated/ast';
import { VerilogUnit } from '../unit';
import { elaborateAssignment, elaborateInitializer } from './continuous';
import { createVariable, declareItems, reporting } from './declarations';
import { Environment, fault, type ModuleContext } from './environment';
import { elaborateGate } from './gates';
import { Generator, isGenerate } from './generate';
import { type Defparams, elaborateInstance } from './instances';
import { connectInterfaces, openInterfaces } from './interfaces';
import { parameterValue } from './overrides';
import { declareNamedBlocks, elaborateAlways, elaborateInitial } from './processes';
import { builtInType } from './resolve-type';
import type { Scope } from './scope';
import { BIT } from './types';
import type { UnitScopes } from './units';

interface Placed {
  readonly item: ast.Item;
  readonly scope: Scope;
}

/**
 * Takes a module's items through their phases. Each phase ends before the next begins, so that no
 * result depends on the order of the items.
 */
export class ItemElaborator {
  /** Outer scopes first. */
  private readonly placed: Placed[] = [];
  private readonly defparams: Defparams;

  constructor(
    private readonly module: ModuleContext,
    private readonly units: UnitScopes,
    private readonly unit: VerilogUnit,
    inherited: Defparams,
  ) {
    this.defparams = new Map(inherited);
  }

  /** Unrolls generate constructs and opens interfaces. */
  readonly expand = (scope: Scope, items: readonly ast.Item[]): void => {
    const flat = this.withoutBareBlocks(scope, items);
    for (const item of flat) {
      if (!isGenerate(item)) this.placed.push({ item, scope });
      if (item.$type === 'Process') declareNamedBlocks(this.module, scope, item.body);
      if (item.$type === 'Instantiation') this.declareInterfaces(scope, item);
    }
    flat
      .filter(isGenerate)
      .forEach((item, index) =>
        reporting(this.module, item, () =>
          new Generator(this.module, scope, index + 1, this.expand).generate(item),
        ),
      );
  };

  run(): void {
    this.phase(({ item, scope }) => this.prepare(scope, item));
    this.phase(
      ({ item, scope }) =>
        item.$type === 'Declaration' &&
        this.each(item.declarators, (declarator) =>
          elaborateInitializer(this.module, scope, item, declarator),
        ),
    );
    this.phase(
      ({ item, scope }) =>
        item.$type === 'Process' &&
        item.keyword === 'initial' &&
        elaborateInitial(this.module, scope, item),
    );
    this.phase(({ item, scope }) => this.build(scope, item));
    for (const [name, { span }] of this.defparams) {
      this.module.builder.report(
        finding(
          'unsupported',
          span,
          `'${name}' is not a parameter of an instance below this module`,
        ),
      );
    }
  }

  private phase(step: (placed: Placed) => unknown): void {
    for (const placed of this.placed) reporting(this.module, placed.item, () => step(placed));
  }

  private each<Part extends ast.Declarator | ast.Assignment | ast.Instance>(
    parts: readonly Part[],
    step: (part: Part) => void,
  ): void {
    for (const part of parts) reporting(this.module, part, () => step(part));
  }

  /** A `begin` without a name, a condition or a loop only groups its items. */
  private withoutBareBlocks(scope: Scope, items: readonly ast.Item[]): ast.Item[] {
    return items.flatMap((item) => {
      if (item.$type !== 'GenerateBlock' || item.name !== undefined || item.label !== undefined)
        return item;
      declareItems(this.module, scope, item.items);
      return this.withoutBareBlocks(scope, item.items);
    });
  }

  private interfaceOf(item: ast.Instantiation): VerilogUnit | undefined {
    const unit = this.module.project.findDefinition(item.moduleName, firstToken(item).file);
    return unit instanceof VerilogUnit && unit.role === 'interface' ? unit : undefined;
  }

  private declareInterfaces(scope: Scope, item: ast.Instantiation): void {
    const unit = this.interfaceOf(item);
    if (unit === undefined) return;
    const expand = (inner: Scope): void => {
      if (inner.prefix.length > LONGEST_PATH)
        throw fault('invalid', item, `'${unit.name}' contains itself`);
      this.expand(inner, unit.syntax.items);
    };
    for (const instance of item.instances) {
      scope.declare(instance.name?.text ?? '', () =>
        openInterfaces(this.module, this.units, scope, { unit, item, instance }, expand),
      );
    }
  }

  /** Works out declarations, used or not, so that their faults show; collects what others need. */
  private prepare(scope: Scope, item: ast.Item): void {
    switch (item.$type) {
      case 'Declaration':
      case 'Parameters':
        // A variable that only a simulator can hold does no harm until logic uses it.
        if (item.type?.$type === 'BuiltInType' && builtInType(item.type.keyword) === undefined)
          return undefined;
        return this.each(item.declarators, ({ name }) => scope.own(name.text));
      case 'Import':
        return item.names.forEach(
          (imported) => item.isExport || this.module.findPackage(imported.packageName, imported),
        );
      case 'Defparams':
        return this.each(item.assignments, ({ target, value }) => {
          const constant = Environment.constant(this.module, scope);
          this.defparams.set(
            pathOf(constant, target, this.unit.name),
            parameterValue(constant, value),
          );
        });
      case 'ContinuousAssign':
        return item.assignments.forEach(({ target }) => this.declareImplicitNets(scope, target));
      case 'Instantiation':
      case 'GateInstantiation':
        return this.each(item.instances, ({ name, connections }) => {
          if (name !== undefined) scope.own(name.text);
          for (const { value } of connections) this.declareImplicitNets(scope, value);
        });
      default:
        return undefined;
    }
  }

  private declareImplicitNets(scope: Scope, expression: ast.Argument | undefined): void {
    if (expression?.$type === 'Concatenation')
      for (const part of expression.parts) this.declareImplicitNets(scope, part);
    if (
      expression?.$type !== 'Reference' ||
      expression.scopedName !== undefined ||
      !this.unit.syntax.hasImplicitNets
    )
      return;
    if (scope.declaring(expression.name) !== undefined || scope.find(expression.name) !== undefined)
      return;
    const declaration = {
      name: expression,
      scope,
      span: spanOf(expression),
      netType: 'wire',
      keep: false,
    };
    scope.declare(expression.name, {
      kind: 'variable',
      variable: createVariable(
        Environment.constant(this.module, scope),
        expression,
        BIT,
        declaration,
        false,
      ),
    });
  }

  private build(scope: Scope, item: ast.Item): void {
    const { module } = this;
    Environment.constant(module, scope).step(item);
    switch (item.$type) {
      case 'ContinuousAssign':
        return this.each(item.assignments, (assignment) =>
          elaborateAssignment(module, scope, item, assignment),
        );
      case 'GateInstantiation':
        return this.each(item.instances, (instance) =>
          elaborateGate(module, scope, item, instance),
        );
      case 'Instantiation': {
        const unit = this.interfaceOf(item);
        return this.each(item.instances, (instance) =>
          unit === undefined
            ? elaborateInstance(module, scope, item, instance, this.defparams)
            : connectInterfaces(module, scope, { unit, item, instance }),
        );
      }
      case 'Process':
        return item.keyword.startsWith('always') ? elaborateAlways(module, scope, item) : undefined;
      case 'ElaborationTask':
        if (item.call.name !== '$error' && item.call.name !== '$fatal') return undefined;
        throw fault(
          'invalid',
          item,
          `The design refuses these parameters: ${textOf(spanOf(item.call)).replace(/\s+/g, ' ')}`,
        );
      case 'Skipped':
        if (item.unsupported === undefined) return undefined;
        throw fault('unsupported', item, `'${item.unsupported}' cannot be synthesized`);
      default:
        return undefined;
    }
  }
}

const LONGEST_PATH = 2000;

/** A hierarchical name as seen from the module, with its indices worked out. */
function pathOf(constant: Environment, name: ast.Expression, moduleName: string): string {
  if (name.$type === 'Select')
    return `${pathOf(constant, name.base, moduleName)}[${constant.integer(name.left)}]`;
  if (name.$type === 'Member')
    return `${pathOf(constant, name.base, moduleName)}.${name.member}`.replace(/^\./, '');
  if (name.$type !== 'Reference')
    throw fault('invalid', name, 'Expected the name of a parameter here');
  const scope = constant.scope.declaring(name.name);
  return name.name === moduleName && scope?.prefix === '' && scope.own(name.name)?.kind === 'scope'
    ? ''
    : (scope?.prefix ?? '') + name.name;
}

import type { AstNode } from 'langium';
import { firstToken } from '../../syntax/tokens';
import type * as ast from '../generated/ast';
import { type Globals, VerilogUnit } from '../unit';
import { type Declared, Declarer, declareItems, isDirection } from './declarations';
import { fault, type ModuleContext } from './environment';
import type { VerilogOverrides } from './overrides';
import { Scope } from './scope';

/** Opens modules, interfaces and packages as scopes, for the elaboration of one module. */
export class UnitScopes {
  private readonly packages = new Map<string, Scope>();
  private readonly globals = new Map<Globals, Scope>();

  constructor(
    private readonly module: ModuleContext,
    private readonly own: VerilogUnit,
  ) {}

  findPackage(name: string, at: AstNode): Scope {
    const known = this.packages.get(name);
    if (known !== undefined) return known;
    const unit =
      this.module.project.findDefinition(name, this.own.span.file) ??
      this.module.project.findDefinition(name, firstToken(at).file);
    if (!(unit instanceof VerilogUnit) || unit.role !== 'package')
      throw fault('undeclared', at, `The package '${name}' is not found`);
    if (unit.syntax.isBroken) this.module.builder.partial = true;
    const scope = new Scope(unit.globals && this.globalScope(unit.globals), `${name}::`);
    this.packages.set(name, scope);
    declareItems(this.module, scope, unit.syntax.items);
    return scope;
  }

  /** Declares all names of a module or interface. `keeps` picks the ports that are signals. */
  open(
    unit: VerilogUnit,
    overrides: VerilogOverrides,
    prefix: string,
    keeps: (port: Declared) => boolean = () => true,
  ): Scope {
    const { header, items } = unit.syntax;
    const outer = new Scope(unit.globals && this.globalScope(unit.globals));
    const scope = new Scope(outer, prefix);
    outer.declare(unit.name, { kind: 'scope', scope });
    const declarer = new Declarer(this.module, scope, overrides);
    for (const imported of header.imports) declarer.imports(imported);
    for (const { head, declarator } of unit.headerParameters) declarer.parameter(head, declarator);
    for (const port of headerPortsOf(header).filter(keeps)) declarer.variable(port);
    for (const item of items) declarer.item(item);
    return scope;
  }

  private globalScope(globals: Globals): Scope {
    let scope = this.globals.get(globals);
    if (scope === undefined) {
      scope = new Scope(globals.earlier && this.globalScope(globals.earlier));
      this.globals.set(globals, scope);
      declareItems(this.module, scope, globals.items);
    }
    return scope;
  }
}

/** A port with nothing but a name is like the one before it. In the old style, none has more. */
export function headerPortsOf({ ports }: ast.UnitHeader): Declared[] {
  const declared: Declared[] = [];
  let last: ast.Port | undefined;
  let direction = 'inout';
  for (const port of ports) {
    if (port.qualifiers.length > 0 || port.type !== undefined || port.interfaceName !== undefined)
      last = port;
    if (last === undefined || port.declarator === undefined) continue;
    direction = last.qualifiers.find(isDirection) ?? direction;
    const qualifiers = [
      direction,
      ...last.qualifiers.filter((qualifier) => !isDirection(qualifier)),
    ];
    declared.push({
      qualifiers,
      type: last.type,
      interfaceName: last.interfaceName,
      declarator: port.declarator,
      item: port,
    });
  }
  return declared;
}

import type { AstNode } from 'langium';
import type { SymbolKind } from '../../symbols';
import { firstToken, lastToken, spanOf, type Token } from '../../syntax/tokens';
import type * as ast from '../generated/ast';
import { childrenOf } from '../syntax/children';
import type { Globals, VerilogUnit } from '../unit';
import { Declarer, type Head, headOf } from './declarer';
import type { MacroOrigins } from './macro-origins';
import { Entity, type Namespace, Scope } from './scopes';
import { countBefore, type TokenPlaces } from './token-places';

type Node = ast.VerilogAstType[keyof ast.VerilogAstType];

/** Finds the scopes of a file and what each declares. No parameter is worked out. */
export class Binder {
  /** The names that are assigned to. */
  readonly written = new Set<Token>();
  readonly declarer: Declarer;
  private readonly pending: [AstNode, Scope][] = [];
  private readonly netUses: [Token, Scope][] = [];
  private readonly generateLoops = new Set<Scope>();

  constructor(
    private readonly units: Namespace,
    private readonly places: TokenPlaces,
    private readonly origins: MacroOrigins,
  ) {
    this.declarer = new Declarer(units, origins);
  }

  /** The scope of what is declared outside all units, inside that of the files before. */
  bindGlobals(globals: Globals | undefined): Scope {
    const scope = new Scope(this.units, globals && this.bindGlobals(globals.earlier));
    this.bindAll(globals?.items ?? [], scope);
    return scope;
  }

  bindUnit({ syntax, headerParameters, parameters }: VerilogUnit, outer: Scope): void {
    const { header, items, span } = syntax;
    const { keyword } = header;
    const kind = keyword === 'package' || keyword === 'interface' ? keyword : 'module';
    const entity = this.declarer.create(header.name, span, {
      kind,
      span: headOf(header, header.name),
    });
    this.declarer.bound.set(firstToken(header.name), {
      entity,
      among: this.units,
      isDeclaration: true,
    });
    this.declarer.outline.push(entity);
    const scope = (entity.body = new Scope(this.units, outer, entity));
    const first = this.placeOf(header);
    const later = countBefore(outer.inner, (inner) => inner.first < first);
    outer.inner.splice(later, 0, { first, last: this.places.endOfUnit(first), scope });

    this.netUses.length = 0;
    this.bindAll(header.imports, scope);
    headerParameters.forEach(({ head, declarator }, index) => {
      const span = headOf(header.parameters[index], declarator);
      this.declarer.declareParameter(declarator, head, span, scope);
    });
    this.declarer.declarePorts(header.ports, scope, false);
    this.bindAll([...header.parameters, ...header.ports, ...items], scope);
    for (const name of parameters) scope.declared.get(name)!.isOverridable = true;
    if (syntax.hasImplicitNets) this.declareImplicitNets(scope);
  }

  private bindAll(nodes: readonly AstNode[], outer: Scope): void {
    const { pending } = this;
    for (const node of nodes.toReversed()) pending.push([node, outer]);
    for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
      const [node, scope] = next;
      const inner = this.bind(node as Node, scope) ?? scope;
      const children =
        node.$type === 'StructType' ? typesIn(node as ast.StructType) : childrenOf(node);
      // Scopes have to be opened in the order of the text.
      children.sort((one, other) => this.placeOf(other) - this.placeOf(one));
      for (const child of children) pending.push([child, inner]);
    }
  }

  private placeOf(node: AstNode): number {
    return this.places.of(firstToken(node));
  }

  /** Gives the scope of the node's children, if it opens one. */
  private bind(node: Node, scope: Scope): Scope | void {
    switch (node.$type) {
      case 'Import':
        return noteImports(node, scope);
      case 'Instantiation':
      case 'GateInstantiation':
        return this.declareInstances(node, scope);
      case 'Subroutine':
        return this.openSubroutine(node, scope);
      case 'Block':
      case 'GenerateBlock':
        return this.openBlock(node, scope);
      case 'For':
      case 'Foreach':
      case 'GenerateFor':
        return this.openLoop(node, scope);
      case 'ContinuousAssign':
        for (const { target } of node.assignments) this.noteNets(target, scope);
        return;
      case 'Update':
      case 'Assignment':
        if (node.value !== undefined)
          for (const part of partsOf(node.target)) this.written.add(firstToken(part));
        return;
      default:
        return this.declareNames(node, scope);
    }
  }

  private declareNames(node: Node, scope: Scope): void {
    switch (node.$type) {
      case 'Declaration':
        return this.declarer.declareSignals(node, scope, 'signal', scope);
      case 'Parameters':
        for (const declarator of node.declarators)
          this.declarer.declareParameter(
            declarator,
            node,
            headOf(node, node.declarators[0]),
            scope,
          );
        return;
      case 'TypeDefinition':
        return this.declarer.declareType(node, scope);
      case 'EnumType':
        for (const member of node.members)
          this.declarer.declare(member.name, spanOf(member), { kind: 'enumMember' }, scope, member);
        return;
      case 'Genvars':
        for (const name of node.names)
          this.declarer.declare(
            name,
            spanOf(name),
            { kind: 'genvar', span: firstToken(node) },
            scope,
          );
        return;
      case 'Modport':
        return void this.declarer.declare(
          node.name,
          spanOf(node),
          { kind: 'modport' },
          scope,
          node,
        );
    }
  }

  private declareInstances(node: ast.Instantiation | ast.GateInstantiation, scope: Scope): void {
    const findType =
      node.$type === 'Instantiation' ? this.declarer.unitFinder(node.moduleName) : undefined;
    const head: Head = { kind: 'instance', span: firstToken(node), findType };
    for (const instance of node.instances) {
      const span = spanOf(node.instances.length === 1 ? node : instance);
      if (instance.name !== undefined) this.declarer.declare(instance.name, span, head, scope);
      for (const { value } of instance.connections) if (value) this.noteNets(value, scope);
    }
  }

  private noteNets(value: ast.Argument, scope: Scope): void {
    for (const part of partsOf(value)) {
      if (part.$type === 'Reference' && part.scopedName === undefined)
        this.netUses.push([firstToken(part), scope]);
    }
  }

  private declareImplicitNets(unit: Scope): void {
    for (const [token, scope] of this.netUses) {
      if (scope.declares(token.image) || scope.implicitNets.has(token.image)) continue;
      const nameSpan = this.origins.whereWritten(token) ?? token;
      const text = { nameSpan, span: nameSpan };
      scope.implicitNets.set(token.image, new Entity(token.image, 'signal', text, unit.owner));
    }
  }

  private open(node: AstNode, outer: Scope, owner?: Entity): Scope {
    const scope = new Scope(this.units, outer, owner);
    const [first, last] = [firstToken(node), lastToken(node)].map((end) => this.places.of(end));
    outer.inner.push({ first, last, scope });
    return scope;
  }

  private openNamed(node: AstNode & { endLabel?: ast.Name }, entity: Entity, outer: Scope): Scope {
    const scope = this.open(node, outer, entity);
    if (entity.body === undefined) entity.body = scope;
    else {
      scope.twins.push(entity.body, ...entity.body.twins);
      entity.body.twins.push(scope);
    }
    if (node.endLabel?.text === entity.name)
      this.declarer.bound.set(firstToken(node.endLabel), {
        entity,
        among: outer.own,
        isDeclaration: false,
      });
    return scope;
  }

  private openSubroutine(node: ast.Subroutine, outer: Scope): Scope {
    const findType = this.declarer.typeFinder(node.returnType, outer);
    const head: Head = { kind: 'function', span: headOf(node, node.name), findType };
    const scope = this.openNamed(
      node,
      this.declarer.declare(node.name, spanOf(node), head, outer),
      outer,
    );
    this.declarer.declarePorts(node.ports, scope, true);
    return scope;
  }

  private openBlock(node: ast.Block | ast.GenerateBlock, outer: Scope): Scope {
    const name = node.name ?? node.label;
    if (name === undefined) return this.open(node, outer);
    // The name of a generate loop's block belongs to the scope around the loop.
    const home = this.generateLoops.has(outer) ? outer.parent! : outer;
    return this.openNamed(
      node,
      this.declarer.declare(name, spanOf(node), { kind: 'block' }, home),
      outer,
    );
  }

  private openLoop(node: ast.For | ast.Foreach | ast.GenerateFor, outer: Scope): Scope {
    const scope = this.open(node, outer);
    const declare = (name: AstNode, kind: SymbolKind): Entity =>
      this.declarer.declare(name, spanOf(name), { kind }, scope);
    if (node.$type === 'Foreach') {
      for (const { name } of node.variables) if (name !== undefined) declare(name, 'signal');
    } else if (node.$type === 'For') {
      if (node.starts.at(0)?.type !== undefined)
        for (const { update } of node.starts) declare(update.target, 'signal');
    } else {
      this.generateLoops.add(scope);
      const before = this.places.before(firstToken(node.variable));
      if (before?.kind !== '(') declare(node.variable, 'genvar');
    }
    return scope;
  }
}

/** The members of a struct are its own, but an enum among their types declares names around it. */
const typesIn = ({ members }: ast.StructType): AstNode[] =>
  members.flatMap(({ type }) => type ?? []);

const partsOf = (target: ast.Argument): ast.Argument[] =>
  target.$type === 'Concatenation' ? target.parts.flatMap(partsOf) : [target];

function noteImports({ isExport, names }: ast.Import, scope: Scope): void {
  if (isExport) scope.exportsImports = true;
  for (const { packageName, name } of isExport ? [] : names) {
    if (name === '*') scope.wildcardImports.push(packageName);
    else scope.imports.set(name, packageName);
  }
}

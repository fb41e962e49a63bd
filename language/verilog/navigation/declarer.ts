import type { AstNode } from 'langium';
import type { Span } from '../../source';
import type { SymbolKind } from '../../symbols';
import { firstToken, spanBetween, spanOf, type Token } from '../../syntax/tokens';
import type * as ast from '../generated/ast';
import type { MacroOrigins } from './macro-origins';
import { Entity, type Namespace, Scope, tableOf } from './scopes';

type TypeFinder = Entity['findType'];

/** A name whose meaning the syntax tree settles: a declaration, or the label at its end. */
export interface BoundName {
  readonly entity: Entity;
  /** Where another declaration of that name would clash. */
  readonly among: Namespace;
  readonly isDeclaration: boolean;
}

/** What the names of one declaration share. */
export interface Head {
  readonly kind: SymbolKind;
  readonly span?: Span;
  readonly findType?: TypeFinder;
}

const DIRECTION = /^(?:input|output|inout|ref)$/;

/** Enters declarations in their scopes. */
export class Declarer {
  readonly bound = new Map<Token, BoundName>();
  readonly outline: Entity[] = [];
  private readonly structs = new Map<ast.StructType, Scope>();

  constructor(
    private readonly units: Namespace,
    private readonly origins: MacroOrigins,
  ) {}

  create(name: AstNode, span: Span, head: Head, scope?: Scope, declarator?: AstNode): Entity {
    const token = firstToken(name);
    const nameSpan = this.origins.whereWritten(token) ?? token;
    const text = token.expanded
      ? { nameSpan, span }
      : { nameSpan, span, head: head.span, declarator: declarator && spanOf(declarator) };
    const entity = new Entity(token.image, head.kind, text, scope?.owner);
    entity.findType = head.findType;
    return entity;
  }

  /** A name declared twice in a scope, as in `output q; reg q;`, is one thing. */
  declare(name: AstNode, span: Span, head: Head, scope: Scope, declarator?: AstNode): Entity {
    const token = firstToken(name);
    let entity = scope.declared.get(token.image);
    if (entity === undefined) {
      entity = this.create(name, span, head, scope, declarator);
      const twin = scope.twins.find(({ declared }) => declared.has(token.image));
      entity.key = twin?.declared.get(token.image)!.key ?? entity.key;
      scope.declared.set(token.image, entity);
      (scope.owner?.children ?? this.outline).push(entity);
    } else if (head.kind === 'port') entity.kind = 'port';
    entity.findType ??= head.findType;
    this.bound.set(token, { entity, among: scope.own, isDeclaration: true });
    return entity;
  }

  declareSignals(node: ast.Declaration, scope: Scope, kind: SymbolKind, typeScope: Scope): void {
    const head: Head = {
      kind: node.qualifiers.some((word) => DIRECTION.test(word)) ? 'port' : kind,
      span: headOf(node, node.declarators[0]),
      findType: this.typeFinder(node.type, typeScope),
    };
    for (const declarator of node.declarators) {
      const span = spanOf(node.declarators.length === 1 ? node : declarator);
      this.declare(declarator.name, span, head, scope, declarator);
    }
  }

  declareParameter(
    declarator: ast.Declarator,
    { isType, type }: Pick<ast.ParameterPort, 'isType' | 'type'>,
    span: Span,
    scope: Scope,
  ): void {
    const { name, value } = declarator;
    const written = isType ? (value?.$type === 'TypeArgument' ? value.type : value) : type;
    const findType = this.typeFinder(written, scope);
    const head: Head = { kind: isType ? 'type' : 'parameter', span, findType };
    this.declare(name, spanOf(declarator), head, scope, declarator);
  }

  declareType(node: ast.TypeDefinition, scope: Scope): void {
    const { declarator, type } = node;
    if (declarator === undefined) return;
    const head: Head = { kind: 'type', span: headOf(node, declarator) };
    const entity = this.declare(declarator.name, spanOf(node), head, scope, declarator);
    entity.findType = this.typeFinder(type, new Scope(this.units, scope, entity));
  }

  /** A bare name takes the head before it. In a module's header, one without any is declared later. */
  declarePorts(ports: readonly ast.Port[], scope: Scope, allDeclare: boolean): void {
    let head: Head | undefined = allDeclare ? { kind: 'port' } : undefined;
    for (const port of ports) {
      const { declarator, expression, interfaceName, qualifiers, type } = port;
      if (expression?.name !== undefined) this.declareAlias(expression.name, port, scope);
      if (declarator === undefined) continue;
      if (qualifiers.length > 0 || type !== undefined || interfaceName !== undefined) {
        const findType = interfaceName
          ? this.unitFinder(interfaceName.name)
          : this.typeFinder(type, scope);
        head = { kind: 'port', span: headOf(port, declarator), findType };
      }
      if (head !== undefined) this.declare(declarator.name, spanOf(port), head, scope, declarator);
    }
  }

  private declareAlias(name: ast.Name, port: ast.Port, scope: Scope): void {
    const entity = this.create(name, spanOf(port), { kind: 'port' }, scope, port);
    scope.portAliases.set(name.text, entity);
    this.bound.set(firstToken(name), { entity, among: scope.ports, isDeclaration: true });
  }

  unitFinder(name: string): TypeFinder {
    return (view) => this.units.find(name, view)?.members(view);
  }

  typeFinder(type: ast.AnyType | ast.Argument | undefined, scope: Scope): TypeFinder {
    if (type?.$type === 'StructType') {
      const members = tableOf(this.structOf(type, scope).declared);
      return () => members;
    }
    const reference = type?.$type === 'NamedType' ? type.reference : type;
    if (reference?.$type !== 'Reference') return undefined;
    const { name, scopedName } = reference;
    return (view) => {
      const found =
        scopedName === undefined
          ? (scope.find(name, view) ?? this.units.find(name, view))
          : this.units.find(name, view)?.members(view)?.find(scopedName, view);
      return found?.members(view);
    };
  }

  private structOf(type: ast.StructType, outer: Scope): Scope {
    let scope = this.structs.get(type);
    if (scope === undefined) {
      this.structs.set(type, (scope = new Scope(this.units, outer)));
      for (const member of type.members) this.declareSignals(member, scope, 'member', outer);
    }
    return scope;
  }
}

/** The text of a node before one of its parts. */
export function headOf(node: AstNode, part: AstNode): Span {
  const { file, start } = firstToken(part);
  return spanBetween({ ...spanOf(node), end: firstToken(node).start }, { file, start, end: start });
}

import type { AstNode } from 'langium';
import type { Signal } from '../../../engine/netlist/netlist';
import type { Statement, StatementKind } from '../../design';
import type { LogicSite } from '../../logic-site';
import type { ModuleBuilder } from '../../module-builder';
import type { Span } from '../../source';
import { firstToken, lastToken, spanBetween, spanOf, type Token } from '../../syntax/tokens';
import type * as ast from '../generated/ast';
import { siteKeyOf } from '../sites/site-key';
import { childrenOf, walk } from '../syntax/children';
import type { Environment, ModuleContext } from './environment';
import { parametersIn } from './names';
import type { Scope } from './scope';
import type { Variable } from './variable';

/** An expression whose Boolean structure is of interest, and what receives its value. */
export interface SiteRequest {
  readonly expression: ast.Expression;
  readonly target: ast.Expression | Variable | 'condition' | 'unknown';
}

export type SiteReader = (module: ModuleContext, scope: Scope, request: SiteRequest) => LogicSite[];

/** A statement's syntax, with the scope in which it was first met. */
export interface Written {
  readonly node: AstNode;
  readonly module: ModuleContext;
  readonly scope: Scope;
}

export interface Charge {
  readonly kind: StatementKind;
  /** The node's own, unless given. */
  readonly span?: Span;
  readonly sites?: readonly SiteRequest[] | (() => LogicSite[]);
}

/** Keeps the module's statements, and says which one new logic is charged to. */
export class Charges {
  private readonly indices = new Map<AstNode, number>();
  private readonly disabled = new Set<AstNode>();
  private readonly blocks = new Set<AstNode>();
  private readonly referenced = new Set<Token>();
  /** Reading a statement's sites binds names again, which must not change a finished module. */
  isFinished = false;

  constructor(
    private readonly builder: ModuleBuilder,
    private readonly readSites: SiteReader,
  ) {}

  /** Inside a function or an interface, logic stays with the line that uses it. */
  enter(environment: Environment, node: AstNode, charge: Charge): Statement | undefined {
    const { state, scope } = environment;
    if (scope.owner !== undefined) this.builder.statement = scope.owner;
    if (
      scope.owner !== undefined ||
      state.callDepth > 0 ||
      state.mode === 'initial' ||
      state.mode === 'constant'
    )
      return undefined;
    const statement = this.statementAt(environment, node, charge);
    statement.repeats++;
    statement.disabledBy = undefined;
    return statement;
  }

  /** Notes what a statement that was entered drives, and with which value. */
  record(
    statement: Statement | undefined,
    variables: readonly Variable[] | undefined,
    result: Signal,
  ): void {
    if (statement === undefined) return;
    statement.results.push(result);
    for (const { name } of variables ?? []) {
      if (statement.targets.length < LISTED_TARGETS && !statement.targets.includes(name))
        statement.targets.push(name);
    }
  }

  /** Lists the statements of code that a constant condition leaves out. */
  disable(
    environment: Environment,
    code: AstNode | undefined,
    conditions: readonly AstNode[],
  ): void {
    const { state, scope } = environment;
    if (
      code === undefined ||
      scope.owner !== undefined ||
      state.callDepth > 0 ||
      state.mode === 'initial' ||
      this.disabled.has(code)
    )
      return;
    this.disabled.add(code);
    const parameters = new Set<string>();
    for (const condition of conditions) parametersIn(scope, condition, parameters);
    const present = this.builder.statement;
    walk(code, (node) => {
      for (const [owner, charge] of chargesOf(node)) {
        const statement = this.statementAt(environment, owner, charge);
        if (statement.repeats === 0 && parameters.size > 0) statement.disabledBy = [...parameters];
      }
      return CONTAINERS.has(node.$type);
    });
    this.builder.statement = present;
  }

  indexOf(node: AstNode): number | undefined {
    return this.indices.get(node);
  }

  /** Adds the statement of an `if`, a `case`, a loop or an assignment in a block, without running it. */
  restore(environment: Environment, node: AstNode): Statement {
    const statement = node as ast.Statement;
    const charge =
      statement.$type === 'Update'
        ? updateCharge(statement)
        : statement.$type === 'If' || statement.$type === 'Case'
          ? headerCharge(statement)
          : loopCharge(statement);
    return this.statementAt(environment, node, charge);
  }

  noteBlock(scope: Scope, process: ast.Process): void {
    if (scope.owner !== undefined || this.blocks.has(process)) return;
    this.blocks.add(process);
    this.builder.blocks.push(spanOf(process));
  }

  noteReference(variable: Variable, token: Token): void {
    if (this.isFinished || token.expanded || this.referenced.has(token)) return;
    this.referenced.add(token);
    variable.signal?.references.push(token);
  }

  private statementAt(
    environment: Environment,
    node: AstNode,
    { kind, span, sites }: Charge,
  ): Statement {
    const index = this.indices.get(node);
    if (index !== undefined) return this.builder.statements[(this.builder.statement = index)];
    const { module, scope } = environment;
    const statement: Statement = {
      kind,
      span: span ?? spanOf(node),
      targets: [],
      results: [],
      repeats: 0,
      disabledBy: undefined,
      sites:
        typeof sites === 'function'
          ? sites
          : () => (sites ?? []).flatMap((request) => this.readSites(module, scope, request)),
      siteKey: typeof sites === 'object' ? () => siteKeyOf(scope, sites) : undefined,
      written: (): Written => ({ node, module, scope }),
    };
    this.builder.addStatement(statement);
    this.indices.set(node, this.builder.statement);
    return statement;
  }
}

const LISTED_TARGETS = 256;
const CONTAINERS = new Set(
  'Block If Case CaseArm Qualified For Loop Foreach Timed Process GenerateBlock GenerateIf GenerateFor GenerateCase GenerateArm'.split(
    ' ',
  ),
);

/** All in a piece of code that may be a statement or a declaration, in a fixed order. */
export function statementsIn(code: AstNode): AstNode[] {
  const nodes = [code];
  for (const node of nodes) {
    if (CONTAINERS.has(node.$type)) for (const child of childrenOf(node)) nodes.push(child);
  }
  return nodes;
}

/** The only part of an item has the whole item as its text. */
export function spanOfPart(item: AstNode, parts: readonly AstNode[], part: AstNode): Span {
  return spanOf(parts.length === 1 ? item : part);
}

export function headerCharge(statement: ast.If | ast.Case): Charge {
  const span = spanBetween(firstToken(statement), lastToken(statement.header));
  return {
    kind: 'condition',
    span,
    sites:
      statement.$type === 'If' ? [{ expression: statement.header.value, target: 'condition' }] : [],
  };
}

export function loopCharge(loop: AstNode): Charge {
  return { kind: 'condition', span: spanBetween(firstToken(loop), firstToken(loop)) };
}

export function updateCharge({ target, operator, value }: ast.Update): Charge {
  const isPlain = operator === '=' || operator === '<=';
  return {
    kind: 'assignment',
    sites: value === undefined ? [] : [{ expression: value, target: isPlain ? target : 'unknown' }],
  };
}

export function assignmentCharge(item: ast.ContinuousAssign, assignment: ast.Assignment): Charge {
  return {
    kind: 'assignment',
    span: spanOfPart(item, item.assignments, assignment),
    sites: [{ expression: assignment.value, target: assignment.target }],
  };
}

function chargesOf(node: AstNode): [AstNode, Charge][] {
  const item = node as ast.Item | ast.Statement;
  switch (item.$type) {
    case 'If':
    case 'Case':
      return [[item, headerCharge(item)]];
    case 'Update':
      return item.operator === undefined || lastToken(item).kind !== ';'
        ? []
        : [[item, updateCharge(item)]];
    case 'ContinuousAssign':
      return item.assignments.map((assignment) => [assignment, assignmentCharge(item, assignment)]);
    case 'Instantiation':
    case 'GateInstantiation':
      return item.instances.map((instance) => [
        instance,
        {
          kind: item.$type === 'Instantiation' ? 'instance' : 'gate',
          span: spanOfPart(item, item.instances, instance),
        },
      ]);
    default:
      return [];
  }
}

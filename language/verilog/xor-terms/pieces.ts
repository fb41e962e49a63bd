import type { AstNode } from 'langium';
import { type LinearLogic, linearLogicOf } from '../../../engine/datapath/linear/logic';
import { type Bit, ONE, type Signal, ZERO } from '../../../engine/netlist/netlist';
import type { ElaboratedModule, Statement } from '../../design';
import { contains, type Span, textOf } from '../../source';
import { firstToken, lastToken, spanBetween, spanOf } from '../../syntax/tokens';
import { wordsIn } from '../editing/code-text';
import { type Node, nodesIn, nodesOfType } from '../editing/nodes';
import { unlessFaulty } from '../editing/surroundings';
import { valueOf } from '../elaboration/bound';
import type { Written } from '../elaboration/charges';
import { Environment } from '../elaboration/environment';
import type { Scope } from '../elaboration/scope';
import { isUnpacked, type Type } from '../elaboration/types';
import type { Variable } from '../elaboration/variable';
import type * as ast from '../generated/ast';
import type { ModuleText } from '../restructuring/module-text';
import { targetsIn } from '../restructuring/movable';
import { childrenOf } from '../syntax/children';
import { preludeOf, Reach, statementsBefore } from './reach';
import { Rehearsal, unlessRefused } from './rehearsal';
import { namedBits, spellBit } from './spelling';

/** An assignment that runs once, or an outermost loop, with the statements of the module in it. */
export interface Anchor {
  readonly node: Node;
  readonly written: Written;
  readonly statements: Statement[];
}

/** An expression, or statements in a row, whose bits are XORs of signals. */
export interface Found {
  /** The text that gives way. */
  readonly span: Span;
  readonly node: Node;
  readonly scope: Scope;
  /** The code that decides its value. */
  readonly code: readonly AstNode[];
  readonly logic: LinearLogic;
  /** For statements, the start of an assignment of each row, such as `crc[0] <=`. */
  readonly assignments?: readonly string[];
}

export const isLoop = ({ $type }: AstNode): boolean =>
  ['For', 'Loop', 'Foreach', 'GenerateFor'].includes($type);

/** It has an XOR, or what may be a call. */
export const showsXor = (node: AstNode): boolean => /\^|\w\s*\(/.test(textOf(spanOf(node)));

/** Each try elaborates its code again, so a long chain that is not linear is given up. */
const MOST_FAILURES = 32;
const MOST_EARLIER_STATEMENTS = 256;
const WORK_PER_STATEMENT = 16;

const NOT_EXPRESSIONS = new Set(['Connection', 'TypeArgument', 'Select', 'Call', 'Pattern']);

/** Finds the largest linear parts of one anchor. */
export class PieceFinder {
  /** What its tries took, where a net that is built and a statement that is passed over count 1. */
  work = 0;
  private failures = 0;

  constructor(
    private readonly text: ModuleText,
    private readonly module: ElaboratedModule,
    private readonly anchor: Anchor,
  ) {}

  find(): Found[] {
    const { node } = this.anchor;
    if (node.$type === 'GenerateFor') return this.inGenerateLoop(node);
    const run = this.runUpTo(node);
    const whole = isLoop(node) || run.length > 1 ? this.inStatements(run) : [];
    if (whole.length > 0 || isLoop(node)) return whole;
    const { value } = node as ast.Update | ast.Assignment | ast.Declarator;
    return value === undefined || value.$type === 'TypeArgument' ? [] : this.inValue(value);
  }

  /** With the statements right before it that start or carry on a variable which it assigns. */
  private runUpTo(node: Node): Node[] {
    const parent = this.text.parentOf(node) as Node | undefined;
    if (parent?.$type !== 'Block') return [node];
    const items: Node[] = parent.items;
    const assigned = targetsIn(node);
    const end = items.indexOf(node);
    const leadsUp = (item: Node | undefined): boolean =>
      item?.$type === 'Update' &&
      item.operator !== '<=' &&
      item.target.$type === 'Reference' &&
      assigned.includes(item.target.name);
    let start = end;
    while (leadsUp(items[start - 1])) start--;
    const isWhole = isLoop(node) || leadsUp(node);
    return items.slice(isWhole ? start : end, end + 1);
  }

  private inValue(value: ast.Expression): Found[] {
    const target = this.target();
    const isTakenApart = value.$type === 'Concatenation' && value.repeated === undefined;
    if (target === undefined || isTakenApart) return this.inExpression(value);
    const { type, syntax } = target;
    // A concatenation of bits is no value of these.
    if (type.kind === 'enum' || isUnpacked(type)) return [];
    const own = unlessFaulty(() => this.constant.bind(value).type);
    if (own !== undefined && own.width <= type.width && this.standsAlone(value))
      return this.inExpression(value);
    const found = this.evaluated(value, [syntax], (inside) => inside.assigned(value, type));
    return found ? [found] : this.inExpression(value);
  }

  private inExpression(node: ast.Expression): Found[] {
    if (this.failures > MOST_FAILURES || !showsXor(node)) return [];
    const isWrapper = node.$type === 'Concatenation' || node.$type === 'Parenthesized';
    if (!isWrapper && this.standsAlone(node)) {
      const found = this.evaluated(node, [], (inside) => valueOf(inside.bind(node)));
      if (found !== undefined) return [found];
    }
    if (NOT_EXPRESSIONS.has(node.$type) || node.$type === 'SystemCall') return [];
    return childrenOf(node).flatMap((child) => this.inExpression(child as ast.Expression));
  }

  private get constant(): Environment {
    return Environment.constant(this.anchor.written.module, this.anchor.written.scope);
  }

  private target(): { type: Type; syntax: AstNode } | undefined {
    const { node, written } = this.anchor;
    if (node.$type === 'Declarator') {
      const meaning = written.scope.find(node.name.text);
      const syntax = this.text.declared(node.name)?.type ?? node.name;
      return meaning?.kind === 'variable' ? { type: meaning.variable.type, syntax } : undefined;
    }
    if (node.$type === 'Update' && !/^<?=$/.test(node.operator ?? '')) return undefined;
    const { target } = node as ast.Assignment;
    const type = unlessFaulty(() => this.constant.bind(target).type);
    return type && { type, syntax: target };
  }

  /** A wider context only adds zeros to it, as it does to a concatenation. */
  private standsAlone(expression: ast.Expression): boolean {
    const keepsZeros = (node: ast.Expression): boolean => {
      if (node.$type === 'Parenthesized') return keepsZeros(node.inner);
      if (node.$type === 'Unary') return /[!&|^]/.test(node.operator);
      if (node.$type === 'Conditional') return [node.whenTrue, node.whenFalse].every(keepsZeros);
      if (node.$type === 'Literal') return !/^'|[xz?]/i.test(node.text);
      if (node.$type !== 'Binary') return true;
      return /^[&|^]$/.test(node.operator) && keepsZeros(node.right) && keepsZeros(node.left);
    };
    return (
      keepsZeros(expression) &&
      unlessFaulty(() => this.constant.bind(expression).type.signed) === false
    );
  }

  private evaluated(
    node: ast.Expression,
    more: readonly AstNode[],
    evaluate: (inside: Environment) => Signal,
  ): Found | undefined {
    const found = this.rehearsed(this.anchor.node, [node], (rehearsal, prelude) => {
      let bits: Signal = [];
      const effects = rehearsal.changesOf(() => (bits = evaluate(rehearsal.environment)));
      const logic = effects.size === 0 ? rehearsal.logicOf(bits) : undefined;
      const { scope } = this.anchor.written;
      return logic && { span: spanOf(node), node, scope, code: [node, ...more, ...prelude], logic };
    });
    if (found === undefined) this.failures++;
    return found;
  }

  private inStatements(run: readonly Node[]): Found[] {
    const span = spanBetween(firstToken(run[0]), lastToken(run[run.length - 1]));
    const { scope } = this.anchor.written;
    const found = this.rehearsed(run[0], run, (rehearsal, prelude) => {
      const changes = rehearsal.changesOf(() => runAll(rehearsal, run));
      const [bits, assignments]: [Bit[], string[]] = [[], []];
      for (const [{ variable, blocking }, { value, when, low, high }] of changes) {
        if (blocking && !this.outlives(variable, span)) continue;
        for (let position = low; position < high; position++) {
          if (when[position] === ZERO) continue;
          if (when[position] !== ONE) return undefined;
          const target = spellBit(ownName(variable), variable.type, position);
          bits.push(value[position]);
          assignments.push(`${target} ${blocking ? '=' : '<='}`);
        }
      }
      const logic = rehearsal.logicOf(bits);
      const code = [...run, ...prelude];
      return logic && { span, node: run[0], scope, code, logic, assignments };
    });
    return found ? [found] : [];
  }

  /** Some text outside a span may read the value that the variable has at its end. */
  private outlives(variable: Variable, span: Span): boolean {
    if (variable.isPort) return true;
    const name = ownName(variable);
    const { code, unit } = this.text;
    const counting = unit.syntax.items
      .flatMap((item) => nodesOfType(item, 'For'))
      .filter(({ starts }) => starts.some(({ update }) => setsAnew(update, name)))
      .map(spanOf);
    const harmless = [span, ...counting, ...this.text.declarationsOf(name).map(spanOf)];
    if (wordsIn(name)[0] !== name) return true;
    return [...code.matchAll(/[a-z_][\w$]*/gi)].some(({ 0: word, index }) => {
      const start = unit.span.start + index;
      const place = { file: span.file, start, end: start + word.length };
      return word === name && !harmless.some((each) => contains(each, place));
    });
  }

  private rehearsed(
    statement: Node,
    code: readonly Node[],
    work: (rehearsal: Rehearsal, prelude: readonly Node[]) => Found | undefined,
  ): Found | undefined {
    const { text, module, anchor } = this;
    const earlier = statementsBefore(text, statement);
    const prelude = preludeOf(text, earlier, code);
    this.work += earlier.length + WORK_PER_STATEMENT * (prelude.length + code.length);
    if (prelude.length > MOST_EARLIER_STATEMENTS) return undefined;
    return unlessRefused(() => {
      // Reading a memory would give it another port.
      const isMemory = (name: string): boolean => {
        const meaning = anchor.written.scope.find(name);
        return meaning?.kind === 'variable' && meaning.variable.memory !== undefined;
      };
      if ([...new Reach(text, [...code, ...prelude]).names].some(isMemory)) return undefined;
      const rehearsal = new Rehearsal(text.unit, anchor.written, module.netlist.netCount);
      try {
        runAll(rehearsal, prelude);
        return work(rehearsal, prelude);
      } finally {
        this.work += rehearsal.netCount - module.netlist.netCount;
      }
    });
  }

  /** A loop of continuous assignments. Their nodes are in the module already. */
  private inGenerateLoop(node: ast.GenerateFor): Found[] {
    const isOther = ({ $type }: Node): boolean =>
      /^(?:Declaration|Process|Instantiation|GateInstantiation)$/.test($type);
    if (nodesIn(node).some(isOther)) return [];
    const { netlist, origins, statements } = this.module;
    const own = new Set(this.anchor.statements);
    const nodes = netlist.nodes.filter((_, index) => own.has(statements[origins[index]]));
    let { scope } = this.anchor.written;
    while (scope.parent !== undefined && scope.prefix.includes('[')) scope = scope.parent;
    const named = namedBits(scope, new Reach(this.text, [node]).names);
    const drivers = nodes.filter(({ kind }) => kind === 'buffer');
    const targets = drivers.flatMap(({ outputs }) => outputs[0].map((net) => named.get(net)));
    const logic = linearLogicOf(
      nodes.filter(({ kind }) => kind !== 'buffer'),
      drivers.flatMap(({ inputs }) => inputs[0]),
    );
    const assignments = targets.flatMap((target) => (target ? `assign ${target.text} =` : []));
    if (logic === undefined || assignments.length < targets.length) return [];
    return [{ span: spanOf(node), node, scope, code: [node], logic, assignments }];
  }
}

function runAll({ environment }: Rehearsal, statements: readonly Node[]): void {
  for (const statement of statements) environment.run(statement as ast.Statement);
}

/** Without the blocks that it is declared in. */
const ownName = ({ name, declaration }: Variable): string =>
  name.slice(declaration?.scope.prefix.length ?? 0);

const setsAnew = ({ target, value }: ast.Update, name: string): boolean =>
  target.$type === 'Reference' &&
  target.name === name &&
  !wordsIn(value ? textOf(spanOf(value)) : name).includes(name);

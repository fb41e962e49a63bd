import type { AstNode } from 'langium';
import { type Bit, type Signal, UNKNOWN, ZERO } from '../../../engine/netlist/netlist';
import type { Probes } from '../../probes';
import { type Span, textOf } from '../../source';
import { firstToken, spanOf } from '../../syntax/tokens';
import type { Bound, Place } from '../elaboration/bound';
import { resized } from '../elaboration/constants';
import { type Environment, fault, type ModuleContext } from '../elaboration/environment';
import type { Variable } from '../elaboration/variable';
import type * as ast from '../generated/ast';
import { childrenOf, someNode, walk } from '../syntax/children';
import { meetsConditional } from '../syntax/left-out';
import {
  Dependence,
  isBitwise,
  isBooleanOperator,
  PARAMETER,
  SIGNAL,
  targetsOf,
  variablesIn,
  WIDTH,
} from './dependence';

/** These pass their operands on, or have effects, so only their operands are made free. */
const SEEN_THROUGH = new Set(['Parenthesized', 'Call', 'Increment', 'InlineAssignment']);
const MAY_BE_DRIVEN = /(\w+)\s*(?:\[[^;=]*\]\s*)?<?=(?!=)|\.\w+\s*\(\s*(\w+)/g;

/**
 * Makes an elaboration stand for all values of its parameters and macros. Whatever they could
 * change becomes *free*: new nets that nothing drives. So does an `x`, and a constant that is
 * written as a switch, such as a whole condition or the value of a wire.
 */
export class Generalizer {
  readonly dependence: Dependence;
  private readonly switches = new Set<AstNode>();
  private readonly shared = new Map<string, Signal>();
  private readonly inactiveWords: ReadonlySet<string>;
  private readonly unsure: ReadonlySet<string>;
  private concreteDepth = 0;

  constructor(
    private readonly module: ModuleContext,
    private readonly probes: Probes,
    items: readonly AstNode[],
    inactive: readonly Span[],
  ) {
    const text = inactive.map(textOf).join('\n');
    this.inactiveWords = new Set(text.match(/\w+/g));
    this.unsure = new Set([...text.matchAll(MAY_BE_DRIVEN)].map((match) => match[1] ?? match[2]));
    this.dependence = new Dependence(items, this.unsure);
  }

  get isConcrete(): boolean {
    return this.concreteDepth > 0;
  }

  /** For what has to be a constant, and so takes the present values. */
  concretely<Result>(evaluate: () => Result): Result {
    this.concreteDepth++;
    try {
      return evaluate();
    } finally {
      this.concreteDepth--;
    }
  }

  /** If it names no signal, the author means it to be constant. */
  noteSwitch(expression: AstNode): void {
    this.switches.add(expression);
    if (expression.$type === 'Parenthesized') this.noteSwitch(childrenOf(expression)[0]);
  }

  /** Called before an expression's operands are bound. */
  noteOperands(environment: Environment, expression: ast.Argument): void {
    if (expression.$type === 'Conditional') this.noteSwitch(expression.condition);
    else if (isBooleanOperator(expression) && this.dependence.of(environment, expression) & SIGNAL)
      for (const operand of childrenOf(expression)) this.noteSwitch(operand);
  }

  generalized(environment: Environment, expression: ast.Argument, bound: Bound): Bound {
    if (!this.isFree(environment, expression)) return bound;
    const evaluate = (width: number, signed: boolean): Signal => {
      if (this.isConcrete) return bound.evaluate(width, signed);
      const present = this.concretely(() => bound.evaluate(width, signed));
      const variables = this.exposeReads(environment, expression);
      const isBit = bound.type.kind === 'scalar' && !bound.type.parametric && !signed;
      const isOneBit = isBit && present.every((bit, position) => position === 0 || bit === ZERO);
      const bits = this.valueFor(environment, expression, variables, isOneBit ? 1 : width, signed);
      return resized(bits, width, false);
    };
    const place = (): Place =>
      this.isConcrete ? bound.place!() : this.loosePlace(environment, expression, bound);
    return { ...bound, evaluate, ...(bound.place && { place }) };
  }

  /** Each `x` may be any value, whether it is written or comes of a select out of range. */
  withoutUnknowns(bits: Signal): Signal {
    if (!bits.includes(UNKNOWN)) return bits;
    return bits.map((bit) => (bit === UNKNOWN ? this.module.builder.addNets(1)[0] : bit));
  }

  /** A label that no parameter decides keeps its wildcards, and the values of its macros. */
  label<Result>(environment: Environment, label: AstNode, evaluate: () => Result): Result {
    const isFixed = (this.dependence.of(environment, label) & (SIGNAL | PARAMETER)) === 0;
    return isFixed && !meetsConditional(spanOf(label)) ? this.concretely(evaluate) : evaluate();
  }

  /** Takes the place of a loop whose rounds a parameter counts, and tells whether it did. */
  replacesLoop(environment: Environment, loop: ast.For | ast.Loop | ast.Foreach): boolean {
    const header = childrenOf(loop).filter((part) => part !== loop.body);
    if (this.isConcrete || environment.words !== this.module.words) return false;
    if (!header.some((part) => this.dependence.varies(environment, part))) return false;
    this.exposeReads(environment, loop);
    const write = (variables: readonly Variable[], blocking: boolean): void =>
      this.overwrite(environment, variables, blocking);
    walk(loop, (node) => {
      const inner = node as ast.Statement | ast.Expression;
      if (inner.$type === 'Update' && inner.operator === undefined) {
        if (inner.target.$type !== 'SystemCall')
          throw fault('unsupported', inner, 'What this task assigns is not known');
      } else if (inner.$type === 'Update' || inner.$type === 'InlineAssignment')
        write(targetsOf(environment, inner.target), inner.operator !== '<=');
      else if (inner.$type === 'Increment') write(variablesIn(environment, inner), true);
    });
    const leaves = (node: AstNode): boolean =>
      node.$type === 'Jump' && /return|disable/.test((node as ast.Jump).keyword);
    for (const { flag, result } of someNode(loop, leaves) ? environment.state.targets : [])
      write(result === undefined ? [flag] : [flag, result], true);
    return true;
  }

  /** Other parameters may build another arm of a generate construct, or more rounds. */
  noteGenerate(environment: Environment, construct: ast.Item): void {
    for (const variable of variablesIn(environment, construct)) this.expose(variable.nets);
    walk(construct, (node) => {
      const inner = node as ast.Update | ast.Assignment | ast.Item;
      if (inner.$type === 'Update' || inner.$type === 'Assignment')
        this.loosen(targetsOf(environment, inner.target));
      else if (inner.$type === 'Instantiation' || inner.$type === 'GateInstantiation')
        this.loosen(variablesIn(environment, inner));
    });
  }

  /** What starts at a value that a parameter gives could start at any. */
  noteStart(environment: Environment, code: AstNode, variables: readonly Variable[]): void {
    if (this.dependence.varies(environment, code)) this.loosen(variables);
  }

  /** Other parameters may make room for the bits that an assignment or a port cuts off. */
  noteCut({ words }: Environment, bits: Signal): void {
    if (!this.isConcrete && words === this.module.words) this.expose(bits);
  }

  finish(): void {
    for (const variable of this.module.variables) {
      const name = variable.name.slice(variable.name.lastIndexOf('.') + 1);
      if (variable.type.parametric || this.unsure.has(name)) this.loosen([variable]);
      if (this.inactiveWords.has(name)) this.expose(variable.nets);
    }
  }

  private isFree(environment: Environment, expression: ast.Argument): boolean {
    if (meetsConditional(spanOf(expression))) return true;
    const flags = this.dependence.of(environment, expression);
    if (this.switches.has(expression) && !(flags & SIGNAL)) return true;
    if (isBooleanOperator(expression)) return isBitwise(expression) && (flags & WIDTH) !== 0;
    return !SEEN_THROUGH.has(expression.$type) && this.dependence.varies(environment, expression);
  }

  /** One text has one value, unless a block has assigned what it reads. */
  private valueFor(
    environment: Environment,
    expression: ast.Argument,
    variables: readonly Variable[],
    width: number,
    signed: boolean,
  ): Signal {
    const { scope, state } = environment;
    const isPassing = ({ isLocal, immediate }: Variable): boolean =>
      isLocal || state.current.has(immediate) || state.outer !== undefined;
    const isOwn = (node: AstNode): boolean => node.$type === 'Call';
    const isAlone =
      expression.$type === 'Literal' || variables.some(isPassing) || someNode(expression, isOwn);
    if (isAlone || scope.isAutomatic || firstToken(expression).expanded)
      return this.module.builder.addNets(width);
    const names = variables.map(({ name }) => name);
    const key = [scope.prefix, names, width, signed, textOf(spanOf(expression))].join('\0');
    if (!this.shared.has(key)) this.shared.set(key, this.module.builder.addNets(width));
    return this.shared.get(key)!;
  }

  private loosePlace(environment: Environment, target: AstNode, bound: Bound): Place {
    const { variables = [] } = bound;
    const place = this.concretely(() => bound.place!());
    return {
      read: (_, width) => this.module.builder.addNets(width),
      write: (offset, bits, guards, blocking) => {
        this.concretely(() => place.write(offset, bits, guards, blocking));
        this.expose(bits);
        this.exposeReads(environment, target);
        this.overwrite(environment, variables, blocking);
      },
      nets: (offset, width) => {
        this.loosen(variables);
        return this.concretely(() => place.nets(offset, width));
      },
    };
  }

  private overwrite(
    { state }: Environment,
    variables: readonly Variable[],
    blocking: boolean,
  ): void {
    for (const { memory, type, immediate, deferred } of variables) {
      if (memory !== undefined) continue;
      const bits = this.module.builder.addNets(type.width);
      state.write(blocking ? immediate : deferred, 0, bits, undefined);
    }
  }

  /** What is free hides what it reads, and under which conditions. */
  private exposeReads(environment: Environment, code: AstNode): Variable[] {
    const { state } = environment;
    const variables = variablesIn(environment, code);
    for (const variable of variables) {
      const assigned = state.current.get(variable.immediate);
      if (assigned !== undefined) this.expose([...assigned.value, ...assigned.when]);
      this.expose(variable.nets);
    }
    return variables;
  }

  private expose(bits: readonly Bit[]): void {
    for (const bit of bits) this.probes.exposed.add(bit);
  }

  /** Their nets count as inputs, whatever drives them. */
  loosen(variables: readonly Variable[]): void {
    for (const { nets } of variables) for (const net of nets) this.probes.loose.add(net);
  }
}

import type { Signal } from '../../../engine/netlist/netlist';
import { codeOfBits } from '../../../engine/sequential/extraction/state-index';
import type { DeclaredSignal, ElaboratedModule } from '../../design';
import { textOf } from '../../source';
import { firstToken, lastToken, spanOf } from '../../syntax/tokens';
import { type Node, referencesIn } from '../editing/nodes';
import { unitOf, unlessFaulty } from '../editing/surroundings';
import type { Written } from '../elaboration/charges';
import { isConstant, toNumber } from '../elaboration/constants';
import { Environment } from '../elaboration/environment';
import type { Variable } from '../elaboration/variable';
import type * as ast from '../generated/ast';
import type { VerilogUnit } from '../unit';
import { type Mention, mentionsOf, nameOf } from './mentions';

/** A constant that a register is given or compared with. */
export interface CodeUse {
  readonly node: ast.Expression;
  readonly role: Mention['role'];
  readonly code: string;
  /** That of a parameter, a member of an enum or a macro. */
  readonly name?: string;
}

/** How a module's text treats a register that may hold a machine's state. */
export class StateText {
  /** The register, and then the signals that carry its next value, by their names in the text. */
  readonly variables = new Map<string, Variable>();
  readonly uses: CodeUse[] = [];
  /** Where the variables are named whole, to be assigned, compared with a code, or awaited. */
  readonly plainMentions: Node[] = [];
  /** Assigned values that are neither constants nor variables. */
  readonly computed: ast.Expression[] = [];
  private readonly width: number;

  private constructor(
    readonly unit: VerilogUnit,
    private readonly environment: Environment,
    name: string,
    readonly register: Variable,
  ) {
    this.width = register.nets.length;
    this.variables.set(name, register);
    for (const each of this.variables.keys()) this.addCarriersOf(each);
    for (const each of this.variables.keys())
      for (const mention of mentionsOf(unit, each)) this.note(mention);
  }

  static of(module: ElaboratedModule, signal: DeclaredSignal): StateText | undefined {
    const unit = unitOf(module);
    const statement = module.statements.find(
      ({ kind, targets }) => kind === 'register' && targets.includes(signal.name),
    );
    const written = unit && (statement?.written?.() as Written | undefined);
    const name = written && nameOf(written.node as Node);
    if (!unit || !written || name === undefined) return undefined;
    const meaning = unlessFaulty(() => written.scope.find(name));
    if (meaning?.kind !== 'variable') return undefined;
    const environment = Environment.constant(written.module, written.scope);
    return new StateText(unit, environment, name, meaning.variable);
  }

  /** The names and codes of the register's type, if that is an enum. */
  get members(): { name: string; code: string }[] {
    const { type } = this.register;
    if (type.kind !== 'enum') return [];
    return type.memberNames.flatMap((name, member) => {
      const code = unlessFaulty(() => codeOfBits(type.valueOfMember(member)));
      return code === undefined ? [] : { name, code };
    });
  }

  /** That of a constant, if the register has room for it. */
  codeOf(expression: ast.Expression): string | undefined {
    const bits = this.constantOf(expression);
    if (bits === undefined || bits.includes(1, this.width)) return undefined;
    return codeOfBits(bits.slice(0, this.width));
  }

  private variableNamed(name: string | undefined): Variable | undefined {
    const meaning =
      name === undefined ? undefined : unlessFaulty(() => this.environment.scope.find(name));
    return meaning?.kind === 'variable' ? meaning.variable : undefined;
  }

  private addCarriersOf(name: string): void {
    for (const { role, values } of mentionsOf(this.unit, name)) {
      for (const value of role === 'assigned' ? values : []) {
        const variable = this.variableNamed(nameOf(value));
        if (variable !== undefined) this.variables.set(nameOf(value)!, variable);
      }
    }
  }

  private constantOf(expression: ast.Expression): Signal | undefined {
    if (referencesIn(expression).some(({ name }) => this.variableNamed(name))) return undefined;
    const bits = unlessFaulty(() => {
      const bound = this.environment.bind(expression, this.register.type);
      return bound.evaluate(Math.max(this.width, bound.type.width), bound.type.signed);
    });
    return bits && isConstant(bits) ? bits : undefined;
  }

  private note({ role, name, values }: Mention): void {
    if (role === 'indexed') return this.noteIndex(values[0]);
    let isPlain = true;
    for (const node of values) {
      const code = this.codeOf(node);
      if (code !== undefined) this.uses.push({ node, role, code, name: constantName(node) });
      else if (this.variables.has(nameOf(node) ?? '')) this.plainMentions.push(node);
      else if (role === 'compared') isPlain = false;
      else if (!isAllUnknown(node)) this.computed.push(node);
    }
    if (isPlain) this.plainMentions.push(name);
  }

  /** `state[IDLE]` names the code with that bit alone. */
  private noteIndex(node: ast.Expression): void {
    const [bits, range] = [this.constantOf(node), this.register.signal?.range];
    if (bits === undefined || range === undefined || codeOfBits(bits) === undefined) return;
    const fromLeft = Math.abs(toNumber(bits, false) - range.left);
    if (fromLeft >= this.width) return;
    const code = '1'.padStart(fromLeft + 1, '0').padEnd(this.width, '0');
    this.uses.push({ node, role: 'indexed', code, name: constantName(node) });
  }
}

const isAllUnknown = (node: ast.Expression): boolean =>
  node.$type === 'Literal' && /'[bodh]?\s*[x_]+$/i.test(node.text);

/** The macro whose use is all of an expression. */
export function macroOf(node: ast.Expression): string | undefined {
  const isExpanded = firstToken(node).expanded && lastToken(node).expanded;
  return isExpanded ? /^`(\w+)$/.exec(textOf(spanOf(node)))?.[1] : undefined;
}

const constantName = (node: ast.Expression): string | undefined => macroOf(node) ?? nameOf(node);

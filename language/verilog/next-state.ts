import type { AstNode } from 'langium';
import {
  and,
  constant,
  type Formula,
  not,
  or,
  substitute,
  variable,
} from '../../engine/boolean/formula';
import { FIRST_NET, ONE } from '../../engine/netlist/netlist';
import type { DeclaredSignal, ElaboratedModule, Statement } from '../design';
import type { Atom, Notation } from '../logic-site';
import { lineOf, type Span, textOf, touches } from '../source';
import { firstToken, spanOf } from '../syntax/tokens';
import type * as ast from './generated/ast';
import { referencesIn, rootsOf } from './editing/nodes';
import { atomOf, bindingOf, LOGICAL } from './sites/notation';
import { childrenOf, someNode, walk } from './syntax/children';
import { VerilogUnit } from './unit';

/** What a block assigns to a register. The first choice whose condition holds wins. */
export interface NextState {
  readonly choices: readonly Choice[];
  readonly atoms: readonly Atom[];
  readonly notation: Notation;
  /** The register's own value, which stays if no condition holds. */
  readonly present: Formula;
}

export interface Choice {
  readonly condition: Formula;
  /** For a vector, always one atom. */
  readonly value: Formula;
  readonly span: Span;
  /** The left side, if that is not just the register. */
  readonly part?: string;
}

/** Undefined if no one block assigns it; a clause if the block is more than conditions and values. */
export function nextStateOf(
  module: ElaboratedModule,
  signal: DeclaredSignal,
): NextState | string | undefined {
  const { definition } = module;
  if (!(definition instanceof VerilogUnit)) return undefined;
  const name = signal.name.split('.').at(-1)!;
  const writers = module.statements.filter(
    ({ kind, targets }) => kind === 'assignment' && targets.includes(signal.name),
  );
  const blocks: ast.Process[] = [];
  const subroutines: ast.Subroutine[] = [];
  for (const item of definition.syntax.items) {
    walk(item, (node) => {
      if (node.$type === 'Subroutine') subroutines.push(node as ast.Subroutine);
      if (node.$type !== 'Process') return /^Generate/.test(node.$type);
      const span = spanOf(node);
      if (writers.some((writer) => touches(span, writer.span.file, writer.span.start)))
        blocks.push(node as ast.Process);
      return false;
    });
  }
  if (blocks.length === 0) return undefined;
  if (blocks.length > 1) return 'several blocks assign it';
  if (subroutines.some((each) => assigns(each, name))) return 'a task or function assigns it';
  try {
    return new BlockReading(module, signal, name, blocks[0]).nextState;
  } catch (error) {
    if (error instanceof Obstacle) return error.message;
    throw error;
  }
}

class Obstacle extends Error {}

const isUpdate = (node: AstNode): node is ast.Update => node.$type === 'Update';

/** The variables of a left side, without those of its indices. Of a call, all that it names. */
function namesWritten({ target, operator }: ast.Update): string[] {
  if (operator === undefined && textOf(spanOf(target)).startsWith('$')) return [];
  return (operator === undefined ? referencesIn(target) : rootsOf(target)).map(({ name }) => name);
}

const assigns = (code: AstNode, name: string): boolean =>
  someNode(code, (node) => isUpdate(node) && namesWritten(node).includes(name));

const ALWAYS = constant(true);
const COMPARISON = 6;
const LOGICAL_OPERATOR = /^(?:&&|\|\||[=!]=|[<>]=?)$/;

const isTotal = (choices: readonly Choice[]): boolean =>
  choices.some(({ condition, part }) => condition === ALWAYS && part === undefined);

const under = (guard: Formula, choices: readonly Choice[]): Choice[] =>
  choices.map((choice) => ({ ...choice, condition: and([guard, choice.condition]) }));

class BlockReading {
  private readonly atoms: Atom[] = [];
  private readonly indices = new Map<string, number>();
  private readonly statements = new Map<string, Statement>();
  /** What the block assigns with `=`, and so reads differently from place to place. */
  private readonly changing = new Set<string>();
  private readonly writing = new Set<AstNode>();
  private readonly operators = new Set<string>();

  constructor(
    private readonly module: ElaboratedModule,
    private readonly signal: DeclaredSignal,
    private readonly name: string,
    private readonly block: ast.Process,
  ) {
    for (const statement of module.statements)
      this.statements.set(keyOf(statement.span), statement);
    this.survey(block);
    if (this.operators.size > 1) throw new Obstacle('it is assigned with both = and <=');
  }

  get nextState(): NextState {
    const choices = this.choicesIn(this.block.body);
    const present = this.atom({ text: this.name, precedence: Infinity }, 'value');
    return { choices, present, atoms: this.atoms, notation: LOGICAL };
  }

  /** Notes the code that assigns the register, and tells whether this does. */
  private survey(node: AstNode): boolean {
    if (node.$type === 'Jump') throw this.obstacle('has a jump', node);
    const writes = isUpdate(node)
      ? this.surveyUpdate(node)
      : childrenOf(node).filter((child) => this.survey(child)).length > 0;
    if (!writes) return false;
    if (firstToken(node).expanded) throw this.obstacle('assigns it inside a macro', node);
    this.writing.add(node);
    return true;
  }

  private surveyUpdate(update: ast.Update): boolean {
    const names = namesWritten(update);
    if (update.operator !== '<=') for (const name of names) this.changing.add(name);
    if (!names.includes(this.name)) return false;
    if (update.operator !== '=' && update.operator !== '<=') {
      throw this.obstacle('is more than an assignment', update);
    }
    const targets = this.statementOf(update)?.targets ?? [];
    if (targets.length > 0 && !targets.includes(this.signal.name)) return false;
    this.operators.add(update.operator);
    return true;
  }

  private obstacle(clause: string, node: AstNode): Obstacle {
    return new Obstacle(`line ${lineOf(spanOf(node))} ${clause}`);
  }

  private choicesIn(code: AstNode | undefined): Choice[] {
    if (code === undefined || !this.writing.has(code) || this.isSwitchedOff(code)) return [];
    const statement = code as ast.Statement;
    switch (statement.$type) {
      case 'Update':
        return [this.assignment(statement)];
      case 'Qualified':
        return this.choicesIn(statement.statement);
      case 'Block':
        // The last assignment wins.
        return statement.items.reduce<Choice[]>((earlier, item) => {
          const own = this.choicesIn(item);
          return isTotal(own) ? own : [...own, ...earlier];
        }, []);
      case 'If':
        return this.branches(statement);
      case 'Case':
        return this.arms(statement);
      case 'Timed': {
        const enable = statement.events?.events[0]?.condition;
        const guard = enable === undefined ? ALWAYS : this.whole(enable, 'truth');
        return under(guard, this.choicesIn(statement.body));
      }
      default:
        throw this.obstacle('assigns it in a loop', statement);
    }
  }

  /** A constant condition leaves it out, under the present parameters. */
  private isSwitchedOff(code: AstNode): boolean {
    const isBlock = code.$type === 'Block';
    const repeats = (isBlock ? childrenOf(code) : [code]).map(
      (each) => this.statementOf(each)?.repeats,
    );
    return repeats.includes(0) && !repeats.some(Boolean);
  }

  private assignment(update: ast.Update): Choice {
    const span = spanOf(update);
    const isWhole = update.target.$type === 'Reference';
    const isBit = isWhole && this.signal.bits.length === 1;
    const value = isBit
      ? this.read(update, update.value!, 'value')
      : this.whole(update.value!, 'value');
    return {
      condition: ALWAYS,
      value,
      span,
      part: isWhole ? undefined : textOf(spanOf(update.target)),
    };
  }

  private branches(statement: ast.If): Choice[] {
    const outcomes = new Set(this.statementOf(statement)?.results.flat());
    const [outcome] = outcomes;
    if (outcomes.size === 1 && outcome < FIRST_NET) {
      return this.choicesIn(outcome === ONE ? statement.whenTrue : statement.whenFalse);
    }
    const condition = this.read(statement, statement.header.value, 'truth');
    const first = this.choicesIn(statement.whenTrue);
    const second = this.choicesIn(statement.whenFalse);
    return [...under(condition, first), ...under(isTotal(first) ? ALWAYS : not(condition), second)];
  }

  private arms(statement: ast.Case): Choice[] {
    const areExclusive = this.hasDistinctLabels(statement);
    const choices: Choice[] = [];
    // The earlier arms after which a later choice could still be reached.
    const open: ast.CaseArm[] = [];
    const matches = ({ labels }: ast.CaseArm): Formula =>
      labels.length === 0 ? ALWAYS : or(labels.map((label) => this.match(statement, label)));
    const isDefault = (arm: ast.CaseArm): number => Number(arm.labels.length === 0);
    for (const arm of statement.arms.toSorted((one, other) => isDefault(one) - isDefault(other))) {
      const own = this.choicesIn(arm.body);
      if (own.length > 0) {
        const rivals = areExclusive && !isDefault(arm) ? [] : open;
        choices.push(...under(and([...rivals.map(matches).map(not), matches(arm)]), own));
      }
      if (!isTotal(own) && !this.isSwitchedOff(arm.body)) open.push(arm);
    }
    return choices;
  }

  /** Each label became a comparison of one word with a constant of its own. */
  private hasDistinctLabels(statement: ast.Case): boolean {
    const { netlist, origins, statements } = this.module;
    const header = statements.indexOf(this.statementOf(statement)!);
    const tests = netlist.nodes.filter(
      ({ kind }, node) => kind === 'equal' && origins[node] === header,
    );
    const distinct = (side: number): number =>
      new Set(tests.map(({ inputs }) => inputs[side].join())).size;
    return (
      statement.keyword === 'case' &&
      !statement.isInside &&
      tests.every(({ inputs }) => inputs.at(-1)!.every((bit) => bit < FIRST_NET)) &&
      distinct(0) === 1 &&
      distinct(1) === statement.arms.flatMap(({ labels }) => labels).length
    );
  }

  private match({ header, keyword, isInside }: ast.Case, label: ast.Expression): Formula {
    const [selector, value] = [header.value, label].map((side) =>
      bindingOf(side) > COMPARISON ? atomOf(side).text : `(${atomOf(side).text})`,
    );
    const isPlain = keyword === 'case' && !isInside;
    const isTruth =
      this.isOneBit(value) || (label.$type === 'Binary' && LOGICAL_OPERATOR.test(label.operator));
    if (isPlain && selector === "1'b1" && isTruth) return this.whole(label, 'truth');
    const text = isInside
      ? `${selector} inside {${value}}`
      : `${selector} ${isPlain ? '==' : '==?'} ${value}`;
    return this.atom({ text, precedence: COMPARISON }, 'truth', spanOf(header));
  }

  private statementOf(node: AstNode): Statement | undefined {
    return this.statements.get(keyOf(firstToken(node)));
  }

  /** A condition or a one-bit value, with its Boolean operators opened up where that is known to be right. */
  private read(owner: AstNode, expression: ast.Expression, role: Role): Formula {
    const span = spanOf(expression);
    const digit = /^(?:1?'[bdh]?)?([01])$/i.exec(textOf(span))?.[1];
    if (digit !== undefined) return constant(digit === '1');
    const site = this.statementOf(owner)?.sites().at(0);
    const isOwn = site?.isWholeValue && touches(span, site.span.file, site.span.start);
    if (isOwn && !site.isBitByBit) {
      return substitute(site.formula, (index) => this.atom(site.atoms[index], 'truth', span));
    }
    const { text } = atomOf(expression);
    if (role === 'truth' || this.isOneBit(text)) return this.whole(expression, role);
    return this.atom({ text: `1'(${text})`, precedence: Infinity }, role, span);
  }

  private whole(expression: ast.Expression, role: Role): Formula {
    return this.atom(atomOf(expression), role, spanOf(expression));
  }

  /** Equal texts are one atom only where they must have one value. */
  private atom({ text, precedence, isNumber }: Atom, role: Role, place?: Span): Formula {
    const plain = text.replace(/\s*[\r\n]\s*/g, ' ');
    const changes = place && plain.split(/[^\w$]+/).some((word) => this.changing.has(word));
    const key = [plain, this.isOneBit(plain) ? '' : role, changes ? place.start : ''].join('\0');
    if (!this.indices.has(key)) {
      this.indices.set(key, this.atoms.length);
      const shown = changes ? `${plain} /* line ${lineOf(place)} */` : plain;
      this.atoms.push({ text: shown, precedence, isNumber });
    }
    return variable(this.indices.get(key)!);
  }

  private isOneBit(text: string): boolean {
    if (text === this.name) return this.signal.bits.length === 1;
    return this.module.signals.some(({ name, bits }) => name === text && bits.length === 1);
  }
}

/** A word is true if any bit is 1, and gives a one-bit register its lowest. */
type Role = 'truth' | 'value';

const keyOf = ({ file, start }: Span): string => `${start} ${file.path}`;

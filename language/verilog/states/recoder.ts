import { lineOf, type Span, type TextEdit, textOf } from '../../source';
import { firstToken, spanOf } from '../../syntax/tokens';
import type * as ast from '../generated/ast';
import { hasRemark } from '../editing/code-text';
import type { Node } from '../editing/nodes';
import { ModuleText } from '../restructuring/module-text';
import { hasAttribute } from '../syntax/attributes';
import {
  declaratorOf,
  isWrittenIn,
  strayMention,
  type WhoSets,
  whyCodesMatter,
  whyConstantsAreShared,
} from './exposure';
import type { StateText } from './state-text';
import type { WrittenStates } from './written-states';

/** An unsized number and an `integer` have room for so many bits. */
const UNSIZED_BITS = 31;

/** Its message is a clause for the user. */
class Obstacle extends Error {}

type Typed = ast.Declaration | ast.Parameters | ast.ParameterPort | ast.TypeDefinition;

/** Writes a machine with other codes. */
export class Recoder {
  /** Why no other codes would do, as a clause. */
  readonly whyCodesMatter: string | undefined;
  /** Why the constants must keep their values, as a clause. */
  readonly whyConstantsAreShared: string | undefined;
  private readonly module: ModuleText;

  constructor(
    private readonly text: StateText,
    private readonly written: WrittenStates,
    whoSets: WhoSets,
  ) {
    this.module = new ModuleText(text.unit);
    this.whyCodesMatter = whyCodesMatter(text, this.module);
    const names = [...written.constants.keys()];
    this.whyConstantsAreShared = whyConstantsAreShared(text, this.module, names, whoSets);
  }

  /** Some state is a `parameter`, which an instance could set. */
  get hasParameters(): boolean {
    return this.text.unit.parameters.some((name) => this.written.constants.has(name));
  }

  /** What to say of a failed proof, as a clause. Arms that hold at once would mix their codes. */
  get whyUnproved(): string {
    const assigned = this.text.uses.filter(({ role }) => role === 'assigned');
    const choice = assigned
      .flatMap(({ node }) => this.module.pathTo(node))
      .filter((node): node is ast.Case => node.$type === 'Case')
      .find((node) => isParallelOnFlags(node, this.module.parentOf(node) as Node));
    const clause = 'equivalence is not proved for all values of the other registers';
    if (choice === undefined) return clause;
    const line = lineOf(spanOf(choice));
    return `${clause}, which may select two arms of the parallel 'case' on line ${line}`;
  }

  /**
   * From the present codes to those that `codes` maps them to, or why that cannot be written. Shared
   * constants stay, and numbers take their places: that text is one to measure, not to offer.
   */
  edits(codes: ReadonlyMap<string, string>): TextEdit[] | string {
    if (this.whyCodesMatter !== undefined) return this.whyCodesMatter;
    const isInPlace = this.whyConstantsAreShared === undefined;
    const rewrite = new Rewrite(this.text, this.module, codes, isInPlace);
    try {
      for (const { node, code, name } of this.text.uses)
        if (name === undefined || !isInPlace) rewrite.replaceValue(node, code);
      const constants = isInPlace ? this.written.constants : new Map<string, string>();
      for (const [name, code] of constants) rewrite.setConstant(name, code);
      rewrite.resize([...this.text.variables.keys(), ...constants.keys()]);
    } catch (error) {
      if (error instanceof Obstacle) return error.message;
      throw error;
    }
    return rewrite.edits;
  }
}

class Rewrite {
  private readonly byStart = new Map<number, TextEdit>();
  private readonly width: number;
  private readonly changesWidth: boolean;

  constructor(
    { register }: StateText,
    private readonly module: ModuleText,
    private readonly codes: ReadonlyMap<string, string>,
    private readonly isInPlace: boolean,
  ) {
    this.width = [...codes.values()][0].length;
    this.changesWidth = this.width !== register.nets.length;
  }

  get edits(): TextEdit[] {
    return [...this.byStart.values()]
      .filter(({ span, text }) => textOf(span) !== text)
      .sort((first, second) => first.span.start - second.span.start);
  }

  replaceValue(value: Node, code: string): void {
    this.replace(spanOf(value), literalLike(textOf(spanOf(value)), this.codes.get(code)!));
  }

  setConstant(name: string, code: string): void {
    const declarator = this.declarator(name);
    if (declarator.value !== undefined) return this.replaceValue(declarator.value, code);
    this.append(declarator, ` = ${literalLike("1'b0", this.codes.get(code)!)}`);
  }

  /** Gives the declarations of some names, and of their types, the new width. */
  resize(names: readonly string[]): void {
    const owners = new Set(
      names.map((name) => this.module.parentOf(this.declarator(name)) as Node),
    );
    const typeNames = new Map<string, Span[]>();
    for (const owner of owners) {
      if (owner.$type === 'EnumType') this.resizeEnum(owner);
      else if (this.isInPlace && (owner as Typed).type?.$type === 'NamedType') {
        const { reference } = (owner as Typed).type as ast.NamedType;
        const definition = this.declarator(reference.name);
        owners.add(this.module.parentOf(definition) as Node);
        const known = typeNames.get(reference.name) ?? [spanOf(definition)];
        typeNames.set(reference.name, [...known, spanOf(reference)]);
      } else this.resizeType((owner as Typed).type, owner as Typed);
      const other =
        'declarators' in owner && owner.declarators.find(({ name }) => !names.includes(name.text));
      if (other && this.changesWidth)
        throw new Obstacle(`'${other.name.text}' shares a declaration with the states`);
    }
    for (const [name, known] of typeNames) {
      const stray = strayMention(this.module, name, known);
      if (stray) throw new Obstacle(`line ${lineOf(stray)} has another use for '${name}'`);
    }
  }

  private get range(): string {
    return `[${this.width - 1}:0]`;
  }

  private resizeEnum(type: ast.EnumType): void {
    if (type.base !== undefined) return this.resizeType(type.base);
    const { start, file } = spanOf(type);
    const after = start + 'enum'.length;
    if (type.baseName) this.replace(spanOf(type.baseName), `logic ${this.range}`);
    else this.replace({ file, start: after, end: after }, ` logic ${this.range}`);
  }

  private resizeType(type: ast.AnyType | undefined, owner?: Typed): void {
    if (type === undefined) {
      if (owner?.$type !== 'Declaration' || !this.changesWidth) return;
      const first = spanOf(owner.declarators[0]);
      return this.replace({ ...first, end: first.start }, `${this.range} `);
    }
    if (type.$type === 'EnumType' && this.isInPlace) return;
    if (type.$type !== 'BuiltInType' && type.$type !== 'ImplicitType')
      return this.replace(spanOf(type), `logic ${this.range}`);
    const [dimension] = type.dimensions;
    if (dimension !== undefined) return this.resizeRange(dimension);
    if (type.$type === 'ImplicitType' || !this.changesWidth) return;
    if (['reg', 'logic', 'bit'].includes(type.keyword)) this.append(type, ` ${this.range}`);
    else if (owner?.$type === 'Declaration') this.replace(spanOf(type), `reg ${this.range}`);
    else if (owner?.$type !== 'Parameters') this.replace(spanOf(type), `logic ${this.range}`);
  }

  private resizeRange(dimension: ast.Dimension): void {
    const { left, right } = dimension;
    if (left && right && textOf(spanOf(right)) === '0') {
      if (this.changesWidth || left.$type === 'Literal')
        this.replace(spanOf(left), String(this.width - 1));
    } else if (this.changesWidth) this.replace(spanOf(dimension), this.range);
  }

  private declarator(name: string): ast.Declarator {
    const found = declaratorOf(this.module, name);
    if (found === undefined || !isWrittenIn(this.module, found))
      throw new Obstacle(`'${name}' is not the module's own`);
    return found;
  }

  private append(node: Node, text: string): void {
    const span = spanOf(node);
    this.replace({ ...span, start: span.end }, text);
  }

  private replace(span: Span, text: string): void {
    if (this.isInPlace && hasRemark(textOf(span)))
      throw new Obstacle(`a comment on line ${lineOf(span)} would be lost`);
    this.byStart.set(span.start, { span, text });
  }
}

/** `case (1'b1)` with the claim that at most one arm holds. */
function isParallelOnFlags(node: ast.Case, parent: Node): boolean {
  const isUnique = parent.$type === 'Qualified' && parent.qualifier.startsWith('unique');
  const isParallel = isUnique || hasAttribute(firstToken(node), 'parallel_case');
  return isParallel && node.header.value.$type === 'Literal';
}

/** A code in the base that a number is written in. */
function literalLike(old: string, code: string): string {
  const value = BigInt(`0b${code}`);
  if (/^\d+$/.test(old) && code.length <= UNSIZED_BITS) return String(value);
  const base = /^\d*\s*'([dh])/i.exec(old)?.[1];
  if (base === undefined) return `${code.length}'b${code}`;
  return `${code.length}'${base}${value.toString(base.toLowerCase() === 'd' ? 10 : 16)}`;
}

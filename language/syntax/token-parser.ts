import { createToken, type DSLMethodOpts, type IOrAlt, Lexer, type TokenType } from 'chevrotain';
import {
  type AstNode,
  type AstReflection,
  AstUtils,
  type BaseParser,
  createParser,
  type Grammar,
  GrammarAST,
  GrammarUtils,
} from 'langium';
import type { SourceFile } from '../source';
import { Recognizer, type RuleArguments, type RuleMethod } from './recognizer';
import type { Token } from './tokens';
import { type BuiltNode, InfixFolder, NodeFactory } from './tree-builder';

export interface ParseFailure {
  /** The index of the token that does not fit; the number of tokens if they ran out. */
  readonly index: number;
  /** Some kinds of token that would have fitted, and the innermost rule under way. */
  readonly expected: readonly string[];
  readonly rule: string;
}

/** A tree is whole or absent: there is no recovery, so no node lacks a required property. */
export type ParseOutcome<Node> =
  | { readonly node: Node; readonly next: number; readonly failure?: undefined }
  | { readonly node?: undefined; readonly failure: ParseFailure };

/**
 * Runs any rule of a Langium grammar on tokens from our own lexers. Unlike Langium's parser it
 * builds no concrete syntax tree and sets no `$container`, which is most of that parser's time and
 * memory. The grammar must be LL(`maxLookahead`), where the first of two fitting alternatives wins,
 * and have no cross-references, data type rules or unordered groups. A terminal's value is its text.
 */
export class TokenParser implements BaseParser {
  readonly unorderedGroups = new Map<string, boolean[]>();
  private readonly types: Record<string, TokenType> = Object.create(null);
  private readonly rules = new Map<string, RuleMethod>();
  private readonly assignments = new Map<AstNode, GrammarAST.Assignment | null>();
  private readonly recognizer: Recognizer;
  private readonly factory: NodeFactory;
  private recording = true;
  private tokens: Token[] = [];

  /** The rule under way. Its node is made only when needed, since most rules just pass one on. */
  private node: BuiltNode | undefined;
  private type = '';
  private first = 0;
  /** Set while the rule under way is an `infix` rule. */
  private chain: unknown[] | undefined;

  constructor(grammar: Grammar, reflection: AstReflection, maxLookahead: number = 1) {
    for (const name of tokenKinds(grammar)) {
      this.types[name] = createToken({ name, pattern: Lexer.NA });
    }
    this.factory = new NodeFactory(reflection);
    this.recognizer = new Recognizer(Object.values(this.types), maxLookahead);
    createParser(grammar, this, this.types);
    this.recognizer.analyze();
    this.recording = false;
  }

  /** A token of a kind that the grammar lacks fits no rule. */
  token(
    kind: string,
    image: string,
    file: SourceFile,
    start: number,
    end: number,
    expanded: boolean = false,
  ): Token {
    const tokenType = this.types[kind] ?? FOREIGN;
    const tokenTypeIdx = tokenType.tokenTypeIdx ?? 0;
    return { kind, image, file, start, end, expanded, startOffset: start, tokenType, tokenTypeIdx };
  }

  /** Changes the kind of a token, once its surroundings have shown what it is. */
  retag(token: Token, kind: string): void {
    const tokenType = this.types[kind] ?? FOREIGN;
    Object.assign(token, { kind, tokenType, tokenTypeIdx: tokenType.tokenTypeIdx ?? 0 });
  }

  /** Reads one `rule` from `start` on. The caller decides whether tokens may be left over. */
  parse<Node extends AstNode>(
    rule: string,
    tokens: Token[],
    start: number = 0,
  ): ParseOutcome<Node> {
    const { recognizer } = this;
    recognizer.input = this.tokens = tokens;
    recognizer.currIdx = start - 1;
    const node = this.rules.get(rule)!.call(recognizer, {}) as Node;
    const [error] = recognizer.errors;
    if (error === undefined) return { node, next: recognizer.currIdx + 1 };
    const expected = JSON.parse(error.message) as string[];
    const innermost = error.context.ruleStack.at(-1)?.replace(/^rule/, '') ?? rule;
    return { failure: { index: recognizer.currIdx + 1, expected, rule: innermost } };
  }

  rule(
    rule: GrammarAST.ParserRule | GrammarAST.InfixRule,
    body: (values: RuleArguments) => unknown,
  ): RuleMethod {
    const type = GrammarUtils.getTypeName(rule);
    const folder = GrammarAST.isInfixRule(rule) ? new InfixFolder(rule, type) : undefined;
    const isFragment = GrammarAST.isParserRule(rule) && rule.fragment;
    const method = this.recognizer.define(rule.name, (values) =>
      this.recording || isFragment ? body(values) : this.build(type, body, values, folder),
    );
    this.rules.set(rule.name, method);
    return method;
  }

  consume(index: number, type: TokenType, feature: GrammarAST.AbstractElement): void {
    const token = this.recognizer.take(index, type);
    if (!this.recording) this.assign(feature, token.image);
  }

  subrule(
    index: number,
    rule: RuleMethod,
    isFragment: boolean,
    feature: GrammarAST.AbstractElement,
    values: RuleArguments,
  ): void {
    const result = this.recognizer.call(index, rule, values) as BuiltNode;
    if (this.recording || isFragment || this.assign(feature, result)) return;
    if (this.node !== undefined) copyAssigned(this.node, result);
    this.node = result;
  }

  action(type: string, { feature, operator }: GrammarAST.Action): void {
    if (this.recording) return;
    if (feature !== undefined) {
      const inner = this.finishNode();
      this.node = this.factory.create(type, this.tokens[this.first]);
      this.node[feature] = operator === '+=' ? [inner] : inner;
    } else if (this.node !== undefined) {
      this.node = this.factory.complete({ ...this.node, $type: type });
    }
    this.type = type;
  }

  alternatives(index: number, choices: IOrAlt<unknown>[]): void {
    this.recognizer.choose(index, choices);
  }

  optional(index: number, body: DSLMethodOpts<unknown>): void {
    this.recognizer.maybe(index, body);
  }

  many(index: number, body: DSLMethodOpts<unknown>): void {
    this.recognizer.repeat(index, body);
  }

  atLeastOne(index: number, body: DSLMethodOpts<unknown>): void {
    this.recognizer.repeatOnceOrMore(index, body);
  }

  getRule(name: string): RuleMethod | undefined {
    return this.rules.get(name);
  }

  isRecording(): boolean {
    return this.recording;
  }

  /** Only unordered groups ask. */
  getRuleStack(): number[] {
    return [];
  }

  private build(
    ruleType: string,
    body: (values: RuleArguments) => unknown,
    values: RuleArguments,
    folder: InfixFolder | undefined,
  ): BuiltNode {
    const { node, type, first, chain } = this;
    this.node = undefined;
    this.type = ruleType;
    this.first = this.recognizer.currIdx + 1;
    const ownChain = (this.chain = folder && []);
    body(values);
    if (ownChain) this.node = ownChain.length === 1 ? ownChain.pop() : folder?.fold(ownChain);
    const built = this.finishNode();
    this.node = node;
    this.type = type;
    this.first = first;
    this.chain = chain;
    return built;
  }

  private currentNode(): BuiltNode {
    return (this.node ??= this.factory.create(this.type, this.tokens[this.first]));
  }

  private finishNode(): BuiltNode {
    const node = this.currentNode();
    const last = this.recognizer.currIdx;
    node.$first = this.tokens[Math.min(this.first, last)];
    node.$last = this.tokens[last];
    return node;
  }

  /** Stores a value where the grammar says, and tells whether it says so at all. */
  private assign(feature: AstNode, value: unknown): boolean {
    if (this.chain !== undefined) return this.chain.push(value) > 0;
    let assignment = this.assignments.get(feature);
    if (assignment === undefined) {
      assignment = AstUtils.getContainerOfType(feature, GrammarAST.isAssignment) ?? null;
      this.assignments.set(feature, assignment);
    }
    if (assignment === null) return false;
    const node = this.currentNode();
    if (assignment.operator === '+=') ((node[assignment.feature] ??= []) as unknown[]).push(value);
    else node[assignment.feature] = assignment.operator === '?=' ? true : value;
    return true;
  }
}

const FOREIGN = createToken({ name: 'FOREIGN', pattern: Lexer.NA });

function tokenKinds(grammar: Grammar): Set<string> {
  const kinds = new Set(grammar.rules.filter(GrammarAST.isTerminalRule).map((rule) => rule.name));
  for (const rule of grammar.rules.filter(GrammarAST.isAbstractParserRule)) {
    for (const element of AstUtils.streamAllContents(rule)) {
      if (GrammarAST.isKeyword(element)) kinds.add(element.value);
    }
  }
  return kinds;
}

/** What a rule assigned before an unassigned rule call belongs to the node of that call. */
function copyAssigned(from: BuiltNode, to: BuiltNode): void {
  for (const [name, value] of Object.entries(from)) {
    const isUnset = !value || (Array.isArray(value) && value.length === 0);
    if (!name.startsWith('$') && !isUnset) to[name] = value;
  }
}

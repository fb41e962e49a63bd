import {
  type DSLMethodOpts,
  EmbeddedActionsParser,
  type ILookaheadStrategy,
  type IOrAlt,
  type IParserErrorMessageProvider,
  LLkLookaheadStrategy,
  type ParserMethod,
  type TokenType,
} from 'chevrotain';
import type { Token } from './tokens';

export type RuleArguments = Record<string, boolean>;
export type RuleMethod = ParserMethod<[RuleArguments], unknown>;

/** Chevrotain's messages are strings; ours hold the kinds of token that would have fitted. */
const listKinds = (types: TokenType[]): string =>
  JSON.stringify([...new Set(types.map((type) => type.name))]);

const expectedKinds: IParserErrorMessageProvider = {
  buildMismatchTokenMessage: ({ expected }) => listKinds([expected]),
  buildNotAllInputParsedMessage: () => listKinds([]),
  buildNoViableAltMessage: ({ expectedPathsPerAlt }) =>
    listKinds(expectedPathsPerAlt.flat().flatMap((path) => path.slice(0, 1))),
  buildEarlyExitMessage: ({ expectedIterationPaths }) =>
    listKinds(expectedIterationPaths.flatMap((path) => path.slice(0, 1))),
};

/** Works out each decision's table when it is first needed; a file uses only part of the grammar. */
class LazyLookahead extends LLkLookaheadStrategy {
  override buildLookaheadForAlternation(
    options: Parameters<ILookaheadStrategy['buildLookaheadForAlternation']>[0],
  ): ReturnType<ILookaheadStrategy['buildLookaheadForAlternation']> {
    return lazily(() => super.buildLookaheadForAlternation(options));
  }

  override buildLookaheadForOptional(
    options: Parameters<ILookaheadStrategy['buildLookaheadForOptional']>[0],
  ): ReturnType<ILookaheadStrategy['buildLookaheadForOptional']> {
    return lazily(() => super.buildLookaheadForOptional(options));
  }
}

type Decision<Choices, Result> = (this: unknown, choices?: Choices) => Result;

function lazily<Choices, Result>(
  build: () => Decision<Choices, Result>,
): Decision<Choices, Result> {
  let decide: Decision<Choices, Result> | undefined;
  return function (choices) {
    return (decide ??= build()).call(this, choices);
  };
}

/** Chevrotain's LL(k) engine without error recovery, able to start and stop inside its input. */
export class Recognizer extends EmbeddedActionsParser {
  /** Chevrotain's own cursor: the index of the last token consumed. */
  declare currIdx: number;

  constructor(types: TokenType[], maxLookahead: number) {
    super(types, {
      lookaheadStrategy: new LazyLookahead({ maxLookahead }),
      skipValidations: true,
      errorMessageProvider: expectedKinds,
    });
  }

  /** Replaces Chevrotain's check that a rule ends with the input. */
  isAtEndOfInput(): boolean {
    return true;
  }

  /** Replaces Chevrotain's jump to the end after an error, so that the cursor shows the fault. */
  moveToTerminatedState(): void {}

  define(name: string, body: (values: RuleArguments) => unknown): RuleMethod {
    return this.RULE(`rule${name}`, body);
  }

  analyze(): void {
    this.performSelfAnalysis();
  }

  take(index: number, type: TokenType): Token {
    return this.consume(index, type) as Token;
  }

  call(index: number, rule: RuleMethod, values: RuleArguments): unknown {
    return this.subrule(index, rule, { ARGS: [values] });
  }

  choose(index: number, choices: IOrAlt<unknown>[]): void {
    this.or(index, choices);
  }

  maybe(index: number, body: DSLMethodOpts<unknown>): void {
    this.option(index, body);
  }

  repeat(index: number, body: DSLMethodOpts<unknown>): void {
    this.many(index, body);
  }

  repeatOnceOrMore(index: number, body: DSLMethodOpts<unknown>): void {
    this.atLeastOne(index, body);
  }
}

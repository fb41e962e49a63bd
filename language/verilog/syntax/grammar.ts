import { GrammarAST } from 'langium';
import { TokenParser } from '../../syntax/token-parser';
import { VerilogAstReflection } from '../generated/ast';
import { VerilogGrammar } from '../generated/grammar';

export interface LoadedGrammar {
  readonly parser: TokenParser;
  /** The kind of token for each keyword of a class, such as `NET` for `wire`. */
  readonly keywordClasses: ReadonlyMap<string, string>;
}

let loaded: LoadedGrammar | undefined;

/** Loaded on first use, so that a run on another language does not pay for it. */
export function verilogGrammar(): LoadedGrammar {
  if (loaded !== undefined) return loaded;
  const grammar = VerilogGrammar();
  const keywordClasses = new Map<string, string>();
  for (const { name, definition } of grammar.rules.filter(GrammarAST.isTerminalRule)) {
    const words = GrammarAST.isRegexToken(definition) && /^\/([\w|]+)\/$/.exec(definition.regex);
    for (const word of words ? words[1].split('|') : []) keywordClasses.set(word, name);
  }
  loaded = { parser: new TokenParser(grammar, new VerilogAstReflection()), keywordClasses };
  return loaded;
}

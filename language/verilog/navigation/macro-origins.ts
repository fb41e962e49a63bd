import type { Macro } from '../../design';
import { SourceFile, type Span } from '../../source';
import { keyAt } from '../../symbols';
import type { Token } from '../../syntax/tokens';
import { classify } from '../syntax/classify';
import type { FileSyntax } from '../syntax/parse-file';
import { preprocess } from '../syntax/preprocessor';
import { isName } from './names';
import { countBefore } from './token-places';
import { writtenTextOf } from './written-text';

/** A name in a macro's arguments gets its offset as a suffix, which shows where it ends up. */
const MARK = /\$at(\d+)\$/g;
const HAS_NAMES = /(?<![\w'$])[A-Za-z_\\]/;

export interface Expansion {
  readonly tokens: readonly Token[];
  /** For each token that is a name from the arguments, where it is written. */
  readonly origins: ReadonlyMap<Token, Span>;
}

/** Traces the names that come out of a macro, which all have the span of its use, to their text. */
export class MacroOrigins {
  /** Those at the end of the file, and those that it has undefined. */
  readonly macros: ReadonlyMap<string, Macro>;
  private readonly expansions = new Map<string, Expansion>();
  private readonly origins = new Map<Token, Span>();
  private readonly pasted = new Set<string>();

  constructor(private readonly syntax: FileSyntax) {
    const used = syntax.macroUses.flatMap(({ name, macro }) =>
      macro === undefined ? [] : [[name, macro] as const],
    );
    this.macros = new Map([...syntax.macros, ...used]);
    const namesakes = new Map<string, Token[]>();
    for (const token of syntax.tokens) {
      if (!token.expanded || !isName(token)) continue;
      const key = keyAt(token, token.image);
      if (namesakes.has(key)) namesakes.get(key)!.push(token);
      else namesakes.set(key, [token]);
    }
    for (const tokens of namesakes.values()) this.trace(tokens);
  }

  /** Undefined if the name comes from a macro's body. */
  whereWritten(token: Token): Span | undefined {
    return token.expanded ? this.origins.get(token) : token;
  }

  /** Whether a macro makes another name of the argument written here. Expand its use first. */
  isPasted(span: Span): boolean {
    return this.pasted.has(keyAt(span, ''));
  }

  expansionOf(use: Span): Expansion {
    let expansion = this.expansions.get(keyAt(use, ''));
    if (expansion === undefined)
      this.expansions.set(keyAt(use, ''), (expansion = this.expand(use)));
    return expansion;
  }

  /** `tokens` have one name, and come from one use. Some of the expansion may have been folded. */
  private trace(tokens: readonly Token[]): void {
    const expansion = this.expansionOf(tokens[0]);
    const origins = expansion.tokens
      .filter((token) => token.image === tokens[0].image)
      .map((token) => expansion.origins.get(token));
    const isOnePlace = origins.every((origin) => origin === origins[0]);
    if (origins.length !== tokens.length && !isOnePlace) return;
    tokens.forEach((token, index) => {
      const origin = origins[isOnePlace ? 0 : index];
      if (origin !== undefined) this.origins.set(token, origin);
    });
  }

  private expand(use: Span): Expansion {
    const { text, names } = this.marked(use);
    const origins = new Map<Token, Span>();
    const macro = this.macros.get(/^`([\w$]+)/.exec(text)?.[1] ?? '');
    if (macro === undefined || !HAS_NAMES.test(macro.text)) return { tokens: [], origins };
    const { tokens } = preprocess(new SourceFile(use.file.path, text), this.macros);
    for (const token of tokens.filter(isName)) {
      const parts = [...token.image.matchAll(MARK)].flatMap(([, at]) => names.get(+at) ?? []);
      Object.assign(token, { image: token.image.replace(MARK, '') });
      if (parts.length === 1 && parts[0].image === token.image) origins.set(token, parts[0]);
      else for (const part of parts) this.pasted.add(keyAt(part, ''));
    }
    return { tokens: classify(tokens), origins };
  }

  private marked({ file, start, end }: Span): { text: string; names: Map<number, Token> } {
    const { tokens } = writtenTextOf(file, this.syntax.isSystemVerilog);
    const indexAt = (offset: number): number => countBefore(tokens, (each) => each.start < offset);
    const names = tokens.slice(indexAt(start), indexAt(end)).filter(isName);
    const pieces = names.map(
      (name, index) =>
        `${file.text.slice(names[index - 1]?.end ?? start, name.end)}$at${name.start}$`,
    );
    return {
      text: pieces.join('') + file.text.slice(names.at(-1)?.end ?? start, end),
      names: new Map(names.map((name) => [name.start, name])),
    };
  }
}

import type { Macro } from '../../design';
import type { SourceFile, Span } from '../../source';
import type { Token } from '../../syntax/tokens';
import { classify, freeKeywordsUsedAsNames } from '../syntax/classify';
import { readArguments, readMacro } from '../syntax/macros';
import { Scanner } from '../syntax/scanner';
import { TokenList } from '../syntax/token-list';

/** The kind of the token that stands for a macro's use. Its arguments follow as tokens. */
const MACRO = 'MACRO';
const NAME = /[ \t]*[A-Za-z_][\w$]*/y;
const testsMacro = new Set(['ifdef', 'ifndef', 'elsif', 'undef']);
const takesLine = new Set(['timescale', 'default_nettype', 'pragma', 'line', 'uselib']);

/** The directives that are worth completing. */
export const directives = [
  ...['define', 'include', 'else', 'endif', 'resetall', 'undefineall'],
  ...['celldefine', 'endcelldefine', ...testsMacro, ...takesLine],
];

export interface MacroName {
  readonly name: string;
  /** Without the backquote. */
  readonly span: Span;
  /** If it is defined here: the whole directive, and what it defines. */
  readonly definition?: { readonly span: Span; readonly macro: Macro };
}

/** A file as its author sees it: no macro expanded, nothing included and nothing left out. */
export class WrittenText {
  readonly tokens: readonly Token[];
  readonly comments: Span[] = [];
  readonly macroNames: MacroName[] = [];
  /** Each `ifdef`, `ifndef`, `elsif`, `else` and `endif`. */
  readonly conditionals: { readonly name: string; readonly span: Span }[] = [];
  private readonly list = new TokenList();
  private readonly scanner: Scanner;

  constructor(
    readonly file: SourceFile,
    isSystemVerilog: boolean,
  ) {
    const scanner = (this.scanner = new Scanner(file.text));
    for (let lexeme = scanner.next(); lexeme !== 'end'; lexeme = scanner.next()) {
      const span = this.spanFrom(scanner.start);
      if (lexeme === 'comment') this.comments.push(span);
      else if (lexeme === 'directive') this.readDirective(scanner.image.slice(1), span);
      else if (lexeme !== 'attribute') this.list.add(lexeme, scanner.image, span, false);
    }
    if (!isSystemVerilog) freeKeywordsUsedAsNames(this.list.tokens);
    this.tokens = classify(this.list.tokens);
  }

  /** Each use of one of `macros`, with its arguments. */
  usesOf(macros: ReadonlyMap<string, Macro>): Span[] {
    return this.tokens.flatMap(({ kind, image, file, start, end }) => {
      const macro = kind === MACRO ? macros.get(image) : undefined;
      if (macro === undefined) return [];
      const scanner = new Scanner(file.text, end);
      if (macro.parameters !== undefined) readArguments(scanner);
      return [{ file, start, end: scanner.offset }];
    });
  }

  private spanFrom(start: number): Span {
    return { file: this.file, start, end: this.scanner.offset };
  }

  private readDirective(name: string, span: Span): void {
    if (/^(?:ifn?def|elsif|else|endif)$/.test(name)) this.conditionals.push({ name, span });
    if (name === 'define') this.readDefinition(span);
    else if (takesLine.has(name)) this.scanner.take(/(?:[^\r\n/]|\/(?![/*]))*/y);
    else if (testsMacro.has(name)) this.macroNames.push(...[this.readName() ?? []].flat());
    else if (name !== '' && !directives.includes(name)) {
      this.macroNames.push({ name, span: this.spanFrom(span.start + 1) });
      this.list.push(MACRO, name, span, false);
    }
  }

  private readName(): MacroName | undefined {
    const name = this.scanner.read(NAME)?.trim();
    if (name === undefined) return undefined;
    return { name, span: this.spanFrom(this.scanner.offset - name.length) };
  }

  private readDefinition({ file, start }: Span): void {
    const named = this.readName();
    const body = new Scanner(file.text, this.scanner.offset);
    const macro = readMacro(this.scanner);
    if (named === undefined || macro === undefined) return;
    this.macroNames.push({ ...named, definition: { span: this.spanFrom(start), macro } });
    const isParameter = (name: string): boolean =>
      macro.parameters?.some((parameter) => parameter.name === name) ?? false;
    let previous = '';
    for (let lexeme = body.next(); body.start < this.scanner.offset; lexeme = body.next()) {
      const isUse = lexeme === 'directive' && previous !== '`';
      const isTest = lexeme === 'word' && previous[0] === '`' && testsMacro.has(previous.slice(1));
      const name = body.image.slice(isUse ? 1 : 0);
      previous = body.image;
      if ((!isUse && !isTest) || name === '' || directives.includes(name) || isParameter(name))
        continue;
      const span = { file, start: body.offset - name.length, end: body.offset };
      this.macroNames.push({ name, span });
    }
  }
}

const known = new WeakMap<SourceFile, WrittenText>();

export function writtenTextOf(file: SourceFile, isSystemVerilog: boolean): WrittenText {
  let text = known.get(file);
  if (text === undefined) known.set(file, (text = new WrittenText(file, isSystemVerilog)));
  return text;
}

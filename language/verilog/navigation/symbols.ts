import type { SourceFile, Span } from '../../source';
import type {
  Completions,
  Declaration,
  FileLink,
  FileSymbols,
  Fold,
  Occurrence,
  View,
} from '../../symbols';
import type { ParsedVerilog } from '../language';
import type { FileSyntax } from '../syntax/parse-file';
import { Binder } from './binder';
import { complete } from './completion';
import { foldsOf } from './folding';
import { MacroOrigins } from './macro-origins';
import { macroSymbols } from './macro-symbols';
import { mayName, readName } from './names';
import { OccurrenceFinder } from './occurrences';
import { type Scope, unitsSeenFrom } from './scopes';
import { TokenPlaces } from './token-places';
import { type WrittenText, writtenTextOf } from './written-text';

/** Declarations are found at once, and uses when asked for: most files are only looked into. */
export class VerilogSymbols implements FileSymbols {
  readonly outline: readonly Declaration[];
  readonly readName = readName;
  readonly mayName = mayName;
  private readonly syntax: FileSyntax;
  /** Its own, and those that it includes. */
  private readonly files: readonly SourceFile[];
  private readonly text: WrittenText;
  private readonly places: TokenPlaces;
  private readonly origins: MacroOrigins;
  private readonly binder: Binder;
  private readonly root: Scope;
  private readonly macroOccurrences: readonly Occurrence[];
  private knownFinder?: OccurrenceFinder;

  constructor({ source, syntax, globals, definitions }: ParsedVerilog) {
    this.syntax = syntax;
    this.text = writtenTextOf(source, syntax.isSystemVerilog);
    this.places = new TokenPlaces(syntax.tokens);
    this.origins = new MacroOrigins(syntax);
    this.binder = new Binder(unitsSeenFrom(source), this.places, this.origins);
    this.root = this.binder.bindGlobals(globals);
    for (const unit of definitions) this.binder.bindUnit(unit, this.root);
    const included = syntax.includes.map(({ file }) => file);
    this.files = [...new Set([source, ...included])];
    const macros = this.files.map((file) =>
      macroSymbols(syntax, writtenTextOf(file, syntax.isSystemVerilog)),
    );
    this.outline = [...macros.flatMap(({ defined }) => defined), ...this.binder.declarer.outline];
    this.macroOccurrences = macros.flatMap(({ occurrences }) => occurrences);
  }

  get occurrences(): readonly Occurrence[] {
    return this.finder.all.concat(this.macroOccurrences);
  }

  occurrencesNamed(name: string, view: View): Occurrence[] {
    const written = this.occurrences.filter((occurrence) => occurrence.name === name);
    return [...written, ...this.finder.connectedByWildcard(name, view)];
  }

  folds(): Fold[] {
    return foldsOf(this.text);
  }

  links(): FileLink[] {
    return this.syntax.includes.filter(({ span }) => span.file === this.syntax.source);
  }

  complete(offset: number, view: View): Completions | undefined {
    return complete(this.syntax, this.text, this.scopeAt, offset, view);
  }

  private readonly scopeAt = (span: Span): Scope => this.places.scopeAt(span, this.root);

  private get finder(): OccurrenceFinder {
    if (this.knownFinder === undefined) {
      const finder = new OccurrenceFinder(this.binder, this.origins, this.scopeAt);
      finder.search(this.syntax, this.files);
      this.knownFinder = finder;
    }
    return this.knownFinder;
  }
}

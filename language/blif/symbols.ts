import type { ParsedFile } from '../design';
import { lineOf, type SourceFile, type Span } from '../source';
import {
  type Completion,
  type Completions,
  type Declaration,
  type FileLink,
  type FileSymbols,
  findIn,
  type Fold,
  keyAt,
  type NewName,
  type Occurrence,
  type View,
} from '../symbols';
import { firstToken, spanOf } from '../syntax/tokens';
import { usage } from './directives';
import { Model } from './language';
import { type Mention, mentionsIn } from './mentions';
import { type ModelText, spanOfLine } from './models';

/** A model, with the signals that it names. */
class ModelSymbol implements Declaration {
  readonly kind = 'module';
  readonly detail = '.model';
  readonly key: string;
  readonly name: string;
  readonly signature: string;
  readonly nameSpan: Span;
  readonly span: Span;
  readonly mentions: readonly Mention[];
  readonly signals = new Map<string, Declaration>();

  constructor(
    readonly text: ModelText,
    isOutput: (model: string, pin: string) => boolean | undefined,
  ) {
    ({ name: this.name, nameSpan: this.nameSpan, span: this.span } = text);
    this.key = keyAt(text.nameSpan, text.name);
    this.signature = `.model ${text.name}`;
    this.mentions = [...text.lines, ...(text.dontCareLines ?? [])].flatMap((line) =>
      mentionsIn(line, isOutput),
    );
    this.declareSignals();
  }

  get children(): Declaration[] {
    return [...this.signals.values()];
  }

  port(name: string): Declaration | undefined {
    const signal = this.signals.get(name);
    return signal?.kind === 'port' ? signal : undefined;
  }

  /** BLIF declares nothing: a signal stands where it is driven, or else where it is first named. */
  private declareSignals(): void {
    const signals = this.mentions.filter(({ meaning }) => meaning === 'signal');
    const directions = new Map(
      signals.flatMap(({ name, line }) => (line.$type === 'Ports' ? [[name, line.keyword]] : [])),
    );
    for (const { name, span, line } of [...signals.filter(({ drives }) => drives), ...signals]) {
      if (this.signals.has(name)) continue;
      const detail = directions.get(name) ?? '';
      this.signals.set(name, {
        key: keyAt(span, name),
        name,
        kind: directions.has(name) ? 'port' : 'signal',
        nameSpan: span,
        span: line.$type === 'Names' || line.$type === 'Latch' ? spanOf(line) : span,
        detail,
        signature: `${detail} ${name}`.trim(),
        container: this,
        children: [],
      });
    }
  }
}

export class BlifSymbols implements FileSymbols {
  readonly outline: readonly ModelSymbol[];
  private readonly source: SourceFile;
  private knownOccurrences?: Occurrence[];

  constructor({ source, definitions }: ParsedFile) {
    this.source = source;
    const texts = definitions.flatMap((model) => (model instanceof Model ? [model.text] : []));
    const outputs = new Map(texts.map((text) => [text.name, outputsOf(text)]));
    const isOutput = (model: string, pin: string): boolean | undefined =>
      outputs.get(model)?.has(pin);
    this.outline = texts.map((text) => new ModelSymbol(text, isOutput));
  }

  get occurrences(): readonly Occurrence[] {
    return (this.knownOccurrences ??= this.outline.flatMap((model) => [
      this.heading(model),
      ...model.mentions.map((mention) => this.occurrenceOf(mention, model)),
    ]));
  }

  occurrencesNamed(name: string): Occurrence[] {
    return this.occurrences.filter((occurrence) => occurrence.name === name);
  }

  folds(): Fold[] {
    return this.outline
      .flatMap(({ span, text }) => [span, ...text.lines.map(spanOfLine)])
      .map((span) => ({ firstLine: lineOf(span), lastLine: span.file.positionAt(span.end).line }));
  }

  links(view: View): FileLink[] {
    return (this.outline.at(0)?.text.searches ?? []).flatMap((name) => {
      const file = view.findFile(name.text, this.source);
      return file === undefined ? [] : [{ span: firstToken(name), file }];
    });
  }

  complete(offset: number, view: View): Completions | undefined {
    const before = directiveBefore(this.source, offset);
    if (before.includes('#')) return undefined;
    const words = before.trimStart().split(/\s+/);
    const isInstance = /^\.(?:subckt|subcircuit|gate|mlatch)$/.test(words[0]);
    const word = words.at(-1)!;
    const typed = isInstance ? word.slice(word.indexOf('=') + 1) : word;
    const replaced = { file: this.source, start: offset - typed.length, end: offset };
    const offer = (items: readonly Completion[]): Completions => ({ replaced, items });
    if (words.length === 1 && /^(?:\.|$)/.test(word))
      return offer([...usage].map(([text, detail]) => ({ text, kind: 'keyword', detail })));
    if (!/^\./.test(words[0]) || words[0] === '.model') return undefined;
    if (isInstance && words.length === 2)
      return offer([...view.unitNames(this.source)].map((text) => ({ text, kind: 'module' })));
    if (isInstance && !word.includes('=')) {
      const isOpen = ({ name, kind }: Declaration): boolean =>
        kind === 'port' && !words.some((given) => given.startsWith(`${name}=`));
      const ports = this.findModel(words[1], view)?.children.filter(isOpen) ?? [];
      return offer(ports.map(({ name, detail }) => ({ text: `${name}=`, kind: 'port', detail })));
    }
    const signals = this.outline.findLast(({ span }) => span.start <= offset)?.children ?? [];
    const isElsewhere = (name: string): boolean =>
      name !== typed || this.occurrencesNamed(name).length > 1;
    const known = signals.filter(({ name }) => isElsewhere(name));
    return offer(known.map(({ name, kind, detail }) => ({ text: name, kind, detail })));
  }

  /** A name may not look like a directive, a latch's operand, or the end of a line or of a pin. */
  readName(typed: string): NewName | string {
    const name = typed.trim();
    if (name === 'NIL') return `'${name}' is a keyword`;
    const isName = /^[^\s#=.][^\s#=]*$/.test(name) && !name.endsWith('\\');
    return isName ? { name, spelling: name } : `'${name}' is not a name of BLIF`;
  }

  mayName(text: string, { kind, container }: Declaration, name: string): boolean {
    return kind !== 'signal' && text.includes(name) && text.includes(container?.name ?? name);
  }

  private findModel(name: string, view: View): ModelSymbol | undefined {
    const found = findIn((wanted) => view.findUnit(wanted, this.source), name, view);
    return found instanceof ModelSymbol ? found : undefined;
  }

  private heading(model: ModelSymbol): Occurrence {
    const { name, nameSpan: span } = model;
    const isHidden = span.file.text.slice(span.start, span.end) !== name;
    return {
      name,
      span,
      role: 'declaration',
      isHidden,
      obstacle: isHidden ? 'it takes its name from its file' : undefined,
      resolve: (view, wanted = name) => (wanted === name ? model : this.findModel(wanted, view)),
    };
  }

  private occurrenceOf(mention: Mention, model: ModelSymbol): Occurrence {
    const { name, span, meaning, drives, of } = mention;
    const resolve: Occurrence['resolve'] = (view, wanted = name) => {
      if (meaning === 'model') return this.findModel(wanted, view);
      if (meaning === 'signal') return findIn((each) => model.signals.get(each), wanted, view);
      return findIn((each) => this.findModel(of!, view)?.port(each), wanted, view);
    };
    const isHome = meaning === 'signal' && model.signals.get(name)!.nameSpan === span;
    return { name, span, role: isHome ? 'declaration' : drives ? 'write' : 'read', resolve };
  }
}

function outputsOf({ lines }: ModelText): Set<string> {
  const lists = lines.flatMap((line) =>
    line.$type === 'Ports' && line.keyword === '.outputs' ? line.signals : [],
  );
  return new Set(lists.map(({ text }) => text));
}

/** The text of a line up to an offset, after the lines that continue into it. */
function directiveBefore(file: SourceFile, offset: number): string {
  let { line } = file.positionAt(offset);
  const textOfLine = (at: number): string =>
    file.text.slice(file.lineStarts[at - 1], file.endOfLine(at));
  while (
    line > 1 &&
    textOfLine(line - 1)
      .trimEnd()
      .endsWith('\\')
  )
    line--;
  return file.text.slice(file.lineStarts[line - 1], offset).replace(/\\[ \t]*[\r\n]+/g, ' ');
}

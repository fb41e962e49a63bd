import type { Definition } from '../../design';
import type { Word } from '../../named-nets';
import { declareModule, PlainSymbols } from '../../plain-symbols';
import { type SourceFile, textOf } from '../../source';
import {
  type Completion,
  type Completions,
  type Declaration,
  findIn,
  keyAt,
  type NewName,
  type Occurrence,
} from '../../symbols';
import { drives } from './elaborate';
import { gateTypes } from './gates';
import { type Line, SEPARATORS } from './parser';

const WHOLE_NAME = new RegExp(`^[^${SEPARATORS}]+$`);
const SEPARATOR = new RegExp(`[${SEPARATORS}]`);

export class BenchSymbols extends PlainSymbols {
  override readonly outline: readonly Declaration[];
  override readonly occurrences: readonly Occurrence[];
  private readonly signals = new Map<string, Declaration>();

  constructor(
    private readonly source: SourceFile,
    definitions: readonly Definition[],
    lines: readonly Line[],
  ) {
    super();
    this.outline = definitions.map((definition) => this.declare(definition, lines));
    this.occurrences = lines.flatMap((line) =>
      wordsOf(line).map((word) => this.occurrenceOf(word, drives(line) && word === line.signal)),
    );
  }

  override complete(offset: number): Completions | undefined {
    const { source } = this;
    const before = source.text.slice(source.lineStarts[source.positionAt(offset).line - 1], offset);
    if (/[#)]/.test(before)) return undefined;
    const typed = before.split(SEPARATOR).at(-1)!;
    const replaced = { file: source, start: offset - typed.length, end: offset };
    const keywords = (texts: Iterable<string>): Completion[] =>
      [...texts].map((text) => ({ text, kind: 'keyword' }));
    if (!before.includes('(')) {
      const items = keywords(before.includes('=') ? gateTypes.keys() : ['INPUT', 'OUTPUT']);
      return { replaced, items };
    }
    const items = [...this.signals.values()]
      .filter(({ name }) => name !== typed || this.occurrencesNamed(name).length > 1)
      .map(({ name, kind, detail }) => ({ text: name, kind, detail }));
    return { replaced, items };
  }

  override readName(typed: string): NewName | string {
    const name = typed.trim();
    if (/^(?:gnd|vdd)$/i.test(name)) return `'${name}' is a keyword`;
    return WHOLE_NAME.test(name) ? { name, spelling: name } : `'${name}' is not a name of bench`;
  }

  /** A signal stands where it is driven, or else where it is first named. */
  private declare(definition: Definition, lines: readonly Line[]): Declaration {
    const children: Declaration[] = [];
    const container = declareModule(definition, children);
    const ports = new Map(
      lines.flatMap((line) =>
        line.kind === 'input' || line.kind === 'output' ? [[line.signal.image, line.kind]] : [],
      ),
    );
    const add = (word: Word, driver?: Line): void => {
      const { image: name } = word;
      if (this.signals.has(name)) return;
      const signal: Declaration = {
        key: keyAt(word, name),
        name,
        kind: ports.has(name) ? 'port' : 'signal',
        nameSpan: word,
        span: driver?.span ?? word,
        detail: ports.get(name)?.toUpperCase() ?? '',
        signature: driver === undefined ? name : textOf(driver.span),
        container,
        children: [],
      };
      this.signals.set(name, signal);
      children.push(signal);
    };
    for (const line of lines) if (drives(line)) add(line.signal, line);
    for (const line of lines) for (const word of wordsOf(line)) add(word);
    return container;
  }

  private occurrenceOf(word: Word, isDriven: boolean): Occurrence {
    const { image: name } = word;
    const isHome = this.signals.get(name)!.nameSpan === word;
    return {
      name,
      span: word,
      role: isHome ? 'declaration' : isDriven ? 'write' : 'read',
      resolve: (view, wanted = name) => findIn((each) => this.signals.get(each), wanted, view),
    };
  }
}

/** The names of signals on a line. */
function wordsOf(line: Line): readonly Word[] {
  if (line.kind !== 'broken') return [line.signal, ...('inputs' in line ? line.inputs : [])];
  const isKeyword = ({ image }: Word): boolean =>
    gateTypes.has(image.toUpperCase()) || /^(?:input|output|0x.*)$/i.test(image);
  return line.tokens.filter((word) => !isKeyword(word));
}

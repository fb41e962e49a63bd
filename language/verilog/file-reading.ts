import type { Macro, ParseOptions } from '../design';
import type { SourceFile, Span } from '../source';
import type { UnitPlace } from './syntax/known-units';
import { type FileSyntax, parseFile, type UnitSyntax } from './syntax/parse-file';
import type { PassedUnit, UnitSummary } from './unit';

export interface KnownUnit extends UnitPlace {
  readonly summary: UnitSummary;
}

/** Undefined for a unit that cannot be passed over. */
export function placeOf(read: FileSyntax, { file, start, end }: Span): UnitPlace | undefined {
  const isInside = (span: Span): boolean =>
    span.file === file && start <= span.start && span.start <= end;
  if (file !== read.source || read.findings.some(({ span }) => isInside(span))) return undefined;
  const last = read.units.find(({ span }) => isInside(span))?.tokens.at(-1);
  if (last !== undefined && (last.expanded || last.file !== file)) return undefined;
  return read.log.placeOf(start, end);
}

/** One version of a file, of which the units that are known are parsed only on request. */
export class FileReading {
  readonly read: FileSyntax;
  private knownWhole?: FileSyntax;

  constructor(
    readonly source: SourceFile,
    readonly predefined: ReadonlyMap<string, Macro>,
    private readonly findInclude: ParseOptions['findInclude'],
    private readonly known: ReadonlyMap<number, KnownUnit>,
  ) {
    const read = parseFile(source, predefined, findInclude, known);
    if (known.size === 0 || (read.isSeparable && read.passed.length === 0)) this.knownWhole = read;
    // The text of other files has no place in the order of this one's.
    const isUsable = read.isSeparable && read.units.every(({ span }) => span.file === source);
    this.read = isUsable ? read : this.whole;
  }

  get whole(): FileSyntax {
    return (this.knownWhole ??= parseFile(this.source, this.predefined, this.findInclude));
  }

  /** In the order of the text. */
  units(): readonly (UnitSyntax | PassedUnit)[] {
    const { units, passed } = this.read;
    if (passed.length === 0) return units;
    const others = passed.map(({ file, start, end }) => ({
      span: { file, start, end },
      summary: this.known.get(start)!.summary,
      parse: () => this.parseUnit(start),
    }));
    return [...units, ...others].sort(
      ({ span: first }, { span: second }) => first.start - second.start,
    );
  }

  /** Those of this file come last, in the order of the text. */
  inactive(): Span[] {
    const { inactive, passed } = this.read;
    const passedOver = passed.flatMap(({ file, start: origin }) =>
      this.known.get(origin)!.summary.inactive.map(([start, end]) => ({
        file,
        start: origin + start,
        end: origin + end,
      })),
    );
    const keyOf = ({ file, start }: Span): number => (file === this.source ? start : -1);
    return [...inactive, ...passedOver].sort((first, second) => keyOf(first) - keyOf(second));
  }

  private parseUnit(start: number): UnitSyntax {
    const { source, read } = this;
    const isWanted = ({ span }: UnitSyntax): boolean =>
      span.file === source && span.start === start;
    if (this.knownWhole !== undefined) return this.knownWhole.units.find(isWanted)!;
    const others = new Map<number, UnitPlace>(this.known);
    for (const { span } of read.units) {
      const place = placeOf(read, span);
      if (place !== undefined) others.set(span.start, place);
    }
    others.delete(start);
    const { units } = parseFile(source, this.predefined, this.findInclude, others);
    return units.find(isWanted) ?? this.whole.units.find(isWanted)!;
  }
}

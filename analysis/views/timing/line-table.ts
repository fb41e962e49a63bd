import { languageOf } from '../../../language/languages';
import type { Span } from '../../../language/source';
import type { Place } from '../../../protocol/report';
import type { SourceLine } from '../../../protocol/views/timing';
import { placesIn, type Project } from '../../project';

const MOST_CHARACTERS = 160;

/** Lists places with their text, each once. */
export class LineTable {
  readonly lines: SourceLine[] = [];
  private readonly indices = new Map<string, number>();
  private readonly placeOf: (span: Span) => Place;

  constructor(project: Project) {
    this.placeOf = placesIn(project);
  }

  indexOf(span: Span): number {
    const key = `${span.start} ${span.end} ${span.file.path}`;
    if (!this.indices.has(key)) {
      const place = this.placeOf(span);
      this.indices.set(key, this.lines.push({ ...place, text: textAt(span, place.line) }) - 1);
    }
    return this.indices.get(key)!;
  }
}

/** Of a line that is too long, the part from the span on. */
function textAt({ file, start }: Span, line: number): string {
  if (languageOf(file.path)?.isBinary?.(file.text)) return '';
  const end = file.endOfLine(line);
  const whole = file.text.slice(file.lineStarts[line - 1], end).trim();
  if (whole.length <= MOST_CHARACTERS) return whole;
  const rest = file.text.slice(start, end);
  return rest.length <= MOST_CHARACTERS ? rest : `${rest.slice(0, MOST_CHARACTERS)}…`;
}

import type { Place } from '../protocol/report';
import type { Cursor, SourceStatement } from '../protocol/views/sources';

const hasLine = (place: Place, { file, line }: Cursor): boolean =>
  place.file === file && place.line <= line && line <= place.endLine;

const hasCursor = (place: Place, { line, column }: Cursor): boolean =>
  (line > place.line || column >= place.column) &&
  (line < place.endLine || column <= place.endColumn);

/** The indices of the innermost places round the cursor, or else of all on its line. */
export function placesAt(places: readonly Place[], cursor: Cursor): number[] {
  const onLine = [...places.keys()].filter((index) => hasLine(places[index], cursor));
  const around = onLine.filter((index) => hasCursor(places[index], cursor));
  const later = (first: Place, second: Place): number =>
    first.line - second.line || first.column - second.column;
  const last = around
    .map((index) => places[index])
    .toSorted(later)
    .at(-1);
  return last === undefined ? onLine : around.filter((index) => later(places[index], last) === 0);
}

/** The statements at the cursor, with all that lie inside the instances that they make. */
export function statementsAt(statements: readonly SourceStatement[], cursor: Cursor): Set<number> {
  const found = new Set(placesAt(statements, cursor));
  statements.forEach(({ parent }, index) => found.has(parent) && found.add(index));
  return found;
}

export const isSameSpot = (cursor: Cursor, other?: Cursor): boolean =>
  cursor.file === other?.file && cursor.line === other.line && cursor.column === other.column;

/** Whether the cursor only answers a view's own click on `place`, which that view does not follow. */
export const isEchoOf = (cursor: Cursor, place?: Place): boolean =>
  cursor.isRevealed === true && isSameSpot(cursor, place);

/** `alu.v:12` */
export const placeText = ({ file, line }: Place): string => `${file.split('/').at(-1)}:${line}`;

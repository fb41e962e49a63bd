/** Lines `first` to `last` were replaced by text with this many line breaks. */
export interface LineEdit {
  readonly first: number;
  readonly last: number;
  readonly breaks: number;
  /** The edit ends at the start of `last`, whose text is therefore whole. */
  readonly sparesLast: boolean;
}

/** Where a line is after some edits. One that was replaced goes to the start of its replacement. */
export function shiftLine(line: number, edits: readonly LineEdit[]): number {
  return edits.reduce((present, { first, last, breaks, sparesLast }) => {
    const isAfter = present > last || (present === last && sparesLast);
    return isAfter ? present + breaks - (last - first) : Math.min(present, first);
  }, line);
}

import type { Position, Range } from 'vscode-languageserver';
import type { SourceFile, Span } from '../language/source';

export function positionOf(file: SourceFile, offset: number): Position {
  const { line, column } = file.positionAt(offset);
  return { line: line - 1, character: column - 1 };
}

export function offsetOf(file: SourceFile, { line, character }: Position): number {
  return file.offsetAt({ line: line + 1, column: character + 1 });
}

export function rangeOf({ file, start, end }: Span): Range {
  return { start: positionOf(file, start), end: positionOf(file, end) };
}

/** Our own requests get no help from the protocol's library in checking their parameters. */
export const isPosition = (position?: Partial<Position>): boolean =>
  [position?.line, position?.character].every((value) => Number.isInteger(value) && value! >= 0);

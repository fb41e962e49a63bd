import type { Place } from '../report';

/** A statement at one place in the hierarchy. */
export interface SourceStatement extends Place {
  /** What it drives, or its header. */
  readonly name: string;
  /** The path of the instance that it is in; empty in the top module. */
  readonly instance: string;
  /** The earlier statement of the list that makes that instance; -1 in the top module. */
  readonly parent: number;
}

/** Where the reader is, counted as in a `Place`. */
export interface Cursor extends Pick<Place, 'file' | 'line' | 'column'> {
  /** A click in a view has put it there. */
  readonly isRevealed?: boolean;
}

import type { Place } from '../protocol/report';
import type { ChosenMethods } from '../protocol/views/placement';
import type { Cursor } from '../protocol/views/sources';

/** What is round a view: the editor, or the page of a report. */
export interface Host {
  /** Shows a place in the source, and selects it. */
  reveal(place: Place): void;
  /** Asks for the data of other methods, in place of any that is on its way. A report cannot. */
  choose?(methods: ChosenMethods): void;
}

export interface View<Data> {
  /** Called again after each edit. The reader's choices, zoom and focus stay where they can. */
  show(data: Data): void;
  /** The cursor has moved. It is also called after each `show`, if there is a cursor. */
  follow(cursor: Cursor): void;
}

/** `root` is the view's alone. It has a definite size, which may change at any time. */
export type CreateView<Data> = (root: HTMLElement, host: Host) => View<Data>;

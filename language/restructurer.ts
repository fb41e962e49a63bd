import type { Formula } from '../engine/boolean/formula';
import type { LibraryCell } from '../engine/library/library';
import type { Signal } from '../engine/netlist/netlist';
import type { Statement } from './design';
import type { LogicSite, Rewrite } from './logic-site';
import type { Span, TextEdit } from './source';

/**
 * Writes the edits of one module that add, remove or regroup signals. Each method answers undefined
 * where other parameters or macros could make its edit wrong, or where it would lose a comment.
 */
export interface Restructurer {
  /** Its statements are sums of products. */
  readonly isTwoLevel: boolean;
  isTaken(name: string): boolean;
  /** Equal for atoms that have one value in all the module; none for one that a wire cannot read. */
  meaningsOf(site: LogicSite): (string | undefined)[];
  /** In `formula`, the variable after the site's atoms is the wire. */
  readWire(site: LogicSite, formula: Formula, wire: NewWire): Rewrite | undefined;
  /** Its `reread` is over the atoms of the wire's source. */
  declareWire(wire: NewWire, readers: readonly LogicSite[]): Rewrite | undefined;
  /** For the signal that a statement drives. */
  inline(statement: Statement): Inlining | undefined;
  inputsOf(site: LogicSite): AtomInputs[];
  /** Unlike `LogicSite.rewrite`, it keeps the order and the grouping of the operands. */
  regroup(site: LogicSite, formula: Formula, late: number): Rewrite | undefined;
  /** `pins` has an atom or its complement for each input of the cell. */
  instantiate(site: LogicSite, cell: LibraryCell, pins: readonly Formula[]): TextEdit[] | undefined;
}

export interface NewWire {
  readonly name: string;
  /** Over the atoms of `source`. */
  readonly formula: Formula;
  readonly source: LogicSite;
}

export interface Inlining {
  readonly name: string;
  readonly edits: readonly TextEdit[];
  /** The places where the signal's value now stands. */
  readonly uses: readonly Span[];
  /** Something still needs the signal. */
  readonly isKept: boolean;
}

/** The nets that an atom reads, and about how many levels of gates it adds to them. */
export interface AtomInputs {
  readonly nets: Signal;
  readonly levels: number;
}

/** `stem`, or else the first of `stem_2`, `stem_3` and so on that is free. */
export function freshName(stem: string, isTaken: (name: string) => boolean): string {
  let name = stem;
  for (let number = 2; isTaken(name); number++) name = `${stem}_${number}`;
  return name;
}

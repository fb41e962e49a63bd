import type { Signal } from '../../engine/netlist/netlist';
import type { Action } from '../refactorings/refactoring';
import type { TextEdit } from '../source';
import type { Node } from '../verilog/editing/nodes';
import type { Surroundings } from '../verilog/editing/surroundings';

/** Each output's bit in each row, by its text. Bit `i` of a row's number is the value of input `i`. */
export type Columns = ReadonlyMap<string, Signal>;

/** A change between a table and expressions. It only proposes: `analysis` proves the edit. */
export interface Conversion extends Action {
  propose(place: Surroundings): ConversionProposal | undefined;
}

export interface ConversionProposal {
  readonly edits: readonly TextEdit[];
  readonly before: Extent;
  readonly after: Extent;
  /** What the present text computes. */
  readonly columns: Columns;
  /** What the new text computes, given the edited module's nodes from the first edit on. */
  reread(nodes: readonly Node[]): Columns | undefined;
}

export interface Extent {
  readonly amount: number;
  readonly unit: 'row' | 'literal';
}

export const rowsOf = (inputCount: number): number[] => [...Array(2 ** inputCount).keys()];

export const inputsAt =
  (row: number) =>
  (input: number): boolean =>
    ((row >> input) & 1) === 1;

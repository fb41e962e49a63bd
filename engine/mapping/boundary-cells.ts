import type { Library } from '../library/library';
import type { Literal } from '../netlist/aig';
import { type Circuit, NONE } from '../netlist/circuit';
import { plainRegisterCells } from './sequential/register-options';
import { bindThreeStates } from './three-state-cells';

/** A register or a three-state driver as a cell of the library. */
export interface BoundaryCell {
  readonly cell: number;
  /** The literal on each input, or `NONE` for the implicit clock. */
  readonly inputs: readonly Literal[];
  /** The output that is used, and whether it gives the complement. */
  readonly output: number;
  readonly inverted: boolean;
  /** An output that gives the complement of that one. */
  readonly otherOutput?: number;
}

export interface RegisterCell extends BoundaryCell {
  /** The cell's stored bit is the complement of the register's. */
  readonly storesComplement: boolean;
}

export interface ThreeStateCell extends BoundaryCell {
  readonly dataSink: number;
  readonly enableSink: number;
}

/** The cells around the logic, and what the logic must then deliver. */
export interface Binding {
  /** One for each register, or none if they pass through. */
  readonly registers: readonly RegisterCell[];
  readonly threeStates: readonly ThreeStateCell[];
  /** The sources whose cell gives their complement. */
  readonly invertedSources: ReadonlySet<number>;
  /** The literal at each sink, or `NONE` where only one of the cells reads it. */
  readonly sinkLiterals: Int32Array;
  /** Those literals, and the ones on the cells' inputs. */
  readonly demands: readonly Literal[];
}

/** Each register gets a cell that does no more than store its data. */
export function bindBoundary(circuit: Circuit, library: Library, inverterArea: number): Binding {
  const registers = plainRegisterCells(circuit, library, inverterArea);
  return bindingOf(circuit, registers, bindThreeStates(circuit, library, inverterArea));
}

export function bindingOf(
  circuit: Circuit,
  registers: readonly RegisterCell[],
  threeStates: readonly ThreeStateCell[],
): Binding {
  const invertedSources = new Set<number>();
  const sinkLiterals = circuit.aig.outputs.slice();
  registers.forEach(({ inverted }, index) => {
    const { source, data, clock, set, reset } = circuit.boundary.registers[index];
    if (inverted) invertedSources.add(source);
    for (const sink of [data, clock, set, reset]) if (sink !== NONE) sinkLiterals[sink] = NONE;
  });
  for (const { dataSink, enableSink } of threeStates) {
    sinkLiterals[dataSink] = sinkLiterals[enableSink] = NONE;
  }
  const demands: Literal[] = [];
  const demand = (literal: Literal): void => void (literal !== NONE && demands.push(literal));
  sinkLiterals.forEach(demand);
  for (const { inputs } of [...registers, ...threeStates]) inputs.forEach(demand);
  return { registers, threeStates, invertedSources, sinkLiterals, demands };
}

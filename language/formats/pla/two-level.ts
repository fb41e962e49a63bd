import { Budget } from '../../../engine/budget';
import {
  toTwoLevels,
  type TwoLevelLimit,
  type TwoLevelOptions,
  type TwoLevelResult,
  type TwoLevelSource,
} from '../../../engine/flow/two-level';
import { type Aig, FALSE, nodeOf } from '../../../engine/netlist/aig';
import type { Lowering } from '../../../engine/netlist/lowering';
import type { Definition } from '../../design';
import { limits, pastLimit } from '../../limits';
import type { Writer } from '../../writer';
import { namesOfSources } from '../../written/source-names';
import {
  refuseCells,
  type SynchronousBoundary,
  synchronousBoundary,
  type SynchronousFormat,
} from '../../written/synchronous';
import { UnwritableError } from '../../written/unwritable';
import { PlaDefinition } from './language';
import { writePla } from './writer';

const format: SynchronousFormat = {
  name: 'PLA',
  legal: (name) => name.replace(/[\s#\p{Cc}]|\\$/gu, '_'),
};

export const plaWriter: Writer = {
  writeLogic: (lowering) => twoLevelText(lowering, { method: 'none' }).text,
  writeMapped: () => refuseCells(format),
};

export interface TwoLevelRequest {
  readonly method: TwoLevelOptions['method'];
  /** Where the logic comes from. If that is a PLA, its own sets are taken and nothing is collapsed. */
  readonly definition?: Definition;
  /** For each sink, where it is free. */
  readonly dontCares?: Aig;
}

export interface PlaLogic {
  readonly boundary: SynchronousBoundary;
  readonly source: TwoLevelSource;
}

/** A design's columns and what to make its rows of. Throws an `UnwritableError` if no PLA holds it. */
export function plaLogicOf(
  lowering: Lowering,
  { definition, dontCares }: Omit<TwoLevelRequest, 'method'>,
): PlaLogic {
  const boundary = boundaryOf(lowering);
  const source =
    definition instanceof PlaDefinition
      ? { table: definition.table }
      : logicOf(lowering, boundary, dontCares);
  return { boundary, source };
}

export const coverTooLarge = (limit: TwoLevelLimit): string =>
  pastLimit(limit, 'its two-level cover is too large to build');

/** A design as a PLA. Throws an `UnwritableError` at what the format or the limits do not allow. */
export function twoLevelText(
  lowering: Lowering,
  request: TwoLevelRequest,
): TwoLevelResult & { text: string } {
  const { boundary, source } = plaLogicOf(lowering, request);
  const result = toTwoLevels(source, { method: request.method, limits }, new Budget());
  if ('refusedBy' in result) throw new UnwritableError(coverTooLarge(result.refusedBy));
  return {
    ...result,
    text: writePla({ ...boundary, name: lowering.flat.module.name }, result.table),
  };
}

function boundaryOf(lowering: Lowering): SynchronousBoundary {
  const register = lowering.circuit.boundary.registers.at(0);
  if (register !== undefined) {
    const name = namesOfSources(lowering).get(register.source);
    const what = name === undefined ? 'the design has a register' : `'${name}' is a register`;
    throw new UnwritableError(`${what}, which PLA cannot express`);
  }
  const boundary = synchronousBoundary(lowering, format);
  if (boundary.inputs.length + boundary.outputs.length > limits.plaColumns) {
    throw new UnwritableError(pastLimit('plaColumns', 'it would have too many columns'));
  }
  return boundary;
}

function logicOf({ circuit }: Lowering, boundary: SynchronousBoundary, free?: Aig): TwoLevelSource {
  const inputs = boundary.inputs.map(({ literal }) => nodeOf(literal));
  const logic = {
    aig: circuit.aig,
    inputs,
    outputs: boundary.outputs.map(({ literal }) => literal),
  };
  if (free === undefined) return { logic };
  // An output that has the name of an input has to stay that input.
  const passed = new Set(boundary.inputs);
  const outputs = circuit.boundary.ports
    .flatMap(({ sinks }) => sinks)
    .map((sink, output) => (passed.has(boundary.outputs[output]) ? FALSE : free.outputs[sink]));
  return { logic, dontCares: { aig: free, inputs, outputs } };
}

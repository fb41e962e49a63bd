import { figuresAsIs } from '../analysis/layout/run';
import { openFiles, topOfRun } from '../analysis/open-files';
import { inPlace } from '../analysis/threads/executor';
import { Budget } from '../engine/budget';
import { type Fabric, type FabricDescription, fabricFor } from '../engine/layout/fabric/fabric';
import { pack } from '../engine/layout/packing/pack';
import { type BlockNetlist, blockCountsOf } from '../engine/layout/packing/packed-netlist';
import { corpusPath } from './commands';
import { chosen } from './suite';

const CIRCUITS = ['alu4', 'apex4', 'diffeq', 'ex5p', 'misex3', 'tseng'];
/** It takes longer than all others together. */
const ON_REQUEST = ['clma'];

export interface PackedCircuit {
  readonly name: string;
  readonly file: string;
  readonly netlist: BlockNetlist;
}

/** Those of `vtr/big20` that a variable lists, or the usual ones, with a LUT and a flip-flop in each block. */
export async function packedCircuits(
  variable: string,
  usual: readonly string[] = CIRCUITS,
): Promise<PackedCircuit[]> {
  const names = process.env[variable] ? chosen(variable, [...CIRCUITS, ...ON_REQUEST]) : usual;
  return Promise.all(names.map(packedCircuit));
}

async function packedCircuit(name: string): Promise<PackedCircuit> {
  const file = corpusPath('vtr', 'big20', `${name}.blif`);
  const snapshot = openFiles([file], { asIs: true, lut: 4 });
  const { synthesis } = await figuresAsIs(snapshot, topOfRun(snapshot).definition, inPlace);
  const limits = { lutInputs: 4, luts: 1, inputs: 4, clocks: 1 };
  return {
    name,
    file,
    netlist: pack({ mapped: synthesis.mapped, limits, boxTypes: [] }, new Budget()),
  };
}

export function fabricHolding(netlist: BlockNetlist, description: FabricDescription): Fabric {
  const [logic, pads] = blockCountsOf(netlist).values();
  return fabricFor(description, { logic, pads });
}

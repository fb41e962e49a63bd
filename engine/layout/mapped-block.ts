import type { Library } from '../library/library';
import type { MappedCircuit } from '../mapping/mapped-circuit';
import { NONE } from '../netlist/circuit';
import { type Block, BlockBuilder } from './block';
import { type MappedNetlist, netlistOfMapped } from './mapped-netlist';
import { pinCountOf } from './partition/hypergraph';

/**
 * A whole mapped circuit, with the cells and nets that a placement has. Where the cells are LUTs, a
 * LUT and the register that it alone feeds are one, as they are in an FPGA.
 */
export function blockOfMapped(mapped: MappedCircuit, library: Library): Block {
  const netlist = netlistOfMapped(mapped, library);
  const { graph, cellCount } = netlist;
  const luts = library.lutInputs === undefined ? undefined : lutsOfRegisters(mapped, netlist);
  const places = new Int32Array(cellCount);
  let size = 0;
  for (let cell = 0; cell < cellCount; cell++) {
    const lut = luts?.get(cell);
    places[cell] = lut === undefined ? size++ : places[lut];
  }
  const builder = new BlockBuilder(size, graph.netCount, pinCountOf(graph));
  for (let net = 0; net < graph.netCount; net++) {
    let hasPad = false;
    for (let pin = graph.netStart[net]; pin < graph.netStart[net + 1]; pin++) {
      if (graph.netCells[pin] < cellCount) builder.addPin(places[graph.netCells[pin]]);
      else hasPad = true;
    }
    builder.endNet(hasPad);
  }
  return builder.finish();
}

/** For each register whose data comes from a LUT that drives nothing else, that LUT. */
function lutsOfRegisters(mapped: MappedCircuit, netlist: MappedNetlist): Map<number, number> {
  const { graph, isDriven, endsPaths, mappedNets, passedRegisters } = netlist;
  const luts = new Map<number, number>();
  for (let net = 0; net < graph.netCount; net++) {
    const first = graph.netStart[net];
    if (isDriven[net] === 0 || graph.netStart[net + 1] - first !== 2) continue;
    const [driver, sink] = [graph.netCells[first], graph.netCells[first + 1]];
    const register = passedRegisters[sink - mapped.cellCount] ?? NONE;
    if (register === NONE || endsPaths[driver] !== 0) continue;
    const { data } = mapped.boundary.registers[register];
    if (mapped.sinkNets[data] === mappedNets[net]) luts.set(sink, driver);
  }
  return luts;
}

import type { Library } from '../library/library';
import type { MappedCircuit } from '../mapping/mapped-circuit';
import { NONE } from '../netlist/circuit';
import { ONE } from '../netlist/netlist';
import { type Block, BlockBuilder } from './block';

/**
 * A whole mapped circuit, without its clock pins and constants. A register that has no cell in the
 * library counts as a cell all the same; ports and the pins of black boxes are pads.
 */
export function blockOfMapped(mapped: MappedCircuit, library: Library): Block {
  const { boundary, netCount, sourceNets, sinkNets } = mapped;
  const cellsOfNet = Array.from({ length: netCount }, (): number[] => []);
  let cellCount = 0;
  let pinCount = 0;
  const connect = (net: number): void => {
    if (net <= ONE) return;
    cellsOfNet[net].push(cellCount);
    pinCount++;
  };
  for (; cellCount < mapped.cellCount; cellCount++) {
    const first = mapped.pinStart[cellCount];
    const { inputs, outputs, storage } = library.cells[mapped.types[cellCount]];
    for (let pin = 0; pin < inputs.length + outputs.length; pin++) {
      if (pin !== storage?.clock.input) connect(mapped.pins[first + pin]);
    }
  }
  boundary.registers.forEach(({ source, data, set, reset }, register) => {
    if (mapped.registerCells[register] !== NONE) return;
    connect(sourceNets[source]);
    for (const sink of [data, set, reset]) if (sink !== NONE) connect(sinkNets[sink]);
    cellCount++;
  });

  const pads = new Set<number>();
  const addPads = (terminals: readonly number[], nets: Int32Array): void => {
    for (const terminal of terminals) if (terminal !== NONE) pads.add(nets[terminal]);
  };
  for (const { sources, sinks, enables } of boundary.ports) {
    addPads(sources, sourceNets);
    addPads([...sinks, ...enables], sinkNets);
  }
  for (const { sources, sinks } of boundary.boxes) {
    addPads(sources.flat(), sourceNets);
    addPads(sinks.flat(), sinkNets);
  }

  const builder = new BlockBuilder(cellCount, netCount, pinCount);
  cellsOfNet.forEach((cells, net) => {
    for (const cell of cells) builder.addPin(cell);
    builder.endNet(pads.has(net));
  });
  return builder.finish();
}

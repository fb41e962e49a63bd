import type { LayoutNetlist } from '../problem';

/** Whether a pad drives a net. Any other is taken for an output. */
export function isInput({ graph, isDriven }: LayoutNetlist, pad: number): boolean {
  for (let pin = graph.cellStart[pad]; pin < graph.cellStart[pad + 1]; pin++) {
    const net = graph.cellNets[pin];
    if (isDriven[net] === 1 && graph.netCells[graph.netStart[net]] === pad) return true;
  }
  return false;
}

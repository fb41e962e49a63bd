import { isInput } from './directions';
import { type PadMethod, spreadEvenly } from './pad-method';

/**
 * The baseline of Pedram, Chaudhary and Kuh: an output, then those inputs of its support that have
 * no place yet, then the next output, at equal steps clockwise. The seed orders the outputs.
 */
export const padsClockwise: PadMethod = ({ problem, pads, slots, random }) => {
  const { cellCount, isDriven } = problem;
  const { cellStart, cellNets, netStart, netCells } = problem.graph;
  const isMet = new Uint8Array(problem.graph.cellCount);
  const met: number[] = [];
  const meetCone = (output: number): void => {
    const stack = [output];
    for (let object = stack.pop(); object !== undefined; object = stack.pop()) {
      if (isMet[object] === 1) continue;
      isMet[object] = 1;
      if (object >= cellCount) met.push(object);
      for (let pin = cellStart[object]; pin < cellStart[object + 1]; pin++) {
        const net = cellNets[pin];
        if (isDriven[net] === 1) stack.push(netCells[netStart[net]]);
      }
    }
  };
  for (const index of random.permutation(pads.length)) {
    if (!isInput(problem, pads[index])) meetCone(pads[index]);
  }
  pads.forEach(meetCone);
  const indexOfPad = new Map(Array.from(pads, (pad, index) => [pad, index]));
  return spreadEvenly(
    met.flatMap((pad) => indexOfPad.get(pad) ?? []),
    slots,
  );
};

import { FIRST_NET, type Module } from '../../engine/netlist/netlist';
import type { Check } from './check';
import { quotedBits } from './names';

/** Signals that are read, or are outputs, and that nothing drives. */
export const undriven: Check = ({ netlist, signals, definition, findings }) => {
  if (definition.role !== 'module' || findings.some(({ severity }) => severity === 'error'))
    return [];
  // A width of 0 leaves two bits that no loop over that width reaches.
  if (findings.some(({ code }) => code === 'zero-width')) return [];
  const lacking = readAndUndriven(netlist);
  return signals.flatMap((signal) => {
    const positions = [...signal.bits.keys()].filter((position) => lacking[signal.bits[position]]);
    if (positions.length === 0) return [];
    return { span: signal.span, message: `Nothing drives ${quotedBits(signal, positions)}` };
  });
};

function readAndUndriven({ netCount, ports, nodes }: Module): Uint8Array {
  const lacking = new Uint8Array(netCount);
  for (const { inputs } of nodes)
    for (const input of inputs) for (const bit of input) lacking[bit] = 1;
  for (const port of ports) for (const bit of port.bits) lacking[bit] = 1;
  for (const port of ports)
    if (port.direction !== 'output') for (const bit of port.bits) lacking[bit] = 0;
  for (const { outputs } of nodes)
    for (const output of outputs) for (const bit of output) lacking[bit] = 0;
  return lacking.fill(0, 0, FIRST_NET);
}

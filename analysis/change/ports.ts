import { type Module, nameOfBit, type Port } from '../../engine/netlist/netlist';
import { someNames } from '../equivalence/pairing';

/** `adds 'en'; changes 'data'`, or nothing if the same bits go in and out under the same names. */
export function portChanges(earlier: Module, present: Module): string | undefined {
  const [before, after] = [earlier, present].map(
    ({ ports }) => new Map(ports.map((port) => [port.name, port])),
  );
  // A bit-level format may hold a vector as a port for each bit.
  const [bitsBefore, bitsAfter] = [earlier, present].map(
    ({ ports }) => new Set(ports.flatMap(bitsOf)),
  );
  const lonely = (ports: readonly Port[], others: typeof before, bits: Set<string>): Port[] =>
    ports.filter((port) => !others.has(port.name) && bitsOf(port).some((bit) => !bits.has(bit)));
  const isChanged = (port: Port): boolean =>
    before.has(port.name) && String(bitsOf(before.get(port.name)!)) !== String(bitsOf(port));
  const groups = Object.entries({
    adds: lonely(present.ports, before, bitsBefore),
    removes: lonely(earlier.ports, after, bitsAfter),
    'changes the range or direction of': present.ports.filter(isChanged),
  }).filter(([, ports]) => ports.length > 0);
  return groups.map(([verb, ports]) => `${verb} ${someNames(ports)}`).join('; ') || undefined;
}

const bitsOf = (port: Port): string[] =>
  port.bits.map((_, bit) => `${port.direction} ${nameOfBit(port, bit).replace(/\[0\]$/, '')}`);

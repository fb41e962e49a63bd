import { NONE } from '../netlist/circuit';
import { findDrivers } from '../netlist/drivers';
import { type Bit, type Module, type NetlistNode, ONE } from '../netlist/netlist';

const partialKinds: ReadonlySet<NetlistNode['kind']> = new Set([
  'index',
  'divide',
  'remainder',
  'bus',
]);

/** Whether a net that a flat module reads may be `x` or `z`, where lowering has chosen 0 or 1. */
export function mayBeUnknown({ nodes, ports, netCount }: Module): boolean {
  const { node: driver } = findDrivers(nodes, netCount);
  const pins = new Set(ports.flatMap((port) => (port.direction === 'input' ? port.bits : [])));
  const isOpen = (net: Bit): boolean => net > ONE && driver[net] === NONE && !pins.has(net);
  return (
    ports.some(({ direction, bits }) => direction === 'inout' || bits.some(isOpen)) ||
    nodes.some(
      ({ kind, inputs }) => partialKinds.has(kind) || inputs.some((word) => word.some(isOpen)),
    )
  );
}

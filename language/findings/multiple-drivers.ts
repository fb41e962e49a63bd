import { appendTo } from '../../engine/append-to';
import { floatingNets, releasedBy } from '../../engine/netlist/floating';
import { type Bit, FIRST_NET, type Module } from '../../engine/netlist/netlist';
import type { DeclaredSignal, ElaboratedModule } from '../design';
import { lineOf, type Span } from '../source';
import type { Check, Fault } from './check';
import { quotedBits } from './names';

const INPUT_PORT = -1;

/** Signals with two drivers that never let go. Three-state drivers may share a signal. */
export const multipleDrivers: Check = (module) => {
  const clashes = findClashes(module.netlist);
  if (clashes.size === 0) return [];
  return module.signals.flatMap((signal) => {
    const positions = [...signal.bits.keys()].filter((position) =>
      clashes.has(signal.bits[position]),
    );
    if (positions.length === 0) return [];
    return describe(module, signal, positions, clashes.get(signal.bits[positions[0]])!);
  });
};

function findClashes(netlist: Module): Map<Bit, number[]> {
  const counts = new Int32Array(netlist.netCount);
  const inputs = netlist.ports.flatMap((port) => (port.direction === 'input' ? port.bits : []));
  for (const bit of inputs) counts[bit] = 1;
  for (const { outputs } of netlist.nodes)
    for (const output of outputs) for (const bit of output) counts[bit]++;
  const isShared = (bit: Bit): boolean => bit >= FIRST_NET && counts[bit] > 1;
  if (!counts.some((_, bit) => isShared(bit))) return new Map();

  const drivers = new Map(inputs.filter(isShared).map((bit) => [bit, [INPUT_PORT]]));
  netlist.nodes.forEach((node, index) => {
    const shared = node.outputs.flat().filter(isShared);
    if (shared.length === 0 || node.kind === 'box') return;
    const released = new Set(releasedBy(node, floatingNets(netlist)));
    for (const bit of shared) if (!released.has(bit)) appendTo(drivers, bit, index);
  });
  return new Map([...drivers].filter(([, nodes]) => nodes.length > 1));
}

function describe(
  module: ElaboratedModule,
  signal: DeclaredSignal,
  positions: number[],
  [first, second]: number[],
): Fault {
  const spanOf = (node: number): Span =>
    module.statements[module.origins[assigningNode(module.netlist, node)]].span;
  const name = quotedBits(signal, positions);
  if (first === INPUT_PORT) {
    return { span: spanOf(second), message: `An input cannot be driven here too: ${name}` };
  }
  const [earlier, later] = [spanOf(first), spanOf(second)].sort(
    (one, other) => one.start - other.start,
  );
  return {
    span: later,
    message: `Line ${lineOf(earlier)} drives ${name} too`,
    related: [{ span: earlier, message: 'The other driver' }],
  };
}

/** A Verilog register belongs to its declaration; the wire into it belongs to its assignment. */
function assigningNode({ nodes }: Module, index: number): number {
  const node = nodes[index];
  if (node.kind !== 'flipFlop' && node.kind !== 'latch') return index;
  const wire = nodes.findIndex(({ outputs }) => outputs[0] === node.inputs[0]);
  return wire < 0 ? index : wire;
}

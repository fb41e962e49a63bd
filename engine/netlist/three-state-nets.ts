import { TRUE } from './aig';
import { NONE } from './circuit';
import { type Drivers, findDrivers } from './drivers';
import type { Lowering } from './lowering';
import { type Bit, FIRST_NET } from './netlist';

/** A place where logic or a cell resolves values that may float: a bus, or a three-state port bit. */
export interface ThreeStateNet {
  readonly net: Bit;
  /** The node that drives it. */
  readonly node: number;
  /** It, and the nets that may float and are passed on to it. */
  readonly branches: ReadonlySet<Bit>;
  /** At a port, the sinks of its value and of its enable. */
  readonly sinks: readonly number[];
}

/** The buses, and then the ports. */
export function findThreeStateNets(lowering: Lowering): ThreeStateNet[] {
  const { nodes, ports, netCount } = lowering.flat.module;
  const roots = nodes
    .filter(({ kind }) => kind === 'bus')
    .map(({ outputs }) => ({ net: outputs[0][0], sinks: [] as number[] }));
  lowering.circuit.boundary.ports.forEach(({ sinks, enables }, port) =>
    enables.forEach((enable, bit) => {
      if (enable === NONE) return;
      const pin = ports[port].bits[bit];
      roots.push({ net: lowering.drivenPins.get(pin) ?? pin, sinks: [sinks[bit], enable] });
    }),
  );
  if (roots.length === 0) return [];
  const drivers = findDrivers(nodes, netCount);
  return roots
    .filter(({ net }) => lowering.literals[net] !== NONE && drivers.node[net] !== NONE)
    .map((root) => ({
      ...root,
      node: drivers.node[root.net],
      branches: branchesOf(root.net, lowering, drivers),
    }));
}

function branchesOf(root: Bit, { flat, enables }: Lowering, drivers: Drivers): Set<Bit> {
  const branches = new Set([root]);
  for (const net of branches) {
    const { kind, inputs } = flat.module.nodes[drivers.node[net]];
    for (const word of kind === 'buffer' || kind === 'bus' ? inputs : inputs.slice(1)) {
      const input = word[drivers.position[net]];
      if (input >= FIRST_NET && enables[input] !== TRUE) branches.add(input);
    }
  }
  return branches;
}

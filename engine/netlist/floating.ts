import { type Bit, FLOATING, type Module, type NetlistNode } from './netlist';

const selecting = new Set<NetlistNode['kind']>(['mux', 'select', 'index']);
const known = new WeakMap<Module, ReadonlySet<Bit>>();

/** The nets of a module that have a driver which may let go of them, and `FLOATING` itself. */
export function floatingNets(module: Module): ReadonlySet<Bit> {
  let floating = known.get(module);
  if (floating === undefined) known.set(module, (floating = findFloatingNets(module)));
  return floating;
}

function findFloatingNets({ nodes }: Module): Set<Bit> {
  const floating = new Set([FLOATING]);
  for (let before = 0; floating.size > before;) {
    before = floating.size;
    for (const node of nodes) for (const net of releasedBy(node, floating)) floating.add(net);
  }
  return floating;
}

/** The nets that one node may let go of. A child may let go of an inout that it does not drive. */
export function releasedBy(node: NetlistNode, floating: ReadonlySet<Bit>): Bit[] {
  if (node.kind === 'instance') {
    const inside = floatingNets(node.module);
    return node.module.ports
      .filter((port) => port.direction !== 'input')
      .flatMap(({ direction, bits }, index) =>
        node.outputs[index].filter((_, bit) => direction === 'inout' || inside.has(bits[bit])),
      );
  }
  if (node.kind !== 'buffer' && !selecting.has(node.kind)) return [];
  const words = node.kind === 'buffer' ? node.inputs : node.inputs.slice(1);
  return node.outputs[0].filter((_, bit) => words.some((word) => floating.has(word[bit])));
}

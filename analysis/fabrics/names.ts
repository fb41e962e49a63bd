import type { PackedNetlist } from '../../engine/layout/packing/packed-netlist';
import { NONE } from '../../engine/netlist/circuit';
import { type BoxNode, nameOfBit, ONE } from '../../engine/netlist/netlist';
import { NameTable } from '../../language/written/name-table';
import { namesOfSources } from '../../language/written/source-names';
import type { ModuleFigures } from '../figures/module-figures';
import { signalNamesOf } from '../layout/net-names';
import { partsOf } from './payers';

/** No two blocks have one name, and no two nets. */
export interface FabricNames {
  readonly blocks: readonly string[];
  /** For each net between blocks. */
  readonly nets: readonly string[];
  /** For each block, all that it holds: a port's bit, a black box, or what its LUTs and flip-flops drive. */
  readonly contents: readonly (readonly string[])[];
}

/** As in VPR, a logic block is named after its first output, and an output's pad is `out:` and its bit. */
export function namesOnFabric(figures: ModuleFigures, netlist: PackedNetlist): FabricNames {
  const { lowering, mapped } = figures.costs.mapping;
  const { module, instances, instanceOfNode } = lowering.flat;
  const netNames = netNamesOf(figures);
  const contents = Array.from({ length: netlist.blockCount }, (): string[] => []);
  for (const { block, drives } of partsOf(figures.costs, netlist)) {
    for (const net of drives) contents[block].push(netNames[net]);
  }
  mapped.boundary.boxes.forEach(({ node }, box) => {
    const { name } = module.nodes[node] as BoxNode;
    contents[netlist.boxBlocks[box]] = [instances[instanceOfNode[node]].prefix + name];
  });
  const nets = Array.from(netlist.mappedNets, (net) => netNames[net]);
  const leaving = new Set(nets);
  const wanted = contents.map((held, block): [number, string] => {
    const port = module.ports[netlist.padPorts[block]];
    if (port === undefined)
      return [block, held.find((name) => leaving.has(name)) ?? (held[0] || 'block')];
    const bit = nameOfBit(port, netlist.padPositions[block]);
    contents[block] = [bit];
    return [block, port.direction === 'output' ? `out:${bit}` : bit];
  });
  const blockNames = new NameTable().claimAll(wanted);
  return {
    blocks: contents.map((_, block) => blockNames.get(block)!),
    nets,
    contents,
  };
}

/** For each net of the mapped circuit: the source's name where it has one, and else `n` and a number. */
function netNamesOf({ costs, synthesis: { asIs } }: ModuleFigures): string[] {
  const { lowering, mapped } = costs.mapping;
  const { boundary, sourceNets, sinkNets, netCount } = mapped;
  const { module, instances } = lowering.flat;
  const wanted = new Map<number, string>();
  const want = (net: number = NONE, name?: string): void => {
    if (net > ONE && name !== undefined && !wanted.has(net)) wanted.set(net, name);
  };
  const nameBits = (nets: Int32Array, terminals: 'sources' | 'sinks'): void =>
    boundary.ports.forEach((port, index) =>
      port[terminals].forEach((each, bit) => want(nets[each], nameOfBit(module.ports[index], bit))),
    );
  nameBits(sourceNets, 'sources');
  const complemented = new Set(
    boundary.registers.flatMap((each) => (each.storesComplement ? each.source : [])),
  );
  for (const [source, name] of namesOfSources(lowering)) {
    want(sourceNets[source], complemented.has(source) ? `~${name}` : name);
  }
  nameBits(sinkNets, 'sinks');
  if (asIs === undefined) signalNamesOf(costs).forEach((name, net) => want(net, name));
  else {
    for (const { module: own, prefix, bits } of instances) {
      for (const wire of own.wires) {
        wire.bits.forEach((bit, at) =>
          want(asIs.netOfBit[bits[bit]], prefix + nameOfBit(wire, at)),
        );
      }
    }
  }
  const table = new NameTable();
  const names = table.claimAll(wanted);
  return Array.from({ length: netCount }, (_, net) => names.get(net) ?? table.fresh('n'));
}

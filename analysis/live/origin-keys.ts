import { mix } from '../../engine/hash';
import type { OriginKeys } from '../../engine/layout/incremental/marks';
import type { MappedNetlist } from '../../engine/layout/mapped-netlist';
import { NONE } from '../../engine/netlist/circuit';
import type { Lowering } from '../../engine/netlist/lowering';
import { type BoxNode, nameOfBit } from '../../engine/netlist/netlist';
import type { Statement } from '../../language/design';
import { traceNode } from '../../language/origins';
import { textOf } from '../../language/source';
import { namesOfSources } from '../../language/written/source-names';
import type { ModuleFigures } from '../figures/module-figures';

/** The start of a statement tells it from others. The rest may be a whole block. */
const mostCharacters = 200;

/** Pads and registers go by their names, and other cells by their instance and their statement's text. */
export function originKeysOf(figures: ModuleFigures, netlist: MappedNetlist): OriginKeys {
  const { lowering, mapped } = figures.costs.mapping;
  const { registers } = mapped.boundary;
  const sources = sourceKeysOf(lowering);
  const objects = new Int32Array(netlist.cellCount + netlist.padCount);
  objects.set(statementKeysOf(figures));
  mapped.registerCells.forEach((cell, register) => {
    if (cell !== NONE) objects[cell] = sources[registers[register].source];
  });
  netlist.passedRegisters.forEach((register, index) => {
    objects[mapped.cellCount + index] = sources[registers[register].source];
  });
  objects.set(padKeysOf(lowering, netlist), netlist.cellCount);
  return { objects, sources };
}

function sourceKeysOf(lowering: Lowering): Int32Array {
  const { aig, boundary } = lowering.circuit;
  const keys = Int32Array.from({ length: aig.inputCount }, (_, source) => source);
  for (const [source, name] of namesOfSources(lowering)) keys[source] = keyOfText(name);
  boundary.ports.forEach(({ sources }, index) => {
    const port = lowering.flat.module.ports[index];
    sources.forEach((source, bit) => (keys[source] = keyOfText(nameOfBit(port, bit))));
  });
  return keys;
}

function statementKeysOf({ module, costs }: ModuleFigures): Int32Array {
  const { flat } = costs.mapping.lowering;
  const ofStatement = new Map<Statement, number>();
  const ofNode = new Map<number, number>([[NONE, 0]]);
  const keyOfNode = (node: number): number => {
    const step = traceNode(module, flat, node).at(-1)!;
    const statement = step.module.statements[step.statement];
    const key =
      ofStatement.get(statement) ?? keyOfText(textOf(statement.span).slice(0, mostCharacters));
    ofStatement.set(statement, key);
    return mix(key, keyOfText(flat.instances[flat.instanceOfNode[node]].prefix));
  };
  return costs.payers.map((node) => {
    if (!ofNode.has(node)) ofNode.set(node, keyOfNode(node));
    return ofNode.get(node)!;
  });
}

function padKeysOf({ flat, circuit }: Lowering, netlist: MappedNetlist): Int32Array {
  const { padPorts, padPositions } = netlist;
  let pin = 0;
  return padPorts.map((port, pad) => {
    const position = padPositions[pad];
    if (port !== NONE) return keyOfText(`pad ${nameOfBit(flat.module.ports[port], position)}`);
    pin = padPorts[pad - 1] === NONE && padPositions[pad - 1] === position ? pin + 1 : 0;
    const { node } = circuit.boundary.boxes[position];
    const { prefix } = flat.instances[flat.instanceOfNode[node]];
    return keyOfText(`pin ${pin} ${prefix}${(flat.module.nodes[node] as BoxNode).name}`);
  });
}

function keyOfText(text: string): number {
  let key = text.length;
  for (let index = 0; index < text.length; index++) key = mix(key, text.charCodeAt(index));
  return key | 0;
}

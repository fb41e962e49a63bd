import { type Aig, nodeOf } from '../../engine/netlist/aig';
import { type BoundaryBox, NONE } from '../../engine/netlist/circuit';
import type { Lowering } from '../../engine/netlist/lowering';
import { type BoxNode, nameOfBit } from '../../engine/netlist/netlist';
import type { Point } from '../../engine/verify/comparison';
import { namesOfSources } from '../../language/written/source-names';

export interface Named {
  readonly name: string;
}

export interface Input extends Named {
  readonly source: number;
}

export interface Output extends Named, Point {}

export interface Box extends Named {
  readonly type: string;
  /** Equal for two boxes just when they are known to compute the same. */
  readonly identity: string;
  /** By pin name, in an order that the identity fixes. What the box reads is compared. */
  readonly reads: readonly Output[];
  readonly drives: readonly Input[];
}

/** A design's boundary, bit by bit, under the source's names and in its order. */
export interface Terminals {
  /** An input is spare if it serves as nothing but a clock. */
  readonly inputs: readonly (Input & { readonly spare: boolean })[];
  /** An output is spare if it is an inout that the design never drives. */
  readonly outputs: readonly (Output & { readonly spare: boolean })[];
  readonly registers: readonly (Named & { readonly index: number })[];
  readonly boxes: readonly Box[];
}

export function terminalsOf(lowering: Lowering): Terminals {
  const { aig, boundary } = lowering.circuit;
  const clocks = new Set(boundary.registers.map(({ clock }) => clock));
  const read = nodesRead(aig, clocks);
  const ports = lowering.flat.module.ports.map((port, index) => ({
    port,
    ...boundary.ports[index],
  }));
  const names = namesOfSources(lowering);
  return {
    inputs: ports.flatMap(({ port, sources }) =>
      sources.map((source, bit) => ({
        name: nameOfBit(port, bit),
        source,
        spare: !read[source + 1],
      })),
    ),
    outputs: ports.flatMap(({ port, sinks, enables }) =>
      sinks.map((sink, bit) => ({
        name: nameOfBit(port, bit),
        sink,
        enable: enables[bit] ?? NONE,
        spare: port.direction === 'inout' && sink === NONE,
      })),
    ),
    registers: [...boundary.registers.entries()]
      .sort(([, first], [, second]) => first.node - second.node || first.bit - second.bit)
      .map(([index, { source }]) => ({ name: names.get(source) ?? '', index })),
    boxes: boundary.boxes
      .toSorted((first, second) => first.node - second.node)
      .map((box) => boxOf(box, lowering)),
  };
}

function nodesRead(aig: Aig, ignoredSinks: ReadonlySet<number>): Uint8Array {
  const read = new Uint8Array(aig.nodeCount);
  aig.outputs.forEach((literal, sink) => {
    if (!ignoredSinks.has(sink)) read[nodeOf(literal)] = 1;
  });
  for (let node = aig.nodeCount - 1; node > aig.inputCount; node--) {
    if (read[node]) read[nodeOf(aig.fanins[2 * node])] = read[nodeOf(aig.fanins[2 * node + 1])] = 1;
  }
  return read;
}

function boxOf({ node, sinks, sources }: BoundaryBox, { flat }: Lowering): Box {
  const box = flat.module.nodes[node] as BoxNode;
  const instance = flat.instances[flat.instanceOfNode[node]];
  const name = instance.prefix + box.name;
  const bitsOf = (direction: string, lists: BoundaryBox['sinks']): { pin: string; at: number }[] =>
    box.pins
      .flatMap((pin, position) => {
        const stem = pin.name === '' ? `$${position + 1}` : pin.name;
        const list = pin.direction === direction ? lists[pin.index] : [];
        return list.map((at, bit) => ({ pin: list.length === 1 ? stem : `${stem}[${bit}]`, at }));
      })
      .sort((first, second) => (first.pin < second.pin ? -1 : 1));
  const [reads, drives] = [bitsOf('input', sinks), bitsOf('output', sources)];
  // A memory too large for registers is a box that does not show its contents.
  const origin = instance.module.nodes[flat.localNode[node]];
  const contents = origin?.kind === 'memory' ? [...origin.initial].sort(([a], [b]) => a - b) : [];
  const parameters = box.parameters.map((each, index) => `${each.name || index}=${each.value}`);
  const pins = [reads, drives].map((bits) => bits.map(({ pin }) => pin));
  const label = name || box.type;
  return {
    name,
    type: box.type,
    identity: JSON.stringify([box.type, parameters.sort(), pins, contents]),
    reads: reads.map(({ pin, at }) => ({ name: `${label}.${pin}`, sink: at, enable: NONE })),
    drives: drives.map(({ pin, at }) => ({ name: `${label}.${pin}`, source: at })),
  };
}

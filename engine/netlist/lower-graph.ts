import { type Aig, andCount, FALSE, inputLiteral, type Literal, TRUE } from './aig';
import { AigBuilder } from './aig-builder';
import { NONE } from './circuit';
import type { FlatModule } from './flatten';
import { Fate, type Lowering } from './lowering';
import { FIRST_NET, FLOATING, type GraphNode, type Module } from './netlist';

/**
 * Lowers a module that is one graph between its ports, as a combinational AIGER file is, in one pass
 * over that graph where the general way takes a dozen. `undefined` for any other module.
 */
export function lowerLoneGraph(flat: FlatModule): Lowering | undefined {
  const { module } = flat;
  const graph = loneGraphOf(module);
  if (graph === undefined) return undefined;
  const aig = hashDepthFirst(graph.aig);
  if (andCount(aig) === 0) return undefined;

  const literals = new Int32Array(module.netCount).fill(NONE);
  literals.set([FALSE, TRUE, FALSE, FALSE]);
  graph.inputs[0].forEach((net, input) => (literals[net] = inputLiteral(input)));
  graph.outputs[0].forEach((net, output) => (literals[net] = aig.outputs[output]));
  const enables = new Int32Array(module.netCount).fill(TRUE);
  enables[FLOATING] = FALSE;
  let [sourceCount, sinkCount] = [0, 0];
  const ports = module.ports.map(({ direction, bits }) => {
    const driven = direction === 'output' ? bits : [];
    return {
      direction,
      sources: direction === 'input' ? bits.map(() => sourceCount++) : [],
      sinks: driven.map(() => sinkCount++),
      enables: driven.map(() => NONE),
    };
  });
  return {
    circuit: { aig, boundary: { ports, registers: [], boxes: [], probes: [] } },
    flat,
    origins: new Int32Array(aig.nodeCount).fill(NONE, 0, aig.inputCount + 1),
    inversions: new Int32Array(aig.nodeCount).fill(NONE),
    sinkOrigins: new Int32Array(sinkCount),
    literals,
    enables,
    drivenPins: new Map(),
    fates: Uint8Array.of(Fate.built),
    sharedWith: Int32Array.of(NONE),
    loops: [],
  };
}

/** It reads the input ports and drives the output ports, in their order and each on its own net. */
function loneGraphOf({ nodes, ports }: Module): GraphNode | undefined {
  const [graph] = nodes;
  if (nodes.length !== 1 || graph.kind !== 'graph') return undefined;
  const nets = [...graph.inputs[0], ...graph.outputs[0]];
  const inputs = ports.flatMap(({ direction, bits }) => (direction === 'input' ? bits : []));
  const outputs = ports.flatMap(({ direction, bits }) => (direction === 'output' ? bits : []));
  const pins = [...inputs, ...outputs];
  const fits =
    ports.every(({ direction }) => direction !== 'inout') &&
    inputs.length === graph.aig.inputCount &&
    pins.length === nets.length &&
    pins.every((net, index) => net === FIRST_NET + index && net === nets[index]);
  return fits ? graph : undefined;
}

function hashDepthFirst(aig: Aig): Aig {
  const builder = new AigBuilder(aig.inputCount, aig.nodeCount + 1);
  const copies = new Int32Array(aig.nodeCount).fill(NONE);
  for (let node = 0; node <= aig.inputCount; node++) copies[node] = 2 * node;
  const foldedToZero = copyCones(aig, builder, copies);
  const outputs = aig.outputs.map((output) => copies[output >> 1] ^ (output & 1));
  // Only a gate that is 0 can leave its fanins without a reader, and out of their order.
  return foldedToZero ? hashDepthFirst(builder.finish(outputs).aig) : builder.whole(outputs);
}

/** Fills in the copy of each node that an output needs, and tells whether some gate became 0. */
function copyCones(
  { nodeCount, fanins, outputs }: Aig,
  builder: AigBuilder,
  copies: Int32Array,
): boolean {
  const stack = new Int32Array(nodeCount + outputs.length);
  let height = 0;
  for (let output = outputs.length - 1; output >= 0; output--)
    stack[height++] = outputs[output] >> 1;
  let least: Literal = TRUE;
  while (height > 0) {
    const node = stack[height - 1];
    const first = fanins[2 * node];
    const second = fanins[2 * node + 1];
    if (copies[node] !== NONE) height--;
    else if (copies[first >> 1] === NONE) stack[height++] = first >> 1;
    else if (copies[second >> 1] === NONE) stack[height++] = second >> 1;
    else {
      const copy = builder.and(
        copies[first >> 1] ^ (first & 1),
        copies[second >> 1] ^ (second & 1),
      );
      least = Math.min(least, (copies[node] = copy));
      height--;
    }
  }
  return least === FALSE;
}

import { type Aig, FALSE, inputLiteral } from './aig';
import { AigBuilder } from './aig-builder';
import { type BoundaryPort, NONE } from './circuit';
import { lower } from './lower';
import type { Lowering } from './lowering';
import type { Module } from './netlist';

/**
 * The external don't cares of `top`, as a graph over the sources of its lowered circuit with one
 * output for each sink, which is 1 where that sink is free. Undefined if there are none, or if they
 * read anything but the inputs of `top`: to leave don't cares unused is always safe.
 */
export function lowerDontCares(top: Module, { circuit }: Lowering): Aig | undefined {
  if (top.dontCares === undefined) return undefined;
  const { circuit: free, loops } = lower(top.dontCares);
  if (loops.length > 0) return undefined;
  const portsByName = new Map<string, BoundaryPort>(
    top.ports.map(({ name }, index) => [name, circuit.boundary.ports[index]]),
  );
  const partners = top.dontCares.ports.map(({ name }) => portsByName.get(name));

  const inputs = new Int32Array(free.aig.inputCount).fill(NONE);
  free.boundary.ports.forEach(({ sources }, port) => {
    partners[port]?.sources.slice(0, sources.length).forEach((source, bit) => {
      inputs[sources[bit]] = inputLiteral(source);
    });
  });
  if (inputs.includes(NONE)) return undefined;

  const builder = new AigBuilder(circuit.aig.inputCount, free.aig.nodeCount);
  const conditions = builder.graph(free.aig, inputs);
  const outputs = new Int32Array(circuit.aig.outputs.length).fill(FALSE);
  free.boundary.ports.forEach(({ sinks }, port) => {
    partners[port]?.sinks.slice(0, sinks.length).forEach((sink, bit) => {
      if (sink !== NONE && sinks[bit] !== NONE) outputs[sink] = conditions[sinks[bit]];
    });
  });
  return outputs.some((output) => output !== FALSE) ? builder.finish(outputs).aig : undefined;
}

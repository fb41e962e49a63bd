import { NONE } from '../../../engine/netlist/circuit';
import { nameOfBit } from '../../../engine/netlist/netlist';
import { Random } from '../../../engine/random';
import { simulateOutputs } from '../../../engine/verify/simulate';
import { namesOfSources } from '../../../language/written/source-names';

/** What a design does in 32 patterns that depend only on the names of its inputs and registers. */
export function behaviourOf(lowering) {
  const { aig, boundary } = lowering.circuit;
  const { name, ports, nodes } = lowering.flat.module;
  const names = namesOfSources(lowering);
  boundary.ports.forEach(({ sources }, port) =>
    sources.forEach((source, bit) => names.set(source, nameOfBit(ports[port], bit))),
  );
  const hash = (text) => [...text].reduce((sum, each) => (31 * sum + each.charCodeAt(0)) | 0, 0);
  const patterns = Array.from({ length: aig.inputCount }, (_, source) =>
    new Random(hash(names.get(source))).word(),
  );
  const words = simulateOutputs(aig, patterns);
  const at = (sink, otherwise = 0) => (sink === NONE ? otherwise : words[sink]);
  return {
    name,
    ports: boundary.ports.flatMap(({ direction, sinks, enables }, index) =>
      ports[index].bits.map((_, bit) => {
        const drives = (sinks[bit] ?? NONE) === NONE ? 0 : at(enables[bit], -1);
        return [direction, nameOfBit(ports[index], bit), drives, drives & at(sinks[bit] ?? NONE)];
      }),
    ),
    registers: Object.fromEntries(
      boundary.registers.map(({ source, kind, initial, invertedClock, ...sinks }) => {
        const clock = at(sinks.clock) ^ -invertedClock;
        const [data, set, reset] = [sinks.data, sinks.set, sinks.reset].map((sink) => at(sink));
        // A latch's set and reset are just more ways to open it.
        const open = clock | set | reset;
        const action =
          kind === 'latch'
            ? { open, value: open & ~reset & (set | data) }
            : { clock, data, set: set & ~reset, reset };
        return [names.get(source), { initial, ...action }];
      }),
    ),
    boxes: boundary.boxes.map(({ node, sinks }) => {
      const { name, type, pins, parameters } = nodes[node];
      return { name, type, pins, parameters, inputs: sinks.flat().map((sink) => at(sink)) };
    }),
  };
}

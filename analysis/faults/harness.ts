// How a testbench reaches a design: through its own ports and registers, or through its scan view.

import { mayBeUnknown } from '../../engine/faults/unknowns';
import { nodeOf, TRUE } from '../../engine/netlist/aig';
import { type BoundaryRegister, NONE } from '../../engine/netlist/circuit';
import { FIRST_NET, type Module, nameOfBit, type Port } from '../../engine/netlist/netlist';
import { usedInputs } from '../../engine/verify/simulate';
import { languageOf } from '../../language/languages';
import { traceNode } from '../../language/origins';
import { textOf } from '../../language/source';
import type { Harness } from '../../language/verilog/testbench';
import { identifier } from '../../language/verilog/writer-names';
import { namesOfTerminals } from './names';
import type { TestSubject } from './subject';

/** On the module itself. A string says why a testbench cannot reach it. */
export function directHarness(subject: TestSubject): Harness | string {
  const { snapshot, top, lowering, gates } = subject;
  const { boundary } = lowering.circuit;
  const { module } = lowering.flat;
  if (boundary.boxes.length > 0) return 'it has a black box';
  const mayFloat = boundary.ports.some(
    ({ direction, sinks, enables }) =>
      direction === 'inout' || sinks.includes(NONE) || enables.some((sink) => sink !== NONE),
  );
  if (mayFloat) return 'it has a three-state port';
  const clocks = clocksOf(subject);
  if (typeof clocks === 'string') return clocks;
  const paths = boundary.registers.map((register) => pathOf(subject, register));
  if (paths.includes(undefined)) return 'a register has no plain name in Verilog';
  let output = 0;
  const ports = module.ports.map((port, index) => ({
    port,
    digits:
      port.direction === 'input' ? boundary.ports[index].sources : port.bits.map(() => output++),
  }));
  return {
    module: module.name,
    parameters: snapshot.variants.parametersOf(top),
    ports,
    registers: boundary.registers.map(({ source }, index) => ({
      path: paths[index]!,
      input: source,
      output: output + index,
    })),
    clocks,
    admitsUnknown: !gates.asWritten && mayBeUnknown(module),
  };
}

function clocksOf({ lowering: { circuit }, aig }: TestSubject): Map<number, number> | string {
  const { ports, registers } = circuit.boundary;
  const { outputs } = circuit.aig;
  const pins = new Set(ports.flatMap(({ sources }) => sources));
  const inputAt = (sink: number): number => nodeOf(outputs[sink]) - 1;
  const isPin = (sink: number): boolean => outputs[sink] > TRUE && pins.has(inputAt(sink));
  const read = new Set(usedInputs(aig));
  const clocks = new Map<number, number>();
  for (const { kind, clock, invertedClock, set, reset } of registers) {
    if (kind === 'latch') return 'it has a latch';
    if (clock === NONE || !isPin(clock)) return 'a clock is not a port';
    if ([set, reset].some((sink) => sink !== NONE && !isPin(sink)))
      return 'an asynchronous set or reset is not a port';
    const idle = (outputs[clock] & 1) ^ Number(invertedClock);
    if (read.has(inputAt(clock))) return 'its logic reads a clock';
    if (clocks.get(inputAt(clock)) === 1 - idle) return 'it uses both edges of a clock';
    clocks.set(inputAt(clock), idle);
  }
  return clocks;
}

/** The variable that holds a register, from the top module down. */
function pathOf(
  { top, lowering: { flat } }: TestSubject,
  { node, bit }: BoundaryRegister,
): string | undefined {
  const steps = traceNode(top, flat, node);
  const { module, instance, statement } = steps.at(-1)!;
  const { kind, span } = module.statements[statement];
  if (languageOf(span.file.path)?.id !== 'verilog' || instance !== flat.instanceOfNode[node])
    return undefined;
  const isEscaped = steps
    .slice(0, -1)
    .some((step) => /^[^(]*\\/.test(textOf(step.module.statements[step.statement].span)));
  if (isEscaped) return undefined;
  const { prefix, bits } = flat.instances[instance];
  const net = flat.module.nodes[node].outputs[0][bit];
  if (kind === 'memory') {
    const word = flat.module.wires.find((wire) => wire.bits.includes(net));
    return word && nameOfBit(word, word.bits.indexOf(net));
  }
  for (const signal of module.signals) {
    const position = signal.bits.findIndex((local) => bits[local] === net);
    if (position < 0 || signal.shape !== undefined) continue;
    const name = textOf(signal.span).startsWith('\\') ? identifier(signal.name) : signal.name;
    return prefix + nameOfBit({ ...signal, name }, position);
  }
  return undefined;
}

/** The logic alone, with a port for each bit that a test sets or looks at. */
export function scanViewOf(subject: TestSubject): { view: Module; harness: Harness } {
  const { inputs, outputs } = namesOfTerminals(subject);
  let netCount = FIRST_NET;
  const portsOf = (names: readonly string[], direction: Port['direction']): Port[] =>
    names.map((name) => ({ name, direction, bits: [netCount++] }));
  const sides = [portsOf(inputs, 'input'), portsOf(outputs, 'output')];
  const [given, driven] = sides.map((side) => side.map(({ bits }) => bits[0]));
  const view: Module = {
    name: `${subject.top.definition.name}_scan`,
    ports: sides.flat(),
    wires: sides.flat(),
    netCount,
    nodes: [{ kind: 'graph', aig: subject.aig, inputs: [given], outputs: [driven] }],
  };
  const ports = sides.flatMap((side) => side.map((port, digit) => ({ port, digits: [digit] })));
  return {
    view,
    harness: {
      module: view.name,
      parameters: {},
      ports,
      registers: [],
      clocks: new Map(),
      admitsUnknown: false,
    },
  };
}

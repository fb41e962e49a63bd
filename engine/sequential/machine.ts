import { type Aig, FALSE, inputLiteral, type Literal, negate, nodeOf, TRUE } from '../netlist/aig';
import { AigBuilder } from '../netlist/aig-builder';
import { type Bit, ONE, UNKNOWN, ZERO } from '../netlist/netlist';
import { type Behaviour, behaviourOf, type Product } from './product';

/** A machine that moves in steps, and should never raise an alarm. */
export interface Machine {
  /** It reads the inputs, then the state; it gives the alarms, then the next state. */
  readonly aig: Aig;
  readonly inputCount: number;
  readonly alarmCount: number;
  readonly step: 'cycle' | 'change';
  /** For each bit of the state. An unknown one counts as 0, except to `withUnknowns`. */
  readonly initial: readonly Bit[];
}

/** How many registers in a row a change may pass within one step, as it does through a reset. */
const MOST_SETTLING_PASSES = 16;

/**
 * The one clock of all registers, if they are flip-flops, and it is an input that nothing else
 * reads. Then a step can be a whole cycle.
 */
export function commonClock(product: Product): Literal | undefined {
  const { aig, registers, inputCount } = product;
  const behaviours = registers.map((_, register) => behaviourOf(product, aig.outputs, register));
  const clock = behaviours.at(0)?.clock ?? product.implicitClock;
  if (clock <= TRUE || nodeOf(clock) > inputCount) return undefined;
  const reads = readersOf(aig, nodeOf(clock));
  const isRead = (literal: Literal): boolean => reads[nodeOf(literal)] === 1;
  const fits = (behaviour: Behaviour, register: number): boolean =>
    registers[register].kind === 'flipFlop' &&
    behaviour.clock === clock &&
    ![behaviour.set, behaviour.reset, behaviour.data].some(isRead);
  const points = aig.outputs.subarray(0, product.pointCount);
  return behaviours.every(fits) && !points.some(isRead) ? clock : undefined;
}

export function hasAsynchronousControl(product: Product): boolean {
  return product.registers.some((_, register) => {
    const { set, reset } = behaviourOf(product, product.aig.outputs, register);
    return set !== FALSE || reset !== FALSE;
  });
}

function readersOf({ inputCount, nodeCount, fanins }: Aig, input: number): Uint8Array {
  const reads = new Uint8Array(nodeCount);
  reads[input] = 1;
  for (let node = inputCount + 1; node < nodeCount; node++) {
    reads[node] = reads[fanins[2 * node] >> 1] | reads[fanins[2 * node + 1] >> 1];
  }
  return reads;
}

/**
 * The product as a machine whose alarms are its points. A step is a `cycle` of the common clock,
 * or else one `change` of the inputs, clocks among them: a flip-flop whose clock has risen takes the
 * data of the step before. Undefined if a register's value can loop back to it within a step.
 */
export function buildMachine(product: Product, step: Machine['step']): Machine | undefined {
  const { inputCount, registers, pointCount } = product;
  const count = registers.length;
  const initial = registers.map((register) => register.initial);
  // For changes, the state also has each clock and each datum of the step before.
  if (step === 'change') for (const bit of [ONE, ZERO]) registers.forEach(() => initial.push(bit));
  const builder = new AigBuilder(inputCount + initial.length, product.aig.nodeCount);
  const stored = (index: number): Literal => inputLiteral(inputCount + index);
  const valueOf = ({ clock, set, reset, data }: Behaviour, register: number): Literal => {
    let value = stored(register);
    if (registers[register].kind === 'latch') value = builder.mux(clock, data, value);
    else if (step === 'change') {
      const rises = builder.and(clock, negate(stored(count + register)));
      value = builder.mux(rises, stored(2 * count + register), value);
    }
    return builder.and(builder.or(value, set), negate(reset));
  };
  const inputs = Array.from({ length: inputCount }, (_, input) => inputLiteral(input));
  let values = registers.map((_, register) => stored(register));
  for (let pass = 0; pass < MOST_SETTLING_PASSES; pass++) {
    const outputs = builder.graph(product.aig, inputs.concat(values));
    const behaviours = registers.map((_, register) => behaviourOf(product, outputs, register));
    const before = values;
    values = behaviours.map(valueOf);
    if (values.some((value, register) => value !== before[register])) continue;
    const data = behaviours.map((behaviour) => behaviour.data);
    const next =
      step === 'cycle' ? data : [...values, ...behaviours.map(({ clock }) => clock), ...data];
    const { aig } = builder.finish(outputs.slice(0, pointCount).concat(next));
    return { aig, inputCount, alarmCount: pointCount, step, initial };
  }
  return undefined;
}

/**
 * The machine in three-valued logic: it raises an alarm only where that is raised whatever the
 * unknown bits of the initial state are. Each signal has two rails, "surely 1" and "surely 0".
 */
export function withUnknowns(machine: Machine): Machine {
  const { aig, inputCount, alarmCount, initial } = machine;
  const builder = new AigBuilder(inputCount + 2 * initial.length, 2 * aig.nodeCount);
  const surely = new Int32Array(2 * aig.nodeCount);
  for (let literal = FALSE; literal < 2 * (aig.inputCount + 1); literal++) {
    const state = literal - inputLiteral(inputCount);
    surely[literal] = state < 0 ? literal : inputLiteral(inputCount + state);
  }
  for (let node = aig.inputCount + 1; node < aig.nodeCount; node++) {
    const [first, second] = [aig.fanins[2 * node], aig.fanins[2 * node + 1]];
    surely[2 * node] = builder.and(surely[first], surely[second]);
    surely[2 * node + 1] = builder.or(surely[negate(first)], surely[negate(second)]);
  }
  const outputs = [...aig.outputs].flatMap((literal, output) =>
    output < alarmCount ? [surely[literal]] : [surely[literal], surely[negate(literal)]],
  );
  return {
    ...machine,
    aig: builder.finish(outputs).aig,
    initial: initial.flatMap((bit) => (bit === UNKNOWN ? [ZERO, ZERO] : [bit, bit ^ 1])),
  };
}

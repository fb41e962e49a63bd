import type { Budget } from '../budget';
import { FALSE, inputLiteral, type Literal, negate, TRUE } from '../netlist/aig';
import { AigBuilder } from '../netlist/aig-builder';
import { type Bit, ONE, UNKNOWN, ZERO } from '../netlist/netlist';
import { type Search, searchBounded, searchRandomly } from '../sequential/alarm-search';
import { type Machine, withUnknowns } from '../sequential/machine';
import type { Trace } from '../verify/comparison';
import { simulateOutputs } from '../verify/simulate';
import type { Reset, Sequential } from './problem';
import { copyNodes, findResets, imageOf } from './resets';

const WORK = 3_000_000;
const MOST_STEPS = 32;
const SIMULATED_NODES_PER_WORK = 16;

export interface TraceProblem extends Sequential {
  /** The inputs that a trace may choose. All others that are not state are unknown. */
  readonly free: readonly number[];
  /** Each alarm is raised by any of its cases. */
  readonly alarms: readonly (readonly Literal[])[];
}

export interface AlarmTrace {
  /** The values of the free inputs in each step. With resets, the first step is theirs. */
  readonly steps: Trace;
  /** The case that is raised in the last step. */
  readonly raised: number;
  /** The free inputs whose values matter. The others may have any. */
  readonly needed: readonly boolean[];
}

export interface Traces {
  readonly resets: readonly Reset[];
  readonly traces: readonly (AlarmTrace | undefined)[];
}

/**
 * Runs from reset that raise alarms, whatever the registers without an initial value hold. Bounded
 * search finds a shortest one where it can, and random runs go deeper.
 */
export function findTraces(problem: TraceProblem, whole: Budget): Traces {
  const resets = findResets(problem);
  const plain = machineOf(problem, resets);
  const machine = withUnknowns(plain);
  const owners = problem.alarms.flatMap((cases, alarm) => cases.map((_, at) => ({ alarm, at })));
  const traces: (AlarmTrace | undefined)[] = problem.alarms.map(() => undefined);
  const [bounded, random] = [whole.allowance(WORK), whole.allowance(WORK)];
  for (let isDeep = false; traces.includes(undefined);) {
    const outputs = machine.aig.outputs.map((literal, output) =>
      output < owners.length && traces[owners[output].alarm] !== undefined ? FALSE : literal,
    );
    const open = { ...machine, aig: { ...machine.aig, outputs } };
    const search: Search | undefined = isDeep
      ? undefined
      : searchBounded(open, bounded, stepsFor(problem));
    const found: Trace | undefined =
      search !== undefined && 'trace' in search ? search.trace : undefined;
    isDeep = found === undefined;
    const trace = found ?? (problem.state.length > 0 ? searchRandomly(open, random) : undefined);
    if (trace === undefined) break;
    const steps = trace.map((inputs, step) => underResets(inputs, step, problem, resets));
    replay(open, steps, (output, step) => {
      const { alarm, at } = owners[output];
      if (traces[alarm] !== undefined) return;
      const run = steps.slice(0, step + 1);
      traces[alarm] = { steps: run, raised: at, needed: neededInputs(plain, run, output, random) };
    });
  }
  return { resets, traces };
}

const stepsFor = ({ state }: TraceProblem): number => (state.length === 0 ? 1 : MOST_STEPS);

function underResets(
  inputs: Uint8Array,
  step: number,
  { free }: TraceProblem,
  resets: readonly Reset[],
): Uint8Array {
  const values = inputs.slice();
  for (const { input, level } of resets) values[free.indexOf(input)] = level ^ Number(step > 0);
  return values;
}

/** Its state is that of the problem, the unknown inputs, and whether the first step is over. */
function machineOf(problem: TraceProblem, resets: readonly Reset[]): Machine {
  const { aig, free, state, alarms } = problem;
  const named = [...free, ...state.map(({ input }) => input)];
  const isNamed = new Set(named);
  const unknown = Array.from({ length: aig.inputCount }, (_, input) => input).filter(
    (input) => !isNamed.has(input),
  );
  const builder = new AigBuilder(aig.inputCount + 1, aig.nodeCount);
  const hasStarted = inputLiteral(aig.inputCount);
  const inputs = new Int32Array(aig.inputCount);
  [...named, ...unknown].forEach((input, place) => (inputs[input] = inputLiteral(place)));
  for (const { input, level } of resets) inputs[input] = level ? negate(hasStarted) : hasStarted;
  const images = copyNodes(builder, aig, inputs);
  const counts = resets.length === 0 ? TRUE : hasStarted;
  const raised = alarms.flat().map((literal) => builder.and(counts, imageOf(images, literal)));
  const next = [
    ...state.map((bit) => imageOf(images, bit.next)),
    ...unknown.map((input) => inputs[input]),
    TRUE,
  ];
  return {
    aig: builder.finish([...raised, ...next]).aig,
    inputCount: free.length,
    alarmCount: raised.length,
    step: 'cycle',
    initial: [...state.map(({ initial }) => initial), ...unknown.map(() => UNKNOWN), ZERO],
  };
}

/** Makes the inputs unknown one after another, for as long as the alarm is still sure. */
function neededInputs(machine: Machine, steps: Trace, output: number, budget: Budget): boolean[] {
  const needed = new Array<boolean>(machine.inputCount).fill(true);
  for (let input = 0; input < needed.length; input++) {
    if (!budget.spend((steps.length * machine.aig.nodeCount) / SIMULATED_NODES_PER_WORK)) break;
    needed[input] = false;
    needed[input] = !isSurelyRaised(machine, steps, needed, output);
  }
  return needed;
}

/** Simulates in three values: `surely` says of each literal whether it is surely 1. */
function isSurelyRaised(
  { aig, inputCount, alarmCount, initial }: Machine,
  steps: Trace,
  known: readonly boolean[],
  output: number,
): boolean {
  const { fanins, nodeCount, outputs } = aig;
  const surely = new Uint8Array(2 * nodeCount);
  const set = (input: number, bit: Bit): void =>
    surely.set([Number(bit === ONE), Number(bit === ZERO)], inputLiteral(input));
  const bitOf = (literal: Literal): Bit =>
    surely[literal] ? ONE : surely[negate(literal)] ? ZERO : UNKNOWN;
  surely[TRUE] = 1;
  let state = initial;
  for (const inputs of steps) {
    inputs.forEach((bit, input) => set(input, known[input] ? bit : UNKNOWN));
    state.forEach((bit, index) => set(inputCount + index, bit));
    for (let literal = 2 * (aig.inputCount + 1); literal < surely.length; literal += 2) {
      surely[literal] = surely[fanins[literal]] & surely[fanins[literal + 1]];
      surely[literal + 1] = surely[fanins[literal] ^ 1] | surely[fanins[literal + 1] ^ 1];
    }
    state = Array.from(outputs.subarray(alarmCount), bitOf);
  }
  return surely[outputs[output]] === 1;
}

function replay(
  { aig, alarmCount, initial }: Machine,
  steps: Trace,
  onAlarm: (output: number, step: number) => void,
): void {
  let state: readonly number[] = initial;
  steps.forEach((inputs, step) => {
    const outputs = simulateOutputs(aig, [...inputs, ...state]).map((word) => word & 1);
    for (let output = 0; output < alarmCount; output++) if (outputs[output]) onAlarm(output, step);
    state = [...outputs.subarray(alarmCount)];
  });
}

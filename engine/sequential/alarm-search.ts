import type { Budget } from '../budget';
import { FALSE, type Literal, TRUE } from '../netlist/aig';
import { AigBuilder } from '../netlist/aig-builder';
import { ONE } from '../netlist/netlist';
import { Random } from '../random';
import type { Trace } from '../verify/comparison';
import { refute } from '../verify/refute';
import { simulateNodes, valueOf } from '../verify/simulate';
import { NODES_PER_WORK } from '../verify/sweeping/candidates';
import type { Machine } from './machine';

/** Either a trace from the initial state that raises an alarm, or how many steps surely raise none. */
export type Search = { readonly trace: Trace } | { readonly safeSteps: number };

const MOST_UNROLLED_STEPS = 1024;
const MOST_UNROLLED_NODES = 2_000_000;
/** The lengths of the random runs. Each is 32 runs at once. */
const RUN_LENGTHS = [16, 16, 16, 16, 64, 64, 64, 64, 256, 256, 1024, 4096];

/**
 * Bounded model checking (Biere and others, "Symbolic model checking without BDDs"). The steps are
 * unrolled into one graph, a stretch at a time, so that sweeping can merge the sides across them.
 */
export function searchBounded(
  { aig, inputCount, alarmCount, initial }: Machine,
  budget: Budget,
  mostSteps: number = MOST_UNROLLED_STEPS,
): Search {
  const builder = new AigBuilder();
  let state = initial.map((bit) => (bit === ONE ? TRUE : FALSE));
  let safeSteps = 0;
  while (safeSteps < mostSteps && builder.nodeCount < MOST_UNROLLED_NODES) {
    const steps = Math.min(mostSteps, safeSteps + 1 + (safeSteps >> 2));
    let alarms: Literal[] = [];
    for (let step = safeSteps; step < steps; step++) {
      const inputs = Array.from({ length: inputCount }, () => builder.addInput());
      const outputs = builder.graph(aig, inputs.concat(state));
      alarms = alarms.concat(outputs.slice(0, alarmCount));
      state = outputs.slice(alarmCount);
      budget.spend(aig.nodeCount);
    }
    const outcome = refute(builder.finish(alarms).aig, budget);
    if (outcome.kind === 'undecided') break;
    if (outcome.kind === 'refuted') {
      const inputsAt = (step: number): Uint8Array =>
        outcome.inputs.subarray(step * inputCount, (step + 1) * inputCount);
      return { trace: Array.from({ length: steps }, (_, step) => inputsAt(step)) };
    }
    safeSteps = steps;
    if (budget.exhausted) break;
  }
  return { safeSteps };
}

/** Random runs from the initial state. They reach depths that unrolling cannot. */
export function searchRandomly(machine: Machine, budget: Budget): Trace | undefined {
  for (const [seed, length] of RUN_LENGTHS.entries()) {
    const alarm = run(machine, new Stimulus(machine.inputCount, seed), length, budget);
    if (alarm === undefined) continue;
    const again = new Stimulus(machine.inputCount, seed);
    return Array.from({ length: alarm.steps }, () =>
      Uint8Array.from(again.next(), (word) => (word >>> alarm.lane) & 1),
    );
  }
  return undefined;
}

function run(
  { aig, inputCount, alarmCount, initial }: Machine,
  stimulus: Stimulus,
  length: number,
  budget: Budget,
): { steps: number; lane: number } | undefined {
  const inputs = new Int32Array(aig.inputCount);
  const values = new Int32Array(aig.nodeCount);
  initial.forEach((bit, index) => (inputs[inputCount + index] = bit === ONE ? -1 : 0));
  for (let steps = 1; steps <= length && budget.spend(aig.nodeCount / NODES_PER_WORK); steps++) {
    inputs.set(stimulus.next());
    simulateNodes(aig, inputs, values);
    let raised = 0;
    for (let alarm = 0; alarm < alarmCount; alarm++) raised |= valueOf(values, aig.outputs[alarm]);
    if (raised !== 0) return { steps, lane: 31 - Math.clz32(raised) };
    for (let index = 0; index < initial.length; index++) {
      inputs[inputCount + index] = valueOf(values, aig.outputs[alarmCount + index]);
    }
  }
  return undefined;
}

/**
 * Inputs for 32 runs. A reset that is random keeps a design near its start, so in each run about
 * half of the inputs are steady: after the first step they keep one value, with rare exceptions.
 */
class Stimulus {
  private readonly random: Random;
  private readonly steady: Int32Array;
  private readonly usual: Int32Array;
  private step = 0;

  constructor(inputCount: number, seed: number) {
    this.random = new Random(seed);
    this.steady = new Int32Array(inputCount).map(() => this.random.word());
    this.usual = new Int32Array(inputCount).map(() => this.random.word());
  }

  next(): Int32Array {
    const { random, usual } = this;
    const isFirst = this.step++ === 0;
    return this.steady.map((steady, input) => {
      const exception = random.below(4) === 0 ? 1 << random.below(16) : 0;
      return usual[input] ^ exception ^ (random.word() & (isFirst ? -1 : ~steady));
    });
  }
}

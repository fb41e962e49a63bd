import type { Budget } from '../budget';
import { ONE } from '../netlist/netlist';
import type { Trace } from '../verify/comparison';
import {
  exhaustivePatterns,
  exhaustiveWordCount,
  simulateNodes,
  usedInputs,
  valueOf,
} from '../verify/simulate';
import { NODES_PER_WORK } from '../verify/sweeping/candidates';
import type { Machine } from './machine';

const MOST_INPUTS = 16;
const MOST_STATE_BITS = 1024;
const MOST_STATES = 500_000;
/** A state is kept as a string with this many bits in each character. */
const CHARACTER_BITS = 16;

/** How a state was first reached: from which, and under which pattern of the inputs. */
interface Arrival {
  readonly from: string;
  readonly pattern: number;
}

/**
 * Visits each state that a small machine can reach, breadth first, under every input. This settles
 * what no induction over equal signals can, such as two encodings of one automaton. Gives a shortest
 * trace to an alarm, `'safe'` if there is none, and undefined if the machine is too large.
 */
export function exploreStates(machine: Machine, budget: Budget): Trace | 'safe' | undefined {
  const { aig, inputCount, alarmCount, initial } = machine;
  const used = usedInputs(aig).filter((input) => input < inputCount);
  if (used.length > MOST_INPUTS || initial.length > MOST_STATE_BITS) return undefined;
  const lanes = Math.min(32, 2 ** used.length);
  const workPerWord =
    aig.nodeCount / NODES_PER_WORK + lanes * (2 + initial.length / NODES_PER_WORK);
  const inputs = new Int32Array(aig.inputCount);
  const values = new Int32Array(aig.nodeCount);
  const start = pack(
    Int32Array.from(initial, (bit) => Number(bit === ONE)),
    0,
  );
  const arrivals = new Map<string, Arrival | undefined>([[start, undefined]]);
  for (const from of arrivals.keys()) {
    unpack(from, inputs.subarray(inputCount));
    for (let word = 0; word < exhaustiveWordCount(used.length); word++) {
      if (!budget.spend(workPerWord) || arrivals.size > MOST_STATES) return undefined;
      exhaustivePatterns(used.length, word).forEach((bits, index) => (inputs[used[index]] = bits));
      simulateNodes(aig, inputs, values);
      const outputs = aig.outputs.map((output) => valueOf(values, output));
      const raised = outputs.subarray(0, alarmCount).reduce((all, alarm) => all | alarm, 0);
      const next = outputs.subarray(alarmCount);
      for (let lane = 0; lane < lanes; lane++) {
        const arrival = { from, pattern: 32 * word + lane };
        if ((raised >>> lane) & 1) return traceTo(arrival, arrivals, used, inputCount);
        const state = pack(next, lane);
        if (!arrivals.has(state)) arrivals.set(state, arrival);
      }
    }
  }
  return 'safe';
}

function pack(words: Int32Array, lane: number): string {
  let state = '';
  for (let first = 0; first < words.length; first += CHARACTER_BITS) {
    let code = 0;
    for (let bit = Math.min(words.length, first + CHARACTER_BITS) - 1; bit >= first; bit--) {
      code = (code << 1) | ((words[bit] >>> lane) & 1);
    }
    state += String.fromCharCode(code);
  }
  return state;
}

function unpack(state: string, words: Int32Array): void {
  for (let bit = 0; bit < words.length; bit++) {
    words[bit] = -(
      (state.charCodeAt(Math.floor(bit / CHARACTER_BITS)) >> (bit % CHARACTER_BITS)) &
      1
    );
  }
}

function traceTo(
  last: Arrival,
  arrivals: ReadonlyMap<string, Arrival | undefined>,
  used: readonly number[],
  inputCount: number,
): Trace {
  const trace: Uint8Array[] = [];
  for (let at: Arrival | undefined = last; at !== undefined; at = arrivals.get(at.from)) {
    const inputs = new Uint8Array(inputCount);
    for (const [index, input] of used.entries()) inputs[input] = (at.pattern >> index) & 1;
    trace.push(inputs);
  }
  return trace.reverse();
}

import type { Budget } from '../../budget';
import { NONE } from '../../netlist/circuit';

/** A gate as a load, and a delay that is linear in what it drives. */
export interface LinearBuffer {
  readonly capacitance: number;
  readonly intrinsic: number;
  readonly resistance: number;
}

/** One net as an RC tree. Node 0 is the driver, and every other node follows its parent. */
export interface WireTree {
  readonly parents: readonly number[];
  /** Of the even wire from each node to its parent. */
  readonly resistances: readonly number[];
  readonly capacitances: readonly number[];
  /** Of the pins at each node: 0 and `Infinity` where there are none. */
  readonly loads: readonly number[];
  readonly requiredTimes: readonly number[];
  /** A buffer may stand here, and drive the node's pins and all beyond them. */
  readonly isSite: readonly boolean[];
  readonly driverResistance: number;
}

/** For each node, the index of its buffer, or `NONE`. */
export type Assignment = Int32Array;

/** A way to buffer a subtree: its load, and when the signal must reach it. */
interface Option {
  readonly load: number;
  readonly required: number;
  readonly choice?: Choice;
}

/** A buffer at a node, or with `NONE` for both only the union of two choices. */
interface Choice {
  readonly node: number;
  readonly buffer: number;
  readonly first?: Choice;
  readonly second?: Choice;
}

/**
 * The buffers that let the driver switch latest under Elmore's delay (van Ginneken, "Buffer placement
 * in distributed RC-tree networks for minimal Elmore delay"). From the leaves up, each node keeps
 * the options that no other beats in both load and time, in ascending order of both.
 */
export function bestBuffers(
  tree: WireTree,
  buffers: readonly LinearBuffer[],
  budget: Budget,
): Assignment {
  const { parents, loads, requiredTimes, isSite, driverResistance } = tree;
  const options = loads.map((load, node): Option[] => [{ load, required: requiredTimes[node] }]);
  for (let node = parents.length - 1; node > 0; node--) {
    budget.spend(options[node].length);
    const here = isSite[node] ? withBuffers(options[node], buffers, node) : options[node];
    const above = throughWire(here, tree.resistances[node], tree.capacitances[node]);
    options[parents[node]] = joined(options[parents[node]], above);
    options[node] = [];
  }
  return assignmentOf(bestFor(options[0], driverResistance).choice, parents.length);
}

/** When the driver would have to switch if it had no load. */
export function requiredTimeOf(
  tree: WireTree,
  buffers: readonly LinearBuffer[],
  assignment?: Assignment,
): number {
  const { parents, resistances, capacitances } = tree;
  const [loads, times] = [tree.loads.slice(), tree.requiredTimes.slice()];
  for (let node = parents.length - 1; node > 0; node--) {
    if (assignment !== undefined && assignment[node] !== NONE) {
      const { capacitance, intrinsic, resistance } = buffers[assignment[node]];
      times[node] -= intrinsic + resistance * loads[node];
      loads[node] = capacitance;
    }
    const delay = resistances[node] * (capacitances[node] / 2 + loads[node]);
    times[parents[node]] = Math.min(times[parents[node]], times[node] - delay);
    loads[parents[node]] += capacitances[node] + loads[node];
  }
  return times[0] - tree.driverResistance * loads[0];
}

function bestFor(options: readonly Option[], resistance: number): Option {
  const timeOf = ({ load, required }: Option): number => required - resistance * load;
  return options.reduce((best, option) => (timeOf(option) > timeOf(best) ? option : best));
}

function withBuffers(
  options: readonly Option[],
  buffers: readonly LinearBuffer[],
  node: number,
): Option[] {
  const buffered = buffers.map(({ capacitance, intrinsic, resistance }, buffer): Option => {
    const { load, required, choice } = bestFor(options, resistance);
    return {
      load: capacitance,
      required: required - intrinsic - resistance * load,
      choice: { node, buffer, first: choice },
    };
  });
  return [...options, ...buffered].sort((one, other) => one.load - other.load);
}

/** It also drops the options that are beaten. */
function throughWire(
  options: readonly Option[],
  resistance: number,
  capacitance: number,
): Option[] {
  const kept: Option[] = [];
  let latest = -Infinity;
  for (const { load, required, choice } of options) {
    const before = required - resistance * (capacitance / 2 + load);
    if (before <= latest) continue;
    latest = before;
    kept.push({ load: load + capacitance, required: before, choice });
  }
  return kept;
}

/** Only a better option of the more urgent branch can make the pair better. */
function joined(left: readonly Option[], right: readonly Option[]): Option[] {
  const pairs: Option[] = [];
  for (let one = 0, other = 0; one < left.length && other < right.length;) {
    const required = Math.min(left[one].required, right[other].required);
    const [first, second] = [left[one].choice, right[other].choice];
    pairs.push({
      load: left[one].load + right[other].load,
      required,
      choice: first && second ? { node: NONE, buffer: NONE, first, second } : (first ?? second),
    });
    if (left[one].required === required) one++;
    if (right[other].required === required) other++;
  }
  return pairs;
}

function assignmentOf(choice: Choice | undefined, nodeCount: number): Assignment {
  const assignment = new Int32Array(nodeCount).fill(NONE);
  for (const pending = [choice]; pending.length > 0;) {
    const next = pending.pop();
    if (next === undefined) continue;
    if (next.node !== NONE) assignment[next.node] = next.buffer;
    pending.push(next.first, next.second);
  }
  return assignment;
}

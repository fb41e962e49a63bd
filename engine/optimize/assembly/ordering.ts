// Orders of the graph's AND nodes, and the graph numbered anew in one of them.
import { uncleared, UNSET, zeros } from './arrays';
import { ancestors, capacity, fanins, inputCount, nodeCount, output, outputCount } from './graph';

/** The last order that was asked for. */
export let order = UNSET;
export let orderedCount = 0;
let stack = UNSET;
let marks = UNSET;
let stamp = 0;

export let finalFanins = UNSET;
export let finalAncestors = UNSET;
export let finalOutputs = UNSET;
let positions = UNSET;

export function setUp(): void {
  order = uncleared(capacity);
  stack = uncleared(capacity);
  marks = zeros(capacity);
  stamp = 0;
}

/** Depth first from the outputs, each node after its fanins. */
export function orderDepthFirst(): void {
  stamp++;
  orderedCount = 0;
  for (let node = 0; node <= inputCount; node++) marks[node] = stamp;
  for (let index = 0; index < outputCount; index++) {
    stack[0] = output(index) >> 1;
    for (let top = marks[stack[0]] === stamp ? 0 : 1; top > 0;) {
      const node = stack[top - 1];
      if (marks[fanins[2 * node] >> 1] !== stamp) stack[top++] = fanins[2 * node] >> 1;
      else if (marks[fanins[2 * node + 1] >> 1] !== stamp) stack[top++] = fanins[2 * node + 1] >> 1;
      else {
        marks[node] = stamp;
        order[orderedCount++] = node;
        top--;
      }
    }
  }
}

/** The nodes that some output needs, as they were made. For a graph in which none was replaced. */
export function orderByNumber(): void {
  orderDepthFirst();
  for (let node = inputCount + 1, place = 0; node < nodeCount; node++) {
    if (marks[node] === stamp) order[place++] = node;
  }
}

/** Fills the final arrays, and returns their number of nodes. */
export function renumber(): i32 {
  const count = inputCount + 1 + orderedCount;
  finalFanins = zeros(2 * count);
  finalAncestors = uncleared(count);
  finalOutputs = uncleared(outputCount);
  positions = uncleared(nodeCount);
  for (let position = 0; position < count; position++) {
    const node = position <= inputCount ? position : order[position - inputCount - 1];
    positions[node] = position;
    finalAncestors[position] = ancestors[node];
    if (position <= inputCount) continue;
    const first = moved(fanins[2 * node]);
    const second = moved(fanins[2 * node + 1]);
    finalFanins[2 * position] = min(first, second);
    finalFanins[2 * position + 1] = max(first, second);
  }
  for (let index = 0; index < outputCount; index++) finalOutputs[index] = moved(output(index));
  return count;
}

function moved(literal: i32): i32 {
  return 2 * positions[literal >> 1] + (literal & 1);
}

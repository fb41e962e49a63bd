// For each node, a list of the edges that read it. Edge `2n + side` is that fanin of node `n`, and
// edge 0 ends a list.
import { uncleared, UNSET, zeros } from './arrays';

export let first = UNSET;
export let next = UNSET;
let previous = UNSET;

export function setUp(capacity: i32): void {
  first = zeros(capacity);
  next = uncleared(2 * capacity);
  previous = uncleared(2 * capacity);
}

export function add(node: i32, edge: i32): void {
  const head = first[node];
  next[edge] = head;
  previous[edge] = 0;
  previous[head] = edge;
  first[node] = edge;
}

export function remove(node: i32, edge: i32): void {
  const before = previous[edge];
  const after = next[edge];
  previous[after] = before;
  if (before === 0) first[node] = after;
  else next[before] = after;
}

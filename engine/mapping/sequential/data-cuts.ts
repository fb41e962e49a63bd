import { VARIABLE_WORDS } from '../../boolean/truth-word';
import { type Aig, type Literal, nodeOf } from '../../netlist/aig';
import { MOST_SIGNALS } from './next-state';

/** A register's next state as a function of some signals, and then of its present state. */
export interface DataCut {
  readonly signals: readonly Literal[];
  readonly table: number;
}

const MOST_CUTS_VISITED = 48;

/** The cuts nearest to a register's data. `state` is the node of its output. */
export function dataCuts(aig: Aig, data: Literal, state: number, signalLimit: number): DataCut[] {
  const isSignal = (node: number): boolean => node !== 0 && node !== state;
  const queue = [[nodeOf(data)].filter(isSignal)];
  const seen = new Set<string>();
  for (const leaves of queue) {
    for (const leaf of leaves) {
      if (leaf <= aig.inputCount || queue.length >= MOST_CUTS_VISITED) continue;
      const next = leaves.filter((other) => other !== leaf);
      for (let edge = 2 * leaf; edge < 2 * leaf + 2; edge++) {
        const fanin = nodeOf(aig.fanins[edge]);
        if (isSignal(fanin) && !next.includes(fanin)) next.push(fanin);
      }
      // A cut may have to grow by a leaf before paths that reconverge shrink it.
      if (next.length > signalLimit + 1) continue;
      const key = next.sort((first, second) => first - second).join();
      if (!seen.has(key)) queue.push(next);
      seen.add(key);
    }
  }
  return queue
    .filter((leaves) => leaves.length <= signalLimit)
    .map((leaves) => ({
      signals: leaves.map((leaf) => 2 * leaf),
      table: tableOf(aig, data, state, leaves),
    }));
}

/** The cone has no more nodes than the steps that led to the cut. */
function tableOf({ fanins }: Aig, root: Literal, state: number, leaves: readonly number[]): number {
  const words = new Map(leaves.map((leaf, index) => [leaf, VARIABLE_WORDS[index]]));
  words.set(0, 0).set(state, VARIABLE_WORDS[MOST_SIGNALS]);
  const wordOf = (literal: Literal): number => {
    const node = nodeOf(literal);
    const word = words.get(node) ?? wordOf(fanins[2 * node]) & wordOf(fanins[2 * node + 1]);
    words.set(node, word);
    return word ^ -(literal & 1);
  };
  return wordOf(root);
}

import type { LinkedNetwork } from './linked-network';

const MOST_EXPANSIONS = 120;
const MOST_DIVISORS = 80;
const MOST_READERS_SCANNED = 24;

/** A node, and up to `most` of the nodes that depend on it, nearest first. */
export function fanoutCone({ readers }: LinkedNetwork, node: number, most: number): Set<number> {
  const cone = new Set([node]);
  for (const member of cone) {
    if (cone.size + readers[member].length > most + 1) continue;
    for (const reader of readers[member]) cone.add(reader);
  }
  return cone;
}

/**
 * At most `mostLeaves` nodes that separate some others from the inputs, pushed back wherever that
 * adds fewest leaves, so that reconvergent paths end up inside. Undefined if there are too many.
 */
export function findLeaves(
  { fanins, inputCount }: LinkedNetwork,
  inner: Iterable<number>,
  mostLeaves: number,
): number[] | undefined {
  const seen = new Set([0, ...inner]);
  const leaves: number[] = [];
  const open = (node: number): void => {
    for (const fanin of fanins[node]) {
      if (!seen.has(fanin)) leaves.push(fanin);
      seen.add(fanin);
    }
  };
  for (const node of [...seen]) {
    if (node > inputCount) open(node);
    else if (node > 0) leaves.push(node);
  }
  if (leaves.length > mostLeaves) return undefined;
  for (let step = 0; step < MOST_EXPANSIONS; step++) {
    let [best, fewest] = [-1, mostLeaves - leaves.length + 2];
    leaves.forEach((leaf, index) => {
      if (leaf <= inputCount) return;
      let added = 0;
      for (const fanin of fanins[leaf]) if (!seen.has(fanin)) added++;
      if (added < fewest) [best, fewest] = [index, added];
    });
    if (best < 0) break;
    open(leaves.splice(best, 1)[0]);
  }
  return leaves;
}

/**
 * Nodes of a window that cannot depend on `node`: its fanins, some of the nodes under them, and then
 * any that read only such nodes.
 */
export function findDivisors(
  { fanins, readers }: LinkedNetwork,
  node: number,
  leaves: readonly number[],
  isAllowed: (node: number) => boolean,
): number[] {
  const divisors = new Set(fanins[node]);
  for (const divisor of divisors) {
    if (2 * divisors.size > MOST_DIVISORS) break;
    if (!leaves.includes(divisor)) for (const fanin of fanins[divisor]) divisors.add(fanin);
  }
  for (const divisor of divisors) {
    if (divisors.size >= MOST_DIVISORS) break;
    for (const reader of readers[divisor].slice(0, MOST_READERS_SCANNED)) {
      if (
        reader !== node &&
        isAllowed(reader) &&
        fanins[reader].every((fanin) => divisors.has(fanin))
      )
        divisors.add(reader);
    }
  }
  return [...divisors];
}

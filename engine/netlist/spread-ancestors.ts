import type { Aig, Descendant } from './aig';
import { signaturesOf, supportCoverage } from './fingerprints';

/** The old nodes that one search may look at. */
const MOST_SEARCHED = 128;
/** Less than all, since passes move a select or a reset down into the logic that it follows. */
const LEAST_COVERAGE = 2 / 3;

/** What an old node has in the new graph. */
const Heir = { none: 0, some: 1, sameFunction: 2 } as const;

/**
 * A gate that replaces several descends from the last of them, so over many passes the ancestors
 * crowd at the outputs, and a reset would pay for the adder before it. Here each old node keeps one
 * descendant. The others go to the nearest old nodes below it that have none and read most of
 * their inputs, if there are any.
 */
export function spreadAncestors(old: Aig, { aig, ancestors }: Descendant): Int32Array {
  const { heirs, spare } = chooseHeirs(old, { aig, ancestors });
  const coverage = supportCoverage(old, aig);
  const queue = new Int32Array(MOST_SEARCHED + 1);
  const searchedFor = new Int32Array(old.nodeCount);

  /** Logic under a node that is still there is not what this one replaced. */
  function vacancyFor(node: number): number {
    queue[0] = ancestors[node];
    for (let index = 0, count = 1; index < count && count < MOST_SEARCHED; index++) {
      for (let edge = 2 * queue[index]; edge < 2 * queue[index] + 2; edge++) {
        const fanin = old.fanins[edge] >> 1;
        if (fanin <= old.inputCount || searchedFor[fanin] === node) continue;
        searchedFor[fanin] = node;
        if (heirs[fanin] === Heir.sameFunction || coverage(fanin, node) < LEAST_COVERAGE) continue;
        if (heirs[fanin] === Heir.none) return fanin;
        queue[count++] = fanin;
      }
    }
    return ancestors[node];
  }

  const spread = ancestors.slice();
  for (const node of spare) {
    spread[node] = vacancyFor(node);
    heirs[spread[node]] ||= Heir.some;
  }
  return spread;
}

/** An old node keeps the descendant that simulates alike, or else the last. The rest are spare. */
function chooseHeirs(
  old: Aig,
  { aig, ancestors }: Descendant,
): { heirs: Uint8Array; spare: number[] } {
  const [oldSignatures, signatures] = [signaturesOf(old), signaturesOf(aig)];
  const isAlike = (node: number): boolean =>
    signatures[node] >> 1 === oldSignatures[ancestors[node]] >> 1;
  const heirs = new Uint8Array(old.nodeCount);
  for (let node = aig.inputCount + 1; node < aig.nodeCount; node++) {
    if (isAlike(node)) heirs[ancestors[node]] = Heir.sameFunction;
  }
  const spare: number[] = [];
  for (let node = aig.nodeCount - 1; node > aig.inputCount; node--) {
    if (isAlike(node)) continue;
    if (heirs[ancestors[node]] === Heir.none) heirs[ancestors[node]] = Heir.some;
    else spare.push(node);
  }
  return { heirs, spare };
}

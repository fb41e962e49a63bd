import { type Aig, type Descendant, type Literal } from './aig';
import { AigBuilder } from './aig-builder';
import { NONE } from './circuit';
import { signaturesOf, supportCoverage } from './fingerprints';

const MOST_STEPS_DOWN = 64;

/**
 * Finds ancestors for a graph that was built anew, with the same inputs and outputs as `old`. A node
 * descends from the old node of the same structure, or else from the one that simulates alike, or
 * else from the lowest old node that reads all its inputs, under the ancestor of its first reader.
 */
export function traceAncestors(old: Aig, aig: Aig): Descendant {
  const ancestors = matchNodes(old, aig);
  const coverage = supportCoverage(old, aig);
  const survives = new Uint8Array(old.nodeCount);
  for (const ancestor of ancestors) if (ancestor !== NONE) survives[ancestor] = 1;

  const canHold = (oldNode: number, node: number): boolean =>
    !survives[oldNode] && coverage(oldNode, node) === 1;

  function lowestHolder(start: number, node: number): number {
    let holder = start;
    for (let step = 0; step < MOST_STEPS_DOWN && holder > old.inputCount; step++) {
      const [first, second] = [old.fanins[2 * holder] >> 1, old.fanins[2 * holder + 1] >> 1];
      const firstCan = canHold(first, node);
      if (firstCan === canHold(second, node)) break;
      holder = firstCan ? first : second;
    }
    return holder;
  }

  const above = new Int32Array(aig.nodeCount);
  for (let output = aig.outputs.length - 1; output >= 0; output--) {
    const [node, oldNode] = [aig.outputs[output] >> 1, old.outputs[output] >> 1];
    if (node > aig.inputCount) ancestors[node] = oldNode;
  }
  for (let node = aig.nodeCount - 1; node > aig.inputCount; node--) {
    if (ancestors[node] === NONE) ancestors[node] = lowestHolder(above[node], node);
    above[aig.fanins[2 * node] >> 1] = above[aig.fanins[2 * node + 1] >> 1] = ancestors[node];
  }
  return { aig, ancestors };
}

/** For each node, the old node with the same fanins or the same signature, or `NONE`. */
function matchNodes(old: Aig, aig: Aig): Int32Array {
  const builder = new AigBuilder(old.inputCount, old.nodeCount);
  const oldNodes = new Int32Array(old.nodeCount).map((_, node) => node);
  const bySignature = new Map<number, Literal>();
  const oldSignatures = signaturesOf(old);
  for (let node = old.inputCount + 1; node < old.nodeCount; node++) {
    oldNodes[builder.and(old.fanins[2 * node], old.fanins[2 * node + 1]) >> 1] = node;
    const key = oldSignatures[node] >> 1;
    if (key !== 0 && !bySignature.has(key))
      bySignature.set(key, 2 * node + (oldSignatures[node] & 1));
  }
  const signatures = signaturesOf(aig);
  const twins = new Int32Array(aig.nodeCount).map((_, node) =>
    node > aig.inputCount ? NONE : 2 * node,
  );
  for (let node = aig.inputCount + 1; node < aig.nodeCount; node++) {
    const [first, second] = [aig.fanins[2 * node], aig.fanins[2 * node + 1]];
    const same =
      twins[first >> 1] === NONE || twins[second >> 1] === NONE
        ? NONE
        : builder.find(twins[first >> 1] ^ (first & 1), twins[second >> 1] ^ (second & 1));
    const alike = bySignature.get(signatures[node] >> 1);
    if (same >> 1 > old.inputCount) twins[node] = 2 * oldNodes[same >> 1] + (same & 1);
    else if (alike !== undefined) twins[node] = alike ^ (signatures[node] & 1);
  }
  return twins.map((twin) => twin >> 1);
}

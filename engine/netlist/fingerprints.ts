import { countOnes } from '../boolean/bits';
import { Random } from '../random';
import { simulateNodes } from '../verify/simulate';
import type { Aig } from './aig';

const SIMULATED_WORDS = 8;
const SUPPORT_WORDS = 2;

/**
 * A hash of each node's values under fixed random patterns. Complements differ in the lowest bit
 * only, and the other bits are 0 for a node that looks constant.
 */
export function signaturesOf(aig: Aig): Int32Array {
  const random = new Random(0);
  const inputs = new Int32Array(aig.inputCount);
  const values = new Int32Array(aig.nodeCount);
  const phases = simulateNodes(aig, inputs);
  const hashes = new Int32Array(aig.nodeCount);
  for (let word = 0; word < SIMULATED_WORDS; word++) {
    simulateNodes(
      aig,
      inputs.map(() => random.word()),
      values,
    );
    for (let node = aig.inputCount + 1; node < aig.nodeCount; node++) {
      const mixed = Math.imul(hashes[node] ^ values[node] ^ phases[node], 0x9e3779b1);
      hashes[node] = mixed ^ (mixed >>> 15);
    }
  }
  return hashes.map((hash, node) => (hash & ~1) | (phases[node] & 1));
}

/** The share of the inputs of a node of `aig` that a node of `old` reads too. It may err upward. */
export function supportCoverage(old: Aig, aig: Aig): (oldNode: number, node: number) => number {
  const [oldSupports, supports] = [supportsOf(old), supportsOf(aig)];
  return (oldNode, node) => {
    let all = 0;
    let covered = 0;
    for (let word = 0; word < SUPPORT_WORDS; word++) {
      all += countOnes(supports[word][node]);
      covered += countOnes(supports[word][node] & oldSupports[word][oldNode]);
    }
    return covered / all;
  };
}

/** For each node, a few words with a bit for each input that it reads; inputs may share a bit. */
function supportsOf({ inputCount, nodeCount, fanins }: Aig): Int32Array[] {
  return Array.from({ length: SUPPORT_WORDS }, (_, word) => {
    const bits = new Int32Array(nodeCount);
    for (let node = 1; node < nodeCount; node++) {
      if (node > inputCount)
        bits[node] = bits[fanins[2 * node] >> 1] | bits[fanins[2 * node + 1] >> 1];
      else if ((node >> 5) % SUPPORT_WORDS === word) bits[node] = 1 << node;
    }
    return bits;
  });
}

import { mix } from '../hash';
import { NONE } from './circuit';
import type { Module, NetlistNode } from './netlist';

const ROUNDS = 8;

/**
 * Orders nodes by a hash of the logic before them, for those that no output leads to, so that their
 * order owes nothing to that of the text. `known` has a canonical number for some nets, else `NONE`.
 */
export function orderByStructure(
  module: Module,
  indices: readonly number[],
  known: Int32Array,
): number[] {
  const isOpen = (node: NetlistNode): boolean =>
    node.kind === 'box' || node.outputs.some((output) => output.some((net) => known[net] === NONE));
  const probes = indices.filter(
    (index) => isOpen(module.nodes[index]) || 'buffer' === module.nodes[index].kind,
  );
  if (probes.length < 2) return probes;
  const open = module.nodes.filter(isOpen);
  let hashes = known;
  for (let round = 0; round < ROUNDS; round++) {
    const next = hashes.slice();
    for (const node of open) {
      let hash = hashOf(node, hashes);
      for (const net of node.outputs.flat()) {
        hash = mix(hash, 1);
        if (known[net] === NONE) next[net] = hash;
      }
    }
    hashes = next;
  }
  return probes
    .map((index) => ({ index, hash: hashOf(module.nodes[index], hashes) }))
    .sort((first, second) => first.hash - second.hash)
    .map(({ index }) => index);
}

function hashOf(node: NetlistNode, hashes: Int32Array): number {
  let hash = [...node.kind].reduce((sum, letter) => mix(sum, letter.charCodeAt(0)), 0);
  if (node.kind === 'cover') hash = mix(mix(hash, node.cover.cubeCount), Number(node.complemented));
  for (const input of node.inputs) {
    hash = mix(hash, input.length);
    for (const net of input) hash = mix(hash, hashes[net]);
  }
  return hash;
}

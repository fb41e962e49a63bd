import type { Hypergraph } from '../partition/hypergraph';

export const NO_BLOCK = -1;

/**
 * What the annealing lowers, with all nets alike. In a swap, `block` goes from the site `from` to the site `to`, and
 * `other`, unless that is `NO_BLOCK`, goes the other way.
 */
export interface WireCost {
  /** By how much the swap would raise the cost. */
  riseOf(block: number, other: number, from: number, to: number): number;
  swap(block: number, other: number, from: number, to: number): void;
  /** Before each temperature, for a cost whose prices follow the placement. */
  reprice?(): void;
}

/**
 * Each block's nets, laid out to be read in one sweep. A small net is priced from its other blocks
 * alone, so a move has nothing to update or to undo. A large one needs a summary that is kept.
 */
export class BlockNets {
  /** From `smallStart[block]` on, for each net: the number of other blocks, and those. */
  readonly smallStart: Int32Array;
  readonly small: Int32Array;
  /** From `largeStart[block]` on: indices into `largeNets`, rising. */
  readonly largeStart: Int32Array;
  readonly large: Int32Array;
  readonly largeNets: Int32Array;

  constructor(graph: Hypergraph, mostSmallSize: number) {
    const { cellCount, netCount, netStart, netCells } = graph;
    const small = Array.from({ length: cellCount }, (): number[] => []);
    const large = Array.from({ length: cellCount }, (): number[] => []);
    const largeNets: number[] = [];
    for (let net = 0; net < netCount; net++) {
      const blocks = [...netCells.subarray(netStart[net], netStart[net + 1])];
      if (blocks.length > mostSmallSize) {
        for (const block of blocks) large[block].push(largeNets.length);
        largeNets.push(net);
      } else if (blocks.length > 1) {
        for (const block of blocks) {
          const others = blocks.filter((other) => other !== block);
          small[block].push(others.length, ...others);
        }
      }
    }
    [this.smallStart, this.small] = flatten(small);
    [this.largeStart, this.large] = flatten(large);
    this.largeNets = Int32Array.from(largeNets);
  }

  isOnLargeNet(block: number, index: number): boolean {
    if (block === NO_BLOCK) return false;
    const { large, largeStart } = this;
    for (let at = largeStart[block], end = largeStart[block + 1]; at < end; at++) {
      if (large[at] >= index) return large[at] === index;
    }
    return false;
  }
}

function flatten(lists: readonly number[][]): [starts: Int32Array, items: Int32Array] {
  const starts = new Int32Array(lists.length + 1);
  lists.forEach((list, index) => (starts[index + 1] = starts[index] + list.length));
  return [starts, Int32Array.from(lists.flat())];
}

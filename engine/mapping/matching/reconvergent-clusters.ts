import { type TruthTable, variableWord, wordCountOf } from '../../boolean/truth-table';
import type { Aig, Literal } from '../../netlist/aig';
import { MOST_LEAVES } from '../cut-function';

const MOST_NODES = 48;
/** A cluster may have this many leaves too many for a while, until they reconverge. */
const SPARE_LEAVES = 6;

/**
 * Clusters in which paths meet again: a node is taken in once all its readers are, and a signal
 * that enters twice is one leaf (Ferreira, Trullemans and Jacobi, "Boolean Mapping based on
 * Testing Techniques").
 */
export class ReconvergentClusters {
  /** By node: how many of the cluster's nodes read it, and its row in a table. */
  private readonly reads: Int32Array;
  private readonly rows: Int32Array;
  private readonly leaves: number[] = [];
  /** Each before those that it reads. */
  private readonly nodes: number[] = [];
  private readonly values = new Int32Array(2 * MOST_NODES + 2);

  constructor(
    private readonly aig: Aig,
    private readonly fanouts: Int32Array,
    private readonly mostLeaves: number,
  ) {
    this.reads = new Int32Array(aig.nodeCount);
    this.rows = new Int32Array(aig.nodeCount);
  }

  /** Grows one cluster from a root, and visits it at each size that a wide cell could have. */
  forEach(root: number, visit: (table: TruthTable, leaves: readonly Literal[]) => void): void {
    const { leaves, nodes, reads } = this;
    for (let node = root; node !== 0; node = this.takeLeaf()) {
      this.include(node);
      const reconverges = leaves.length <= nodes.length;
      if (reconverges && leaves.length > MOST_LEAVES && leaves.length <= this.mostLeaves) {
        visit(
          this.table(),
          leaves.map((leaf) => 2 * leaf),
        );
      }
      if (nodes.length === MOST_NODES || leaves.length > this.mostLeaves + SPARE_LEAVES) break;
    }
    while (leaves.length > 0) reads[leaves.pop() ?? 0] = 0;
    while (nodes.length > 0) reads[nodes.pop() ?? 0] = 0;
  }

  private include(node: number): void {
    this.nodes.push(node);
    for (let edge = 2 * node; edge < 2 * node + 2; edge++) {
      const fanin = this.aig.fanins[edge] >> 1;
      if (this.reads[fanin]++ === 0) this.leaves.push(fanin);
    }
  }

  /** The latest leaf that only the cluster reads, so that no node in it can read a later one. */
  private takeLeaf(): number {
    const { leaves, reads, fanouts } = this;
    let best = 0;
    for (const leaf of leaves) {
      if (leaf > this.aig.inputCount && leaf > best && reads[leaf] >= fanouts[leaf]) best = leaf;
    }
    if (best > this.nodes[this.nodes.length - 1]) return 0;
    if (best !== 0) leaves.splice(leaves.indexOf(best), 1);
    return best;
  }

  private table(): TruthTable {
    const { leaves, nodes, rows, values } = this;
    const { fanins } = this.aig;
    const words = new Int32Array(wordCountOf(leaves.length));
    for (let index = 0; index < leaves.length; index++) rows[leaves[index]] = index;
    for (let index = 0; index < nodes.length; index++) rows[nodes[index]] = leaves.length + index;
    for (let word = 0; word < words.length; word++) {
      for (let index = 0; index < leaves.length; index++) values[index] = variableWord(index, word);
      for (let index = nodes.length - 1; index >= 0; index--) {
        const left = fanins[2 * nodes[index]];
        const right = fanins[2 * nodes[index] + 1];
        values[leaves.length + index] =
          (values[rows[left >> 1]] ^ -(left & 1)) & (values[rows[right >> 1]] ^ -(right & 1));
      }
      words[word] = values[leaves.length];
    }
    return { variableCount: leaves.length, words };
  }
}

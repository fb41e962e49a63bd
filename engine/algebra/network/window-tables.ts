import { variableWord, wordCountOf } from '../../boolean/truth-table';
import type { Budget } from '../../budget';
import type { LinkedNetwork } from './linked-network';
import type { Product } from './sop';

/** A pass over this many words of a table is one unit of work. */
export const WORDS_PER_UNIT = 16;

/** The truth tables of nodes over some leaves, each computed when it is first asked for. */
export class WindowTables {
  constructor(
    private readonly network: LinkedNetwork,
    readonly wordCount: number,
    /** The table of a node that is not to be computed from its fanins. */
    private readonly given: (node: number) => Int32Array | undefined,
    private readonly budget: Budget,
    private readonly tables: Map<number, Int32Array> = new Map(),
  ) {}

  static overLeaves(
    network: LinkedNetwork,
    leaves: readonly number[],
    budget: Budget,
  ): WindowTables {
    const wordCount = wordCountOf(leaves.length);
    const tables = new Map(leaves.map((leaf, index) => [leaf, variableTable(index, wordCount)]));
    return new WindowTables(network, wordCount, () => undefined, budget, tables);
  }

  /** The tables as they would be with one node complemented, which only `affected` nodes see. */
  withFlipped(node: number, affected: ReadonlySet<number>): WindowTables {
    const given = (other: number): Int32Array | undefined =>
      affected.has(other) ? undefined : this.of(other);
    const tables = new Map([[node, this.of(node).map((bits) => ~bits)]]);
    return new WindowTables(this.network, this.wordCount, given, this.budget, tables);
  }

  of(root: number): Int32Array {
    const { tables, network } = this;
    const known = tables.get(root);
    if (known !== undefined) return known;
    const pending = [root];
    for (let node; (node = pending.pop()) !== undefined;) {
      if (node < 0) tables.set(~node, this.ofSum(~node));
      if (node < 0 || tables.has(node)) continue;
      const given = this.given(node);
      if (given === undefined) pending.push(~node, ...network.fanins[node]);
      else tables.set(node, given);
    }
    return tables.get(root) as Int32Array;
  }

  /** Sets `result` to the table of a product. */
  ofProduct(product: Product, result: Int32Array): Int32Array {
    result.fill(-1);
    for (const literal of product) {
      const table = this.of(literal >> 1);
      const phase = -(literal & 1);
      for (let word = 0; word < result.length; word++) result[word] &= table[word] ^ phase;
    }
    this.budget.spend((1 + product.length) * (1 + result.length / WORDS_PER_UNIT));
    return result;
  }

  /** To be called when a node's function has changed. */
  forget(node: number): void {
    const stale = [node];
    for (const each of stale) {
      if (this.tables.delete(each))
        for (const reader of this.network.readers[each]) stale.push(reader);
    }
  }

  private ofSum(node: number): Int32Array {
    const sop = this.network.nodes[node];
    const sum = new Int32Array(this.wordCount);
    if (sop.length === 1) return this.ofProduct(sop[0], sum);
    const term = new Int32Array(this.wordCount);
    for (const product of sop) {
      this.ofProduct(product, term);
      for (let word = 0; word < sum.length; word++) sum[word] |= term[word];
    }
    return sum;
  }
}

function variableTable(index: number, wordCount: number): Int32Array {
  const table = new Int32Array(wordCount);
  for (let word = 0; word < wordCount; word++) table[word] = variableWord(index, word);
  return table;
}

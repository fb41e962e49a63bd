import { type TruthTable, wordCountOf } from '../boolean/truth-table';
import { exhaustivePatterns } from '../verify/simulate';
import type { EditableAig } from './editable-aig';

/** The most nodes between a root and its leaves. */
const MOST_CONE_NODES = 60;

/** A node's cone down to a few leaves, and a truth table over those for each node in it. */
export class Window {
  /** The leaves, the cone from its bottom to the root, then the nodes that were added. */
  readonly nodes: Int32Array;
  count = 0;
  leafCount = 0;
  wordCount = 1;
  /** That of `nodes[i]` starts at `i * stride`. */
  readonly tables: Int32Array;
  readonly stride: number;
  private readonly positions: Int32Array;
  /** `stamp` for a node that is inside or a leaf, and `stamp + 1` once it has a position. */
  private readonly marks: Int32Array;
  private stamp = 0;
  private root = 0;
  private coneSize = 0;

  constructor(
    private readonly graph: EditableAig,
    readonly mostLeaves: number,
    mostAdded: number = 0,
  ) {
    this.nodes = new Int32Array(mostLeaves + 1 + MOST_CONE_NODES + mostAdded);
    this.stride = wordCountOf(mostLeaves);
    this.tables = new Int32Array(this.nodes.length * this.stride);
    this.positions = new Int32Array(graph.capacity);
    this.marks = new Int32Array(graph.capacity);
  }

  /** Starts with the root's fanins as the leaves. */
  open(root: number): void {
    this.stamp += 2;
    this.root = this.nodes[0] = root;
    this.marks[root] = this.stamp;
    this.leafCount = 1;
    this.coneSize = 0;
    this.expand(0);
  }

  /** Takes in the leaves that add fewest others, which encloses the reconvergent paths. */
  growReconvergent(): void {
    const { nodes, graph } = this;
    while (this.coneSize < MOST_CONE_NODES) {
      let best = -1;
      let bestGrowth = Math.min(1, this.mostLeaves - this.leafCount);
      let bestLevel = -1;
      for (let leaf = 0; leaf < this.leafCount; leaf++) {
        const growth = this.growthOf(leaf);
        const level = graph.levels[nodes[leaf]];
        if (growth > bestGrowth || (growth === bestGrowth && level <= bestLevel)) continue;
        best = leaf;
        bestGrowth = growth;
        bestLevel = level;
      }
      if (best < 0) return;
      this.expand(best);
    }
  }

  /** How many more leaves there would be with this one taken in; 2 if it cannot be. */
  growthOf(leaf: number): number {
    const { marks, stamp } = this;
    const { fanins, inputCount } = this.graph;
    const node = this.nodes[leaf];
    if (node <= inputCount) return 2;
    const first = marks[fanins[2 * node] >> 1] < stamp ? 1 : 0;
    return first + (marks[fanins[2 * node + 1] >> 1] < stamp ? 0 : -1);
  }

  canExpand(leaf: number): boolean {
    const room = Math.min(1, this.mostLeaves - this.leafCount);
    return this.coneSize < MOST_CONE_NODES && this.growthOf(leaf) <= room;
  }

  expand(leaf: number): void {
    const { nodes, marks, stamp } = this;
    const node = nodes[leaf];
    nodes[leaf] = nodes[--this.leafCount];
    this.coneSize++;
    for (let edge = 2 * node; edge < 2 * node + 2; edge++) {
      const fanin = this.graph.fanins[edge] >> 1;
      if (marks[fanin] >= stamp) continue;
      marks[fanin] = stamp;
      nodes[this.leafCount++] = fanin;
    }
  }

  /** Computes the tables of the cone. The window may grow further afterwards. */
  simulate(): void {
    const { nodes, marks, tables, stride } = this;
    const variables = variableTables(this.mostLeaves);
    const wordCount = (this.wordCount = wordCountOf(this.leafCount));
    this.stamp += 2;
    for (let leaf = 0; leaf < this.leafCount; leaf++) {
      marks[nodes[leaf]] = this.stamp + 1;
      this.positions[nodes[leaf]] = leaf;
      for (let word = leaf * stride; word < leaf * stride + wordCount; word++)
        tables[word] = variables[word];
    }
    this.count = this.leafCount;
    this.addCone(this.root);
  }

  has(node: number): boolean {
    return this.marks[node] === this.stamp + 1;
  }

  rowOf(node: number): number {
    return this.positions[node] * this.stride;
  }

  tableOf(node: number): TruthTable {
    const row = this.rowOf(node);
    return { variableCount: this.leafCount, words: this.tables.slice(row, row + this.wordCount) };
  }

  /** Adds a node whose fanins are both in the window. */
  add(node: number): void {
    const { tables, wordCount, graph } = this;
    const first = graph.fanins[2 * node];
    const second = graph.fanins[2 * node + 1];
    const firstRow = this.rowOf(first >> 1);
    const secondRow = this.rowOf(second >> 1);
    const firstSign = -(first & 1);
    const secondSign = -(second & 1);
    const row = this.count * this.stride;
    for (let word = 0; word < wordCount; word++) {
      tables[row + word] =
        (tables[firstRow + word] ^ firstSign) & (tables[secondRow + word] ^ secondSign);
    }
    graph.refreshLevel(node);
    this.marks[node] = this.stamp + 1;
    this.positions[node] = this.count;
    this.nodes[this.count++] = node;
  }

  private addCone(node: number): void {
    if (this.has(node)) return;
    this.addCone(this.graph.fanins[2 * node] >> 1);
    this.addCone(this.graph.fanins[2 * node + 1] >> 1);
    this.add(node);
  }
}

const knownTables: Int32Array[] = [];

/** The table of each of some variables, one after another. */
function variableTables(count: number): Int32Array {
  if (knownTables[count] !== undefined) return knownTables[count];
  const stride = wordCountOf(count);
  const tables = new Int32Array(count * stride);
  for (let word = 0; word < stride; word++) {
    exhaustivePatterns(count, word).forEach(
      (bits, index) => (tables[index * stride + word] = bits),
    );
  }
  return (knownTables[count] = tables);
}

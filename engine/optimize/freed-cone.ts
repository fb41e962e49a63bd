import type { EditableAig } from './editable-aig';

/** The nodes that would go with a root: its maximum fanout-free cone, down to some leaves. */
export class FreedCone {
  /** The root first, and each node before its fanins. */
  readonly nodes: Int32Array;
  size = 0;
  private readonly marks: Int32Array;
  private stamp = 0;

  constructor(private readonly graph: EditableAig) {
    this.nodes = new Int32Array(graph.capacity);
    this.marks = new Int32Array(graph.capacity);
  }

  has(node: number): boolean {
    return this.marks[node] === this.stamp;
  }

  /** The leaves, which stay, are `leaves[start]` up to `leaves[end]`. Returns the size. */
  measure(root: number, leaves: Int32Array, start: number, end: number): number {
    const { nodes, marks, graph } = this;
    const { references, fanins, inputCount } = graph;
    const stamp = ++this.stamp;
    for (let leaf = start; leaf < end; leaf++) references[leaves[leaf]]++;
    nodes[0] = root;
    let size = 1;
    for (let index = 0; index < size; index++) {
      const node = nodes[index];
      marks[node] = stamp;
      const first = fanins[2 * node] >> 1;
      const second = fanins[2 * node + 1] >> 1;
      if (--references[first] === 0 && first > inputCount) nodes[size++] = first;
      if (--references[second] === 0 && second > inputCount) nodes[size++] = second;
    }
    for (let index = 0; index < size; index++) {
      references[fanins[2 * nodes[index]] >> 1]++;
      references[fanins[2 * nodes[index] + 1] >> 1]++;
    }
    for (let leaf = start; leaf < end; leaf++) references[leaves[leaf]]--;
    return (this.size = size);
  }
}

/** Whether replacing a node can free any node but itself. */
export function freesFanin({ fanins, references, inputCount }: EditableAig, node: number): boolean {
  const first = fanins[2 * node] >> 1;
  const second = fanins[2 * node + 1] >> 1;
  return (
    (first > inputCount && references[first] === 1) ||
    (second > inputCount && references[second] === 1)
  );
}

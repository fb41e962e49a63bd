import { NONE } from '../../netlist/circuit';
import type { Cut } from './shape-function';

/** A block, or a cut with its first and its second part. */
export type Slicing = number | readonly [Cut, Slicing, Slicing];

/** A slicing floorplan that can be edited. Its nodes are the blocks, and then the cuts. */
export class SlicingTree {
  root: number;
  readonly nodeCount: number;
  readonly parents: Int32Array;
  /** The first part of node `n` is at `2 * n`, and the second after it. */
  readonly parts: Int32Array;
  readonly isVertical: Uint8Array;

  constructor(
    readonly blockCount: number,
    slicing: Slicing,
  ) {
    this.nodeCount = 2 * blockCount - 1;
    this.parents = new Int32Array(this.nodeCount).fill(NONE);
    this.parts = new Int32Array(2 * this.nodeCount).fill(NONE);
    this.isVertical = new Uint8Array(this.nodeCount);
    let next = blockCount;
    const add = (part: Slicing): number => {
      if (typeof part === 'number') return part;
      const node = next++;
      this.isVertical[node] = Number(part[0] === 'vertical');
      this.link(2 * node, add(part[1]));
      this.link(2 * node + 1, add(part[2]));
      return node;
    };
    this.root = add(slicing);
  }

  cutOf(node: number): Cut {
    return this.isVertical[node] === 1 ? 'vertical' : 'horizontal';
  }

  /** The index in `parts` at which a node hangs; `NONE` for the root. */
  slotOf(node: number): number {
    const parent = this.parents[node];
    return parent === NONE ? NONE : 2 * parent + Number(this.parts[2 * parent] !== node);
  }

  contains(ancestor: number, node: number): boolean {
    while (node !== NONE && node !== ancestor) node = this.parents[node];
    return node === ancestor;
  }

  /** Neither may contain the other. */
  swap(one: number, other: number): void {
    const slot = this.slotOf(one);
    this.link(this.slotOf(other), one);
    this.link(slot, other);
  }

  /** Takes a node out with its cut, and puts it on one side of `target`, which is neither of them. */
  move(node: number, target: number, side: number): void {
    const cut = this.parents[node];
    this.link(this.slotOf(cut), this.parts[this.slotOf(node) ^ 1]);
    this.link(this.slotOf(target), cut);
    this.link(2 * cut + side, node);
    this.link(2 * cut + 1 - side, target);
  }

  copy({ root, parents, parts, isVertical }: SlicingTree): void {
    this.root = root;
    this.parents.set(parents);
    this.parts.set(parts);
    this.isVertical.set(isVertical);
  }

  clone(): SlicingTree {
    const tree = new SlicingTree(this.blockCount, 0);
    tree.copy(this);
    return tree;
  }

  private link(slot: number, node: number): void {
    this.parents[node] = slot === NONE ? NONE : slot >> 1;
    if (slot === NONE) this.root = node;
    else this.parts[slot] = node;
  }
}

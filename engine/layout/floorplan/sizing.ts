import { NONE } from '../../netlist/circuit';
import type { Arrangement } from './problem';
import { ShapeFunction } from './shape-function';
import type { SlicingTree } from './slicing-tree';

/**
 * The shape function of each node of a slicing tree, from the blocks up, and the blocks' shapes and
 * places, from the die down (Stockmeyer, "Optimal orientations of cells in slicing floorplan
 * designs"). After an edit only the cuts above it are joined again, and that can be undone.
 */
export class Sizing {
  readonly lefts: Float64Array;
  readonly bottoms: Float64Array;
  readonly widths: Float64Array;
  readonly heights: Float64Array;
  private readonly functions: ShapeFunction[];
  /** For each cut, the function that it had before, or room for its next. */
  private readonly spares: ShapeFunction[];
  private readonly isStale: Uint8Array;
  private readonly updated: Int32Array;
  private updatedCount = 0;

  /** It is exact as long as no cut below the root has more than `mostShapes`. */
  constructor(
    readonly tree: SlicingTree,
    blocks: readonly ShapeFunction[],
    private readonly mostShapes: number = Infinity,
  ) {
    const { blockCount, nodeCount } = tree;
    const perBlock = (): Float64Array => new Float64Array(blockCount);
    [this.lefts, this.bottoms] = [perBlock(), perBlock()];
    [this.widths, this.heights] = [perBlock(), perBlock()];
    const perNode = (): ShapeFunction[] =>
      Array.from({ length: nodeCount }, (_, node) => blocks[node] ?? new ShapeFunction(0));
    [this.functions, this.spares] = [perNode(), perNode()];
    this.isStale = new Uint8Array(nodeCount).fill(1, blockCount);
    this.updated = new Int32Array(nodeCount);
    this.update();
  }

  functionOf(node: number): ShapeFunction {
    return this.functions[node];
  }

  /** Says that a cut or its parts have changed. */
  invalidate(cut: number): void {
    const { isStale, tree } = this;
    for (; cut !== NONE && isStale[cut] === 0; cut = tree.parents[cut]) isStale[cut] = 1;
  }

  update(): void {
    this.updatedCount = 0;
    if (this.isStale[this.tree.root] === 1) this.join(this.tree.root);
  }

  /** Brings back the functions from before the last update. */
  undo(): void {
    while (this.updatedCount > 0) this.exchange(this.updated[--this.updatedCount]);
  }

  /** Gives the blocks their shapes and places, for one of the root's shapes. */
  realize(shape: number): void {
    this.place(this.tree.root, shape, 0, 0);
  }

  arrangementOf(shape: number): Arrangement {
    this.realize(shape);
    return {
      die: this.functions[this.tree.root].shapeAt(shape),
      lefts: this.lefts.slice(),
      bottoms: this.bottoms.slice(),
      widths: this.widths.slice(),
      heights: this.heights.slice(),
    };
  }

  private join(cut: number): void {
    const { tree, functions, spares, isStale } = this;
    const first = tree.parts[2 * cut];
    const second = tree.parts[2 * cut + 1];
    if (isStale[first] === 1) this.join(first);
    if (isStale[second] === 1) this.join(second);
    const needed = functions[first].count + functions[second].count;
    if (spares[cut].widths.length < needed) spares[cut] = new ShapeFunction(2 * needed);
    spares[cut].join(tree.cutOf(cut), functions[first], functions[second]);
    if (cut !== tree.root) spares[cut].thin(this.mostShapes);
    this.exchange(cut);
    this.updated[this.updatedCount++] = cut;
    isStale[cut] = 0;
  }

  private exchange(cut: number): void {
    const spare = this.spares[cut];
    this.spares[cut] = this.functions[cut];
    this.functions[cut] = spare;
  }

  private place(node: number, shape: number, left: number, bottom: number): void {
    const { tree, functions } = this;
    const width = functions[node].widths[shape];
    const height = functions[node].heights[shape];
    if (node < tree.blockCount) {
      this.lefts[node] = left;
      this.bottoms[node] = bottom;
      this.widths[node] = width;
      this.heights[node] = height;
      return;
    }
    const cut = tree.cutOf(node);
    const length = cut === 'vertical' ? height : width;
    const first = tree.parts[2 * node];
    const second = tree.parts[2 * node + 1];
    const firstShape = functions[first].indexAlong(cut, length);
    this.place(first, firstShape, left, bottom);
    if (cut === 'vertical') left += functions[first].widths[firstShape];
    else bottom += functions[first].heights[firstShape];
    this.place(second, functions[second].indexAlong(cut, length), left, bottom);
  }
}

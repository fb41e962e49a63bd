import type { Budget } from '../../budget';
import { fitsIn } from './problem';
import { type Cut, type Shape, ShapeFunction } from './shape-function';
import type { Sizing } from './sizing';
import type { Slicing, SlicingTree } from './slicing-tree';

/** The work triples with each part. */
export const MOST_PARTS = 12;
/** Only soft blocks or a loose outline leave a group more shapes than this. */
const MOST_SHAPES = 128;
const CUTS: readonly Cut[] = ['vertical', 'horizontal'];

/**
 * Takes a tree apart at its largest cuts, and tries every slicing of the parts for one within the
 * outline. Few blocks are each a part of their own. `areas` are the blocks'.
 */
export function regroup(
  sizing: Sizing,
  areas: readonly number[],
  outline: Shape,
  budget: Budget,
): Slicing | undefined {
  const { tree } = sizing;
  const areaUnder = (node: number): number =>
    node < tree.blockCount
      ? areas[node]
      : areaUnder(tree.parts[2 * node]) + areaUnder(tree.parts[2 * node + 1]);
  const nodes = [tree.root];
  while (nodes.length < Math.min(MOST_PARTS, tree.blockCount)) {
    const cuts = nodes.filter((node) => node >= tree.blockCount);
    const cut = cuts.reduce((one, other) => (areaUnder(other) > areaUnder(one) ? other : one));
    nodes.splice(nodes.indexOf(cut), 1, tree.parts[2 * cut], tree.parts[2 * cut + 1]);
  }
  const parts = nodes.map((node) => ({
    slicing: slicingUnder(tree, node),
    shapes: sizing.functionOf(node),
    area: areaUnder(node),
  }));
  return new Groups(parts, outline, budget).slicingOf(2 ** parts.length - 1, outline);
}

function slicingUnder(tree: SlicingTree, node: number): Slicing {
  if (node < tree.blockCount) return node;
  const [first, second] = tree.parts.subarray(2 * node, 2 * node + 2);
  return [tree.cutOf(node), slicingUnder(tree, first), slicingUnder(tree, second)];
}

interface Part {
  readonly slicing: Slicing;
  readonly shapes: ShapeFunction;
  readonly area: number;
}

/**
 * For each group of parts, as a set of bits, the shapes of all its slicings that fit the outline and
 * leave it the area of the other parts.
 */
class Groups {
  private readonly functions = [new ShapeFunction(0)];
  private readonly joined: ShapeFunction;

  constructor(
    private readonly parts: readonly Part[],
    private readonly outline: Shape,
    budget: Budget,
  ) {
    const most = Math.max(MOST_SHAPES, ...parts.map(({ shapes }) => shapes.count));
    this.joined = new ShapeFunction(2 * most);
    for (let group = 1; group < 2 ** parts.length; group++) {
      budget.spend();
      this.functions.push(this.partOf(group)?.shapes ?? this.functionOf(group));
    }
  }

  slicingOf(group: number, room: Shape): Slicing | undefined {
    const part = this.partOf(group);
    if (part !== undefined) return part.slicing;
    for (let first = nextHalf(group, group); first > 0; first = nextHalf(group, first)) {
      for (const cut of CUTS) {
        if (!this.join(cut, first, group ^ first)) continue;
        const shape = this.joined.shapes.find(({ width, height }) => fitsIn(width, height, room));
        if (shape === undefined) continue;
        const length = cut === 'vertical' ? shape.height : shape.width;
        const [one, other] = [first, group ^ first].map((half) => {
          const shapes = this.functions[half];
          return this.slicingOf(half, shapes.shapeAt(shapes.indexAlong(cut, length)))!;
        });
        return [cut, one, other];
      }
    }
    return undefined;
  }

  private partOf(group: number): Part | undefined {
    return (group & (group - 1)) === 0 ? this.parts[Math.log2(group)] : undefined;
  }

  private functionOf(group: number): ShapeFunction {
    const { joined, outline } = this;
    const rest = this.parts.reduce((sum, { area }, at) => sum + ((~group >> at) & 1) * area, 0);
    const mostArea = outline.width * outline.height * (1 + 1e-9) - rest;
    const stairs: Shape[] = [];
    for (let first = nextHalf(group, group); first > 0; first = nextHalf(group, first)) {
      for (const cut of CUTS) {
        if (!this.join(cut, first, group ^ first)) continue;
        for (let index = 0; index < joined.count; index++) {
          const width = joined.widths[index];
          const height = joined.heights[index];
          if (width * height <= mostArea && fitsIn(width, height, outline))
            addStair(stairs, width, height);
        }
      }
    }
    const result = ShapeFunction.of(stairs);
    result.thin(MOST_SHAPES);
    return result;
  }

  /** False if either group has no shape. */
  private join(cut: Cut, first: number, second: number): boolean {
    const { functions } = this;
    if (functions[first].count === 0 || functions[second].count === 0) return false;
    this.joined.join(cut, functions[first], functions[second]);
    return true;
  }
}

/** The subsets without the group's lowest bit, in falling order: one side of each way to halve it. */
const nextHalf = (group: number, half: number): number => (half - 1) & group & (group - 1);

/** Keeps the shapes by rising width and falling height, without those that another one fits in. */
function addStair(stairs: Shape[], width: number, height: number): void {
  let start = 0;
  for (let past = stairs.length; start < past;) {
    const middle = (start + past) >> 1;
    if (stairs[middle].width <= width) start = middle + 1;
    else past = middle;
  }
  if (start > 0 && stairs[start - 1].height <= height) return;
  if (start > 0 && stairs[start - 1].width === width) start--;
  let end = start;
  while (end < stairs.length && stairs[end].height >= height) end++;
  stairs.splice(start, end - start, { width, height });
}

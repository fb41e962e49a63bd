import type { Hypergraph } from '../partition/hypergraph';
import type { Placement } from '../problem';
import { type Shape, ShapeFunction, softShapes, turned } from './shape-function';

/** It has one of some shapes. */
export interface HardBlock {
  readonly shapes: readonly Shape[];
}

/** It has any shape of its area whose width over its height lies between two ratios. */
export interface SoftBlock {
  readonly area: number;
  readonly leastRatio: number;
  readonly mostRatio: number;
}

export type Block = HardBlock | SoftBlock;

/** Every pin is at the centre of its block. */
export interface BlockWires {
  /** Its cells are the blocks, and then the terminals. Its weights count the nets that each stands for. */
  readonly graph: Hypergraph;
  readonly netWeights: Float64Array;
  /** For each cell of the graph. Only the terminals' places count, and they are fixed. */
  readonly given: Placement;
}

export interface FloorplanProblem {
  /** One or more, each with an area above 0. */
  readonly blocks: readonly Block[];
  /** Whether a block may be turned by a quarter. */
  readonly rotates: boolean;
  /** Without them, only the area counts. */
  readonly wires?: BlockWires;
  readonly outline?: Shape;
}

/** For each block, its lower left corner and its size. The die's lower left corner is the origin. */
export interface Arrangement {
  readonly die: Shape;
  readonly lefts: Float64Array;
  readonly bottoms: Float64Array;
  readonly widths: Float64Array;
  readonly heights: Float64Array;
}

export const isSoft = (block: Block): block is SoftBlock => 'area' in block;

export const areaOf = (block: Block): number =>
  isSoft(block) ? block.area : Math.min(...block.shapes.map(({ width, height }) => width * height));

export const totalAreaOf = (blocks: readonly Block[]): number =>
  blocks.reduce((sum, block) => sum + areaOf(block), 0);

/** The one whose width over its height is nearest to `wanted`. */
export function nearestShape({ area, leastRatio, mostRatio }: SoftBlock, wanted: number): Shape {
  const ratio = Math.min(mostRatio, Math.max(leastRatio, wanted));
  return { width: Math.sqrt(area * ratio), height: Math.sqrt(area / ratio) };
}

/** A length may pass another by this factor, which is the noise of square roots and sums. */
const NOISE = 1 + 1e-9;

export const fitsIn = (width: number, height: number, outline: Shape): boolean =>
  width <= outline.width * NOISE && height <= outline.height * NOISE;

/** A soft block is represented by `samples` of its shapes, and those with a side of one of `lengths`. */
export function shapeFunctionOf(
  block: Block,
  rotates: boolean,
  samples: number,
  lengths: readonly number[] = [],
): ShapeFunction {
  const shapes = isSoft(block)
    ? [
        ...softShapes(block.area, block.leastRatio, block.mostRatio, samples),
        ...shapesWithSides(block, lengths),
      ]
    : block.shapes;
  const turns = rotates && !(isSoft(block) && isSymmetric(block));
  return ShapeFunction.of(turns ? [...shapes, ...shapes.map(turned)] : shapes);
}

function shapesWithSides(block: SoftBlock, lengths: readonly number[]): Shape[] {
  return lengths
    .map((width) => ({ width, height: block.area / width }))
    .flatMap((shape) => [shape, turned(shape)])
    .filter(
      ({ width, height }) =>
        width / height >= block.leastRatio && width / height <= block.mostRatio,
    );
}

/** The sides of the outline and the longest of the hard blocks, which a soft block may match exactly. */
export function fixedLengthsOf({ blocks, outline }: FloorplanProblem, most: number): number[] {
  const sidesOf = ({ width, height }: Shape): number[] => [width, height];
  const hard = blocks.flatMap((block) => (isSoft(block) ? [] : block.shapes.flatMap(sidesOf)));
  const lengths = [...(outline ? sidesOf(outline) : []), ...hard.sort((one, other) => other - one)];
  return [...new Set(lengths)].slice(0, most);
}

/** Turning it gives no new shape. */
const isSymmetric = ({ leastRatio, mostRatio }: SoftBlock): boolean =>
  Math.abs(leastRatio * mostRatio - 1) < NOISE - 1;

/** Whether any shape of one block fits an outline. */
export function canFit(block: Block, rotates: boolean, outline: Shape): boolean {
  return (rotates ? [outline, turned(outline)] : [outline]).some((room) => {
    if (!isSoft(block))
      return block.shapes.some(({ width, height }) => fitsIn(width, height, room));
    const { width, height } = nearestShape(block, room.width / room.height);
    return fitsIn(width, height, room);
  });
}

/** False if the blocks are sure not to fit. */
export const mayFit = ({ blocks, rotates }: FloorplanProblem, outline: Shape): boolean =>
  totalAreaOf(blocks) <= outline.width * outline.height * NOISE &&
  blocks.every((block) => canFit(block, rotates, outline));

/** Fills in the blocks' centres, and leaves the terminals' as they are. */
export function findCentres(arrangement: Omit<Arrangement, 'die'>, centres: Placement): Placement {
  const { lefts, bottoms, widths, heights } = arrangement;
  for (let block = 0; block < lefts.length; block++) {
    centres.x[block] = lefts[block] + widths[block] / 2;
    centres.y[block] = bottoms[block] + heights[block] / 2;
  }
  return centres;
}

import type { Budget } from '../budget';
import { Random } from '../random';
import { Bisector, evenHalves } from './partition/bisection';
import { type Block, halfOf } from './block';
import { pinCountOf } from './partition/hypergraph';
import { averageLength, biasOf } from './donath';

/** Larger blocks lie in Rent's second region, where pads limit the terminals. */
const FEWEST_BLOCKS = 16;
/** Fewer cells give no three sizes of block to fit. */
const FEWEST_CELLS = 4 * FEWEST_BLOCKS;
/** Beyond this many cells in a level, only a sample of its blocks is bisected further. */
const MOST_SAMPLED_CELLS = 12_000;
const IMBALANCE = 0.08;

/** Rent's rule: a block of `n` cells has `coefficient * n ** exponent` terminals on average. */
interface PowerLaw {
  readonly exponent: number;
  readonly coefficient: number;
  /** The R² of the line through the logarithms. */
  readonly fit: number;
}

export interface RentFit extends PowerLaw {
  /** What the line is fitted to, from the smallest blocks up. */
  readonly points: readonly Point[];
  /** Donath's estimate: how many cells and wires there are, and a wire's length in cell pitches. */
  readonly cells: number;
  readonly wires: number;
  readonly averagePitches: number;
}

export type RentResult = RentFit | { readonly reason: string };

export interface RentOptions {
  readonly seed: number;
}

/** The averages over the blocks of one level. */
export interface Point {
  readonly cells: number;
  readonly terminals: number;
}

/**
 * Bisects recursively, and fits a line to the levels whose blocks have from one cell to a sixteenth
 * of all (Landman and Russo). The budget counts pins bisected.
 */
export function fitRentsRule(whole: Block, { seed }: RentOptions, budget: Budget): RentResult {
  const { cellCount } = whole.graph;
  if (cellCount < FEWEST_CELLS) return { reason: 'too few cells' };
  const random = new Random(seed);
  const bisector = new Bisector(whole.graph, { random });
  const points = [singleCells(whole)];
  let blocks = [whole];
  let blockCount = 1;
  let point = averageOf(blocks);
  while (point.cells >= 4) {
    const parents = sampleOf(blocks, random);
    blocks = [];
    for (const parent of parents) {
      if (!budget.spend(pinCountOf(parent.graph))) return { reason: 'too much work' };
      const { sides } = bisector.bisect(parent.graph, evenHalves(parent.graph, IMBALANCE));
      blocks.push(halfOf(parent, sides, 0), halfOf(parent, sides, 1));
    }
    point = nextPoint(point, averageOf(parents), averageOf(blocks));
    blockCount *= 2;
    if (blockCount >= FEWEST_BLOCKS) points.push(point);
  }
  if (points.some(({ terminals }) => terminals === 0)) return { reason: 'too few connections' };
  points.sort((first, second) => first.cells - second.cells);
  const law = fitPowerLaw(points);
  const averagePitches = averageLength(cellCount, law.exponent) / biasOf(law.exponent);
  return { ...law, points, cells: cellCount, wires: wiresOf(whole), averagePitches };
}

function singleCells({ graph, stubs }: Block): Point {
  const pins = stubs.reduce((sum, count) => sum + count, pinCountOf(graph));
  return { cells: 1, terminals: pins / graph.cellCount };
}

/** Donath's wires have two ends, each at a terminal of a single cell. */
function wiresOf(whole: Block): number {
  return (singleCells(whole).terminals * whole.graph.cellCount) / 2;
}

function averageOf(blocks: readonly Block[]): Point {
  const mean = (valueOf: (block: Block) => number): number =>
    blocks.reduce((sum, block) => sum + valueOf(block), 0) / blocks.length;
  return { cells: mean(({ graph }) => graph.cellCount), terminals: mean((each) => each.terminals) };
}

/** One of each two siblings, which spreads the sample over the whole netlist. */
function sampleOf(blocks: Block[], random: Random): Block[] {
  const cells = blocks.length * averageOf(blocks).cells;
  if (blocks.length <= FEWEST_BLOCKS || cells <= MOST_SAMPLED_CELLS) return blocks;
  return Array.from({ length: blocks.length / 2 }, (_, pair) => blocks[2 * pair + random.below(2)]);
}

/** A sample tells by what factor a bisection changes the terminals, even if it is not typical. */
function nextPoint(last: Point, parents: Point, children: Point): Point {
  const scale = parents.terminals === 0 ? 1 : last.terminals / parents.terminals;
  return { cells: last.cells / 2, terminals: scale * children.terminals };
}

/** Least squares on the logarithms. */
function fitPowerLaw(points: readonly Point[]): PowerLaw {
  const sizes = centred(points.map(({ cells }) => Math.log(cells)));
  const terminals = centred(points.map(({ terminals }) => Math.log(terminals)));
  const dot = (first: readonly number[], second: readonly number[]): number =>
    first.reduce((sum, value, index) => sum + value * second[index], 0);
  const covariance = dot(sizes.deviations, terminals.deviations);
  const exponent = covariance / dot(sizes.deviations, sizes.deviations);
  const variance = dot(terminals.deviations, terminals.deviations);
  return {
    exponent,
    coefficient: Math.exp(terminals.mean - exponent * sizes.mean),
    fit: variance < 1e-12 ? 1 : (exponent * covariance) / variance,
  };
}

function centred(values: readonly number[]): { mean: number; deviations: number[] } {
  const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
  return { mean, deviations: values.map((value) => value - mean) };
}

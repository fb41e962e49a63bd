import {
  type Arrangement,
  type Block,
  type BlockWires,
  canFit,
  findCentres,
  fitsIn,
  type FloorplanProblem,
  isSoft,
  mayFit,
  totalAreaOf,
} from '../../engine/layout/floorplan/problem';
import type { Shape } from '../../engine/layout/floorplan/shape-function';
import { costOf } from '../../engine/layout/half-perimeter';
import { copyOf } from '../../engine/layout/problem';
import { limits, pastLimit } from '../../language/limits';
import type { Floorplan, FloorplanBlock } from '../../protocol/floorplan';
import { DesignError } from '../errors';
import { tidyNumber } from '../figures/costs';
import type { ModuleFigures } from '../figures/module-figures';
import { crewOf } from '../layout/crew';
import type { Project } from '../project';
import type { Executor } from '../threads/executor';
import { count, formatNumber } from '../wording';
import { subjectOfModule } from './instance-blocks';
import { type FloorplanSubject, listNames } from './subject';

export interface FloorplanOptions {
  readonly areaOnly?: boolean;
  readonly outline?: Shape;
  /** Blocks may be turned unless this is false. */
  readonly rotation?: boolean;
  /** The levels of instances that become blocks. The default is 1. */
  readonly depth?: number;
  readonly signal?: AbortSignal;
}

/** The `size` of the job, for each block. */
const SEARCH_SLOWNESS = 1000;

/** Throws a `UserError` if the module has no cells, or they have no sizes. */
export async function floorplanOfModule(
  figures: ModuleFigures,
  executor: Executor,
  options: FloorplanOptions = {},
): Promise<Floorplan> {
  return floorplanOf(subjectOfModule(figures, options.depth), figures.project, executor, options);
}

export async function floorplanOf(
  subject: FloorplanSubject,
  { seed, effort }: Pick<Project, 'seed' | 'effort'>,
  executor: Executor,
  { areaOnly = false, outline, rotation = true, signal }: FloorplanOptions = {},
): Promise<Floorplan> {
  const { blocks, names, wires } = subject;
  if (blocks.length > limits.floorplanBlocks) {
    const what = `'${subject.name}' has ${count(blocks.length, 'block')}`;
    throw new DesignError(pastLimit('floorplanBlocks', what));
  }
  const weighsWires = !areaOnly && wires.graph.netCount > 0;
  const problem = { blocks, rotates: rotation, outline, wires: weighsWires ? wires : undefined };
  const crew = crewOf(executor, { size: blocks.length * SEARCH_SLOWNESS, signal });
  const found = await crew.run('searchFloorplan', { problem, seed, effort });
  const { width, height } = found.die;
  const outside = outline === undefined ? [] : blocksOutside(found, outline).map((at) => names[at]);
  return {
    width,
    height,
    aspectRatio: tidyNumber(Math.max(width / height, height / width)),
    blockArea: tidyNumber(totalAreaOf(blocks)),
    deadSpace: tidyNumber(Math.max(0, 1 - totalAreaOf(blocks) / (width * height))),
    nets: wires.graph.netWeights
      .subarray(0, wires.graph.netCount)
      .reduce((sum, nets) => sum + nets, 0),
    halfPerimeter: tidyNumber(halfPerimeterOf(wires, found)),
    areaOnly,
    outline: outline ?? null,
    complete: outside.length === 0,
    outside,
    ...(outside.length > 0 && { reason: whyOutside(problem, outline!, names) }),
    blocks: blocks.map((block, index) => placedBlock(block, names[index], found, index)),
    notes: subject.notes,
  };
}

/** Lengths are not rounded: blocks that abut would then overlap. */
function placedBlock(
  block: Block,
  name: string,
  found: Arrangement,
  index: number,
): FloorplanBlock {
  const [width, height] = [found.widths[index], found.heights[index]];
  const isWithin = (least: number, most: number): boolean =>
    width / height > least * (1 - 1e-9) && width / height < most * (1 + 1e-9);
  const isUpright = isSoft(block)
    ? isWithin(block.leastRatio, block.mostRatio)
    : block.shapes.some((shape) => shape.width === width);
  const [x, y] = [found.lefts[index], found.bottoms[index]];
  return { name, x, y, width, height, soft: isSoft(block), rotated: !isUpright };
}

/** Each net counts once, whatever its weight in the search. */
function halfPerimeterOf({ graph, given }: BlockWires, found: Arrangement): number {
  const netWeights = Float64Array.from(graph.netWeights);
  return costOf({ graph, netWeights }, findCentres(found, copyOf(given)));
}

function blocksOutside({ lefts, bottoms, widths, heights }: Arrangement, outline: Shape): number[] {
  return [...lefts.keys()].filter(
    (block) => !fitsIn(lefts[block] + widths[block], bottoms[block] + heights[block], outline),
  );
}

function whyOutside(problem: FloorplanProblem, outline: Shape, names: readonly string[]): string {
  const { blocks, rotates } = problem;
  const tooLarge = names.filter((_, block) => !canFit(blocks[block], rotates, outline));
  if (tooLarge.length > 0) return `no shape of ${listNames(tooLarge)} is small enough`;
  const share = totalAreaOf(blocks) / (outline.width * outline.height);
  const need = `the blocks need ${formatNumber(100 * share, 1)}% of its area`;
  return mayFit(problem, outline) ? `${need}, and no floorplan within it was found` : need;
}

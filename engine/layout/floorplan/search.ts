import { firstStage, holdTemperature, nextStage, type Schedule } from '../../annealer';
import type { Budget } from '../../budget';
import { Random } from '../../random';
import { pinCountOf } from '../partition/hypergraph';
import { firstSlicing } from './first-slicing';
import { isBetter, Objective, type Verdict } from './objective';
import {
  areaOf,
  type Arrangement,
  fixedLengthsOf,
  type FloorplanProblem,
  isSoft,
  mayFit,
  shapeFunctionOf,
} from './problem';
import { MOST_PARTS, regroup } from './regroup';
import type { Shape } from './shape-function';
import { Sizing } from './sizing';
import { SlicingTree } from './slicing-tree';
import { TreeMoves } from './tree-moves';

export interface FloorplanSearch {
  readonly problem: FloorplanProblem;
  readonly seed: number;
  readonly effort: keyof typeof EFFORTS;
}

const EFFORTS = { fast: 0.2, default: 1, high: 5 };

/** The shapes of a soft block and of a cut: few while searching, and many for the result. */
const COARSE = { samples: 9, lengths: 4, mostShapes: 16 };
const FINE = { samples: 513, lengths: 64, mostShapes: 2048 };

/** The moves for hard blocks without wires: so many for each pair, within these bounds. */
const MOVES_PER_PAIR = 3000;
const MOST_MOVES = 1_600_000;
const LEAST_MOVES_PER_BLOCK = 5000;
/** A move takes as long again for so many pins, and this much longer if the blocks are soft. */
const PINS_PER_MOVE = 700;
const SOFT_SLOWNESS = 2;

/** Past so many moves, several runs do better than a longer one. */
const longRunOf = (blockCount: number): number => blockCount * Math.min(12_000, 400 * blockCount);

/** Temperatures are in mean areas of a block. A short run starts cooler, to keep more of its start. */
const HOT = 0.25;
const COLD = 0.01;
const STEPS = 60;
/** Fewer blocks than this have few good floorplans, far apart, and freeze at a higher temperature. */
const FEW_BLOCKS = 36;
/** The share of the heat with which a floorplan is mended, and not made anew. */
const MENDING = 0.25;

interface Found {
  readonly sizing: Sizing;
  readonly verdict: Verdict;
}

/**
 * Anneals a slicing tree (after Wong and Liu, "A new algorithm for floorplan design"). The result
 * reaches past the outline if no floorplan was found within it.
 */
export function searchFloorplan(
  { problem, seed, effort }: FloorplanSearch,
  budget: Budget,
): Arrangement {
  const random = new Random(seed);
  const start = new SlicingTree(problem.blocks.length, firstSlicing(problem, random));
  const searchOf = (each: FloorplanProblem): Search =>
    new Search(each, start, EFFORTS[effort], random, budget);
  const search = searchOf(problem);
  let best = search.from(start, 1);
  const { wires, outline } = problem;
  if (outline !== undefined && mayFit(problem, outline)) {
    // The outline comes before the wires: pack without them, and then shorten them within it.
    const packing = searchOf({ ...problem, wires: undefined });
    for (const heat of [MENDING, 1, 1.5]) {
      if (best.verdict.fits) break;
      let packed = packing.from(best.sizing.tree, heat);
      // Few blocks fall into the same parts, whatever their tree.
      const hasNewParts = heat === MENDING || start.blockCount > MOST_PARTS;
      if (!packed.verdict.fits && hasNewParts) packed = packing.regrouped(packed, outline);
      if (!packed.verdict.fits) continue;
      best = wires === undefined ? packed : search.from(packed.sizing.tree, MENDING);
    }
  }
  return best.sizing.arrangementOf(best.verdict.shape);
}

class Search {
  private readonly objective: Objective;
  private readonly runs: number;
  private readonly movesOfRun: number;

  constructor(
    private readonly problem: FloorplanProblem,
    first: SlicingTree,
    effort: number,
    private readonly random: Random,
    private readonly budget: Budget,
  ) {
    this.objective = new Objective(problem, this.sizingOf(first, COARSE));
    const moves = effort * movesFor(problem);
    const longRun = longRunOf(first.blockCount);
    this.runs = first.blockCount === 1 ? 0 : Math.max(1, Math.floor(moves / longRun));
    this.movesOfRun = moves / this.runs;
  }

  /** The best of some runs from a tree, and of that tree. */
  from(start: SlicingTree, heat: number): Found {
    const runs = Array.from({ length: this.runs }, () => this.anneal(start, heat));
    return this.bestOf([start, ...runs]);
  }

  /** Another slicing of a floorplan's parts that fits the outline, or else that floorplan. */
  regrouped(found: Found, outline: Shape): Found {
    const sizing = this.sizingOf(found.sizing.tree, COARSE);
    const slicing = regroup(sizing, this.problem.blocks.map(areaOf), outline, this.budget);
    if (slicing === undefined) return found;
    return this.bestOf([new SlicingTree(sizing.tree.blockCount, slicing)]);
  }

  private bestOf(trees: readonly SlicingTree[]): Found {
    let best: Found | undefined;
    for (const tree of trees) {
      for (const grain of [FINE, COARSE]) {
        const sizing = this.sizingOf(tree, grain);
        const verdict = this.objective.bestVerdictOn(sizing);
        if (best === undefined || isBetter(verdict, best.verdict)) best = { sizing, verdict };
      }
    }
    return best!;
  }

  private anneal(start: SlicingTree, heat: number): SlicingTree {
    const { problem, objective, movesOfRun, random, budget } = this;
    const { blockCount } = start;
    const hasWires = problem.wires !== undefined;
    const moves = new TreeMoves(this.sizingOf(start.clone(), COARSE), objective, hasWires);
    const fewness = Math.max(1, FEW_BLOCKS / blockCount);
    const hot = heat * HOT * Math.sqrt(fewness * Math.min(1, movesOfRun / longRunOf(blockCount)));
    const cold = COLD * (hasWires ? fewness : fewness ** 1.5);
    const mostRange = Math.log2(blockCount) + 2;
    const schedule: Schedule = {
      hot: Math.max(hot, cold) / blockCount,
      cold: cold / blockCount,
      steps: STEPS,
      acceptance: 0.1,
      leastRange: hasWires ? 3 : mostRange,
      mostRange,
    };
    for (let stage = firstStage(schedule); stage.step < STEPS;) {
      const tally = holdTemperature(moves, stage, Math.ceil(movesOfRun / STEPS), random, budget);
      stage = nextStage(schedule, stage, tally);
    }
    return moves.best;
  }

  private sizingOf(tree: SlicingTree, { samples, lengths, mostShapes }: typeof COARSE): Sizing {
    const { blocks, rotates } = this.problem;
    const sides = fixedLengthsOf(this.problem, lengths);
    const functions = blocks.map((block) => shapeFunctionOf(block, rotates, samples, sides));
    return new Sizing(tree, functions, mostShapes);
  }
}

function movesFor({ blocks, wires }: FloorplanProblem): number {
  const { length } = blocks;
  const soft = blocks.filter((block) => isSoft(block) && block.leastRatio < block.mostRatio);
  const pins = wires === undefined ? 0 : pinCountOf(wires.graph);
  const slowness = 1 + (SOFT_SLOWNESS * soft.length) / length + pins / PINS_PER_MOVE;
  const most = Math.max(MOST_MOVES, LEAST_MOVES_PER_BLOCK * length) / slowness;
  return Math.min(most, MOVES_PER_PAIR * length ** 2);
}

import type { Budget } from '../../budget';
import { Random } from '../../random';
import { repackPads } from '../pads/reassign';
import { clamp } from '../positions';
import { copyOf, movableCellsOf } from '../problem';
import { pullsOf, type Stage, stagesOf } from '../quadratic/global';
import { givePositions, type Level, netlistLevel, takePositions } from '../quadratic/levels';
import { Spreader } from '../quadratic/spreader';
import { FreeSpace } from '../rows/free-space';
import { pitchOf } from '../thermal/stack';
import type { HeatField } from './heat-field';
import { dealToLayers, problemOfLayer } from './layers';
import { Lifter } from './lifter';
import type { PlacingInput, StackedPlacement } from './placement';

/** Between two solutions for the temperatures, and two moves of the pads. */
const STEPS_IN_ROUND = 5;
/** Once each cell has its layer. */
const SETTLING = { from: 0.05, to: 10, steps: 40 };

/**
 * Force-directed placement in a stack (Goplen and Sapatnekar). Nets, overlap and heat act on the
 * cells along all three axes. Then they are dealt to layers by height, and settle in each.
 */
export class StackSpreading {
  private readonly placement: StackedPlacement;
  /** Of each object above layer 0, in µm. */
  private readonly z: Float64Array;
  private readonly random: Random;

  constructor(
    private readonly input: PlacingInput,
    private readonly field: HeatField | undefined,
    private readonly budget: Budget,
  ) {
    this.z = new Float64Array(input.start.x.length);
    this.placement = { ...copyOf(input.start), layer: new Int32Array(this.z.length) };
    this.random = new Random(input.options.seed);
  }

  run(): StackedPlacement {
    const { placement, z, random } = this;
    const { problem, stack } = this.input;
    const cells = movableCellsOf(problem);
    if (cells.length === 0) return placement;
    // Before any work, this refuses cells that cannot fit.
    dealToLayers(problem, cells, stack.layers);
    for (const cell of cells) z[cell] = random.fraction() * (stack.layers - 1) * pitchOf(stack);
    for (const stage of stagesOf(problem, random)) this.spread(stage);
    cells.sort((one, other) => z[one] - z[other]);
    placement.layer.set(dealToLayers(problem, cells, stack.layers));
    if (stack.layers > 1) this.settle();
    return placement;
  }

  private spread(stage: Stage): void {
    const { placement, z, random } = this;
    const { problem, stack, options } = this.input;
    const level = seenFromAbove(stage.level, stack.layers);
    takePositions(level, placement);
    const spreader = new Spreader(level, problem.core, new FreeSpace(problem), random);
    const lifter = new Lifter(level, problem.core, stack, random);
    level.nodes.forEach((node, object) => (lifter.z[node] = z[object]));
    for (const pulls of roundsOf(pullsOf(stage, options.effort))) {
      this.field?.update(placement);
      const forces = this.field?.forcesOn(level, placement);
      for (const pull of pulls) {
        this.budget.spend(level.netNodes.length);
        spreader.step(pull, forces);
        if (stack.layers > 1) lifter.step(pull * spreader.unitStrength, forces?.[2]);
      }
      givePositions(level, placement);
      level.nodes.forEach((node, object) => {
        z[object] = lifter.z[node];
        placement.layer[object] = clamp(
          Math.round(z[object] / pitchOf(stack)),
          0,
          stack.layers - 1,
        );
      });
      if (options.movesPads) repackPads(problem, placement);
      takePositions(level, placement);
    }
  }

  /** The layers take steps in turn, each with the others held still. */
  private settle(): void {
    const { placement, random } = this;
    const { problem, stack, options } = this.input;
    const sheets = Array.from({ length: stack.layers }, (_, layer) => {
      const flat = problemOfLayer(problem, placement, layer);
      const level = netlistLevel(flat);
      if (level.count === 0) return [];
      takePositions(level, placement);
      return { level, spreader: new Spreader(level, flat.core, new FreeSpace(flat), random) };
    }).flat();
    for (const pulls of roundsOf(pullsOf(SETTLING, options.effort))) {
      this.field?.update(placement);
      const forces = sheets.map(({ level }) => this.field?.forcesOn(level, placement));
      for (const pull of pulls) {
        sheets.forEach(({ level, spreader }, index) => {
          this.budget.spend(level.netNodes.length);
          takePositions(level, placement);
          // A spreader's pull is measured against all nets, of which a layer has only its share.
          spreader.step(pull / sheets.length, forces[index]);
          givePositions(level, placement);
        });
      }
      if (options.movesPads) repackPads(problem, placement);
    }
  }
}

/** A node fills only one of the layers above its footprint. */
function seenFromAbove(level: Level, layers: number): Level {
  const shrunk = (sizes: Float64Array): Float64Array =>
    sizes.map((size) => size / Math.sqrt(layers));
  return { ...level, widths: shrunk(level.widths), heights: shrunk(level.heights) };
}

function roundsOf(pulls: readonly number[]): number[][] {
  return Array.from({ length: Math.ceil(pulls.length / STEPS_IN_ROUND) }, (_, round) =>
    pulls.slice(round * STEPS_IN_ROUND, (round + 1) * STEPS_IN_ROUND),
  );
}

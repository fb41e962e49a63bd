import {
  firstStage,
  holdTemperature,
  type Moves,
  nextStage,
  type Schedule,
  type Stage,
} from '../../annealer';
import type { Budget } from '../../budget';
import { Random } from '../../random';
import { wholeOf } from '../annealing/band';
import { Floor } from '../annealing/floor';
import { LegalMoves } from '../annealing/legal-moves';
import { padsCanFloat, type Shore, shoreOf } from '../annealing/shore';
import { reassignPads } from '../pads/reassign';
import { putOnSite, rectangleOf } from '../positions';
import { outlineOf, type PlacementProblem, type Rectangle } from '../problem';
import { quenchAfter } from '../rows/improve';
import { copyOfStacked } from './layers';
import { Ledger, type Objective } from './ledger';
import type { StackedPlacement, StackingInput } from './placement';

/** The moves between layers at each temperature, for each one within a layer. */
const GLOBAL_SHARE = 0.5;

/** What is annealed, beside the wires and vias. */
export interface Aim {
  readonly objective?: Objective;
  /** Cells that are to be offered the layer below, before the other moves of each temperature. */
  readonly sinkers?: (placement: StackedPlacement) => number[];
}

/**
 * Two-level annealing (Kureychik and Kulakov): at each temperature, *global* moves exchange cells
 * between two layers, and *local* ones move them within their own. All keep the rows legal.
 */
export class StackAnnealer {
  readonly ledger: Ledger;
  private readonly floor: Floor;
  private readonly moves: LegalMoves;

  constructor(
    private readonly input: StackingInput,
    private readonly start: StackedPlacement,
    private readonly aim: Aim,
    shore?: Shore,
  ) {
    const { problem, stack } = input;
    const tall = tallProblemOf(problem, stack.layers);
    const height = problem.core.rows * problem.core.rowHeight;
    const y = start.y.map((own, object) => own + start.layer[object] * height);
    this.ledger = new Ledger(input, start, aim.objective, shore);
    this.floor = new Floor(tall, { x: start.x, y }, wholeOf(tall.core), this.ledger);
    this.moves = new LegalMoves(tall.core, this.floor, this.ledger);
  }

  anneal(schedule: Schedule, random: Random, budget: Budget): void {
    const { floor } = this;
    const local: Moves = {
      attempt: (range, allowance) => {
        const cell = floor.nextCell();
        return this.attempt(cell, this.layerOf(cell), range, allowance, random);
      },
    };
    for (let stage = firstStage(schedule); stage.step < schedule.steps && !budget.exhausted;) {
      this.aim.objective?.refresh?.(() => this.placement());
      if (this.input.stack.layers > 1) this.moveGlobally(stage, random, budget);
      const tally = holdTemperature(local, stage, floor.mobile.length, random, budget);
      stage = nextStage(schedule, stage, tally);
    }
  }

  placement(): StackedPlacement {
    const { floor } = this;
    const { problem } = this.input;
    const placement = copyOfStacked(this.start);
    for (const cell of floor.mobile) {
      const site = floor.siteAt(floor.rows[cell], floor.spots[cell]);
      putOnSite(problem, placement, cell, floor.rows[cell] % problem.core.rows, site);
      placement.layer[cell] = this.layerOf(cell);
    }
    return placement;
  }

  private moveGlobally(stage: Stage, random: Random, budget: Budget): void {
    const { mobile } = this.floor;
    const { layers } = this.input.stack;
    const sinkers = this.aim.sinkers?.(this.placement()) ?? [];
    const count = sinkers.length + Math.ceil(GLOBAL_SHARE * mobile.length);
    const global: Moves = {
      attempt: (range, allowance) => {
        const sinker = sinkers.pop();
        const cell = sinker ?? mobile[random.below(mobile.length)];
        const own = this.layerOf(cell);
        const layer = sinker === undefined ? otherLayer(own, layers, random) : Math.max(0, own - 1);
        return this.attempt(cell, layer, range, allowance, random);
      },
    };
    holdTemperature(global, stage, count, random, budget);
  }

  /** Draws a spot near the cell, and tries the one straight above or below it in `layer`. */
  private attempt(
    cell: number,
    layer: number,
    range: number,
    allowance: number,
    random: Random,
  ): boolean {
    const { window } = this.moves;
    const { rows } = this.input.problem.core;
    const own = this.layerOf(cell);
    if (!window.draw(cell, range, random) || ((window.row / rows) | 0) !== own) return false;
    window.row += (layer - own) * rows;
    window.spot += (layer - own) * rows * this.floor.stride;
    return this.moves.attemptDrawn(cell, allowance, random);
  }

  private layerOf(cell: number): number {
    return (this.floor.rows[cell] / this.input.problem.core.rows) | 0;
  }
}

/** Mostly a neighbour. */
function otherLayer(own: number, layers: number, random: Random): number {
  const word = random.word();
  if ((word & 6) === 0) return (own + 1 + random.below(layers - 1)) % layers;
  return own === 0 || (word & 1 && own < layers - 1) ? own + 1 : own - 1;
}

/** Anneals and quenches a legal placement. Macros stay. `aimAt` is asked at the start of each. */
export function annealStack(
  input: StackingInput,
  placement: StackedPlacement,
  schedule: Schedule,
  aimAt: (placement: StackedPlacement) => Aim,
  budget: Budget,
): StackedPlacement {
  const { problem, options } = input;
  const random = new Random(options.seed);
  for (const pass of [schedule, quenchAfter(schedule)]) {
    const floats = pass === schedule && options.movesPads && padsCanFloat(problem);
    const shore = floats ? shoreOf(problem) : undefined;
    const annealer = new StackAnnealer(input, placement, aimAt(placement), shore);
    annealer.anneal(pass, random, budget);
    placement = annealer.placement();
    if (options.movesPads) reassignPads(problem, placement, budget);
  }
  return placement;
}

/** The layers as the rows of one core. What is fixed becomes a blockage, cut to its layer. */
function tallProblemOf(problem: PlacementProblem, layers: number): PlacementProblem {
  const { core, isFixed, given } = problem;
  const { bottom, top } = outlineOf(core);
  const inLayer = (box: Rectangle, layer: number): Rectangle => ({
    ...box,
    bottom: Math.max(box.bottom, bottom) + layer * (top - bottom),
    top: Math.min(box.top, top) + layer * (top - bottom),
  });
  const blockages = Array.from({ length: layers }, (_, layer) =>
    core.blockages.map((box) => inLayer(box, layer)),
  ).flat();
  isFixed.forEach((own, object) => {
    if (own === 1) blockages.push(inLayer(rectangleOf(problem, given, object), 0));
  });
  return {
    ...problem,
    core: { ...core, rows: layers * core.rows, blockages },
    widths: problem.widths.map((width, object) => (isFixed[object] === 1 ? 0 : width)),
  };
}

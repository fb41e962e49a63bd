import type { Shore } from '../annealing/shore';
import { FINENESS, Wires } from '../annealing/wires';
import type { PlacementProblem } from '../problem';
import { pitchOf } from '../thermal/stack';
import type { StackedPlacement, StackingInput } from './placement';

/** What an annealing of a stack lowers. Its unit is a µm of wire. */
export interface Objective {
  /** Moves a cell on trial, at most once in each. */
  move(cell: number, x: number, y: number, layer: number): void;
  /** What the trial adds, if it adds this much to the weighted wires and vias. */
  change(wireChange: number): number;
  endTrial(isKept: boolean): void;
  /** Between two temperatures. */
  refresh?(placement: () => StackedPlacement): void;
}

/**
 * Prices the moves of cells in a stack, by difference. They come in the steps of `Wires`, with the
 * layers laid out one above the other like the rows of one tall core.
 */
export class Ledger {
  readonly stepX: number;
  readonly stepY: number;
  /** The sum of what the kept moves added to the objective. */
  totalChange = 0;
  private readonly problem: PlacementProblem;
  private readonly layerCount: number;
  private readonly viaLength: number;
  private readonly wires: Wires;
  private readonly layers: Int32Array;
  /** For each net, its pins in each layer. */
  private readonly pinCounts: Int32Array;
  /** For each cell that changes layer on trial: its number, and the layer that it left. */
  private readonly lifted: number[] = [];
  private viaChange = 0;

  constructor(
    { problem, stack }: StackingInput,
    placement: StackedPlacement,
    private readonly objective?: Objective,
    shore?: Shore,
  ) {
    const { netCount, netStart, netCells } = problem.graph;
    this.problem = problem;
    this.layerCount = stack.layers;
    this.viaLength = pitchOf(stack);
    this.wires = new Wires(problem, placement, shore);
    this.stepX = this.wires.stepX;
    this.stepY = this.wires.stepY;
    this.layers = placement.layer.slice();
    this.pinCounts = new Int32Array(netCount * stack.layers);
    for (let net = 0; net < netCount; net++) {
      for (let pin = netStart[net]; pin < netStart[net + 1]; pin++)
        this.pinCounts[net * stack.layers + this.layers[netCells[pin]]]++;
    }
  }

  move(cell: number, x: number, tallY: number): void {
    const { left, bottom, rows } = this.problem.core;
    const layer = ((tallY >> FINENESS) / rows) | 0;
    const y = tallY - ((layer * rows) << FINENESS);
    this.wires.move(cell, x, y);
    this.objective?.move(cell, left + x * this.stepX, bottom + y * this.stepY, layer);
    if (layer === this.layers[cell]) return;
    this.lifted.push(cell, this.layers[cell]);
    this.viaChange += this.lift(cell, layer);
  }

  /** Keeps the trial if it adds less than `allowance`, and tells whether it did. */
  settle(allowance: number): boolean {
    const { wires, objective, lifted } = this;
    const wireChange = wires.change() + this.viaChange * this.viaLength;
    const change = objective ? objective.change(wireChange) : wireChange;
    const isKept = change < allowance;
    objective?.endTrial(isKept);
    if (isKept) {
      wires.keep();
      this.totalChange += change;
    } else wires.undo();
    while (lifted.length > 0) {
      const layer = lifted.pop()!;
      const cell = lifted.pop()!;
      if (!isKept) this.lift(cell, layer);
    }
    this.viaChange = 0;
    return isKept;
  }

  /** Returns the vias that this adds, each times the weight of its net. */
  private lift(cell: number, layer: number): number {
    const { pinCounts, layerCount } = this;
    const { graph, netWeights } = this.problem;
    let added = 0;
    for (let pin = graph.cellStart[cell]; pin < graph.cellStart[cell + 1]; pin++) {
      const net = graph.cellNets[pin];
      const first = net * layerCount;
      const before = this.spanFrom(first);
      pinCounts[first + this.layers[cell]]--;
      pinCounts[first + layer]++;
      added += netWeights[net] * (this.spanFrom(first) - before);
    }
    this.layers[cell] = layer;
    return added;
  }

  private spanFrom(first: number): number {
    let lowest = first;
    let highest = first + this.layerCount - 1;
    while (this.pinCounts[lowest] === 0) lowest++;
    while (this.pinCounts[highest] === 0) highest--;
    return highest - lowest;
  }
}

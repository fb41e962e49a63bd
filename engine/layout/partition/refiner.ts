import { GainBuckets } from './gain-buckets';
import type { Hypergraph } from './hypergraph';

/** What a bisection must keep to. */
export interface Constraints {
  /** The most that each side may weigh. */
  readonly capacities: readonly [number, number];
  /** With 2, cells 0 and 1 weigh nothing and stay on the sides of those numbers. */
  readonly terminalCount: 0 | 2;
}

/**
 * Improves bisections in passes. A pass moves each cell at most once, even for the worse, and then
 * keeps the best prefix of its steps. One instance serves any graphs up to its size.
 */
export abstract class Refiner {
  /** The weight of the nets that are cut, and by how much a side is too heavy. */
  cut = 0;
  excess = 0;
  protected readonly buckets: GainBuckets;
  /** The cells of net `n` on side `s`, at `2n + s`. */
  protected readonly counts: Int32Array;
  /** For each side, its weight less its capacity. */
  protected readonly overloads = new Int32Array(2);
  protected graph!: Hypergraph;
  protected sides!: Uint8Array;
  protected abstract readonly mostPasses: number;
  private readonly locked: Uint8Array;
  private readonly moves: Int32Array;
  private moveCount = 0;
  private terminalCount = 0;
  private mostGain = 0;

  constructor(mostCells: number, mostNets: number) {
    this.buckets = new GainBuckets(mostCells);
    this.locked = new Uint8Array(mostCells);
    this.moves = new Int32Array(mostCells);
    this.counts = new Int32Array(2 * mostNets);
  }

  /**
   * Changes `sides` so that neither side weighs more than its capacity, and then so that the cut is
   * light. From a lopsided start this grows the lighter side greedily.
   */
  refine(graph: Hypergraph, sides: Uint8Array, constraints: Constraints): void {
    this.load(graph, sides, constraints);
    for (let pass = 0; pass < this.mostPasses; pass++) if (!this.runPass()) break;
  }

  /** Takes up a bisection, and finds its `cut` and `excess`. */
  load(graph: Hypergraph, sides: Uint8Array, { capacities, terminalCount }: Constraints): void {
    this.graph = graph;
    this.sides = sides;
    this.terminalCount = terminalCount;
    this.mostGain = greatestGain(graph, terminalCount);
    const { overloads } = this;
    overloads[0] = -capacities[0];
    overloads[1] = -capacities[1];
    for (let cell = 0; cell < graph.cellCount; cell++) {
      if (cell < terminalCount) sides[cell] = cell;
      overloads[sides[cell]] += graph.cellWeights[cell];
    }
    this.excess = Math.max(0, overloads[0], overloads[1]);
    this.countPins();
  }

  /** Frees all cells but the terminals. */
  beginPass(): void {
    const { cellCount, cellStart, cellNets, netWeights } = this.graph;
    const { sides, counts, buckets, locked } = this;
    buckets.reset(this.mostGain);
    locked.fill(1, 0, this.terminalCount);
    this.moveCount = 0;
    for (let cell = this.terminalCount; cell < cellCount; cell++) {
      const side = sides[cell];
      let gain = 0;
      for (let pin = cellStart[cell], end = cellStart[cell + 1]; pin < end; pin++) {
        const net = cellNets[pin];
        if (counts[2 * net + side] === 1) gain += netWeights[net];
        if (counts[2 * net + 1 - side] === 0) gain -= netWeights[net];
      }
      locked[cell] = 0;
      buckets.insert(cell, side, gain);
    }
  }

  /** Makes the next move or moves of a pass, and tells if there were any. */
  abstract step(): boolean;

  /** A pass gives up after this many moves in a row without a new best. */
  protected abstract patience(): number;

  /** The side with less room to spare. */
  protected get fullerSide(): number {
    return this.overloads[1] > this.overloads[0] ? 1 : 0;
  }

  private countPins(): void {
    const { netCount, netStart, netCells, netWeights } = this.graph;
    const { sides, counts } = this;
    let cut = 0;
    for (let net = 0; net < netCount; net++) {
      const end = netStart[net + 1];
      let ones = 0;
      for (let pin = netStart[net]; pin < end; pin++) ones += sides[netCells[pin]];
      const zeros = end - netStart[net] - ones;
      counts[2 * net] = zeros;
      counts[2 * net + 1] = ones;
      if (zeros > 0 && ones > 0) cut += netWeights[net];
    }
    this.cut = cut;
  }

  /** Tells whether the pass has improved anything. */
  private runPass(): boolean {
    this.beginPass();
    const patience = this.patience();
    let { cut, excess } = this;
    let keptCount = 0;
    while (this.moveCount - keptCount < patience && this.step()) {
      if (this.excess < excess || (this.excess === excess && this.cut < cut)) {
        ({ cut, excess } = this);
        keptCount = this.moveCount;
      }
    }
    while (this.moveCount > keptCount) this.undo(this.moves[--this.moveCount]);
    this.cut = cut;
    this.excess = excess;
    return keptCount > 0;
  }

  /** Gains change only on a net that has at most one other cell on a side. */
  protected move(cell: number): void {
    const { cellStart, cellNets, netWeights } = this.graph;
    const { counts } = this;
    const from = this.sides[cell];
    this.buckets.remove(cell, from);
    this.locked[cell] = 1;
    this.moves[this.moveCount++] = cell;
    this.flip(cell);
    this.cut -= this.buckets.gains[cell];
    this.excess = Math.max(0, this.overloads[0], this.overloads[1]);
    for (let pin = cellStart[cell], end = cellStart[cell + 1]; pin < end; pin++) {
      const net = cellNets[pin];
      const staying = --counts[2 * net + from];
      const waiting = counts[2 * net + 1 - from]++;
      if (staying > 1 && waiting > 1) continue;
      const weight = netWeights[net];
      const stayingChange = (waiting === 0 ? weight : 0) + (staying === 1 ? weight : 0);
      const waitingChange = (waiting === 1 ? -weight : 0) - (staying === 0 ? weight : 0);
      this.changeGains(net, from, stayingChange, waitingChange);
    }
  }

  private changeGains(net: number, side: number, onSide: number, onOtherSide: number): void {
    const { netStart, netCells } = this.graph;
    const { buckets, sides, locked } = this;
    for (let pin = netStart[net], end = netStart[net + 1]; pin < end; pin++) {
      const cell = netCells[pin];
      const change = sides[cell] === side ? onSide : onOtherSide;
      if (change === 0 || locked[cell] === 1) continue;
      buckets.remove(cell, sides[cell]);
      buckets.insert(cell, sides[cell], buckets.gains[cell] + change);
    }
  }

  private undo(cell: number): void {
    const { cellStart, cellNets } = this.graph;
    const from = this.sides[cell];
    this.flip(cell);
    for (let pin = cellStart[cell], end = cellStart[cell + 1]; pin < end; pin++) {
      this.counts[2 * cellNets[pin] + from]--;
      this.counts[2 * cellNets[pin] + 1 - from]++;
    }
  }

  private flip(cell: number): void {
    const weight = this.graph.cellWeights[cell];
    this.overloads[this.sides[cell]] -= weight;
    this.overloads[(this.sides[cell] ^= 1)] += weight;
  }
}

function greatestGain(graph: Hypergraph, firstCell: number): number {
  const { cellCount, cellStart, cellNets, netWeights } = graph;
  let greatest = 0;
  for (let cell = firstCell; cell < cellCount; cell++) {
    let sum = 0;
    for (let pin = cellStart[cell], end = cellStart[cell + 1]; pin < end; pin++) {
      sum += netWeights[cellNets[pin]];
    }
    if (sum > greatest) greatest = sum;
  }
  return greatest;
}

import { NONE } from '../../netlist/circuit';
import { GainBuckets } from './gain-buckets';
import type { Hypergraph } from './hypergraph';

const MOST_PASSES = 4;
/** A pass gives up after this many moves in a row without a new best, or fewer in a small graph. */
const MOST_FRUITLESS_MOVES = 100;

/**
 * Improves bisections by moving one cell at a time (Fiduccia and Mattheyses, "A linear-time
 * heuristic for improving network partitions"). One instance serves any graphs up to its size.
 */
export class FiducciaMattheyses {
  /** After `refine`: the weight of the nets that are cut, and by how much a side is too heavy. */
  cut = 0;
  excess = 0;
  private readonly buckets: GainBuckets;
  private readonly locked: Uint8Array;
  private readonly moves: Int32Array;
  /** The cells of net `n` on side `s`, at `2n + s`. */
  private readonly counts: Int32Array;
  private readonly weights = new Int32Array(2);
  private graph!: Hypergraph;
  private sides!: Uint8Array;
  private capacity = 0;

  constructor(mostCells: number, mostNets: number) {
    this.buckets = new GainBuckets(mostCells);
    this.locked = new Uint8Array(mostCells);
    this.moves = new Int32Array(mostCells);
    this.counts = new Int32Array(2 * mostNets);
  }

  /**
   * Changes `sides` so that neither side weighs more than `capacity`, and then so that the cut is
   * light. From a lopsided start this grows the lighter side greedily.
   */
  refine(graph: Hypergraph, sides: Uint8Array, capacity: number): void {
    this.graph = graph;
    this.sides = sides;
    this.capacity = capacity;
    this.countPins();
    const mostGain = greatestGain(graph);
    for (let pass = 0; pass < MOST_PASSES; pass++) {
      this.fillBuckets(mostGain);
      if (!this.runPass()) break;
    }
  }

  private countPins(): void {
    const { cellCount, netCount, netStart, netCells, netWeights, cellWeights } = this.graph;
    const { sides, counts, weights } = this;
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
    weights[0] = weights[1] = 0;
    for (let cell = 0; cell < cellCount; cell++) weights[sides[cell]] += cellWeights[cell];
    this.cut = cut;
    this.excess = this.presentExcess();
  }

  private presentExcess(): number {
    return Math.max(0, this.weights[0] - this.capacity, this.weights[1] - this.capacity);
  }

  private fillBuckets(mostGain: number): void {
    const { cellCount, cellStart, cellNets, netWeights } = this.graph;
    const { sides, counts, buckets, locked } = this;
    buckets.reset(mostGain);
    for (let cell = 0; cell < cellCount; cell++) {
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

  /** Moves each cell at most once, keeps the best prefix of the moves, and tells if it has any. */
  private runPass(): boolean {
    const patience = Math.min(MOST_FRUITLESS_MOVES, 3 + (this.graph.cellCount >> 3));
    let cut = this.cut;
    let moveCount = 0;
    let keptCount = 0;
    while (moveCount - keptCount < patience) {
      const cell = this.chooseCell();
      if (cell === NONE) break;
      cut -= this.buckets.gains[cell];
      this.move(cell);
      this.moves[moveCount++] = cell;
      const excess = this.presentExcess();
      if (excess < this.excess || (excess === this.excess && cut < this.cut)) {
        this.excess = excess;
        this.cut = cut;
        keptCount = moveCount;
      }
    }
    while (moveCount > keptCount) this.undo(this.moves[--moveCount]);
    return keptCount > 0;
  }

  /** The heavier side may always give a cell, or a tight balance would allow no move at all. */
  private chooseCell(): number {
    const { buckets, weights } = this;
    const heavier = weights[1] > weights[0] ? 1 : 0;
    const first = buckets.best(heavier);
    const second = buckets.best(1 - heavier);
    if (second === NONE || weights[heavier] + this.graph.cellWeights[second] > this.capacity) {
      return first;
    }
    return first === NONE || buckets.gains[second] > buckets.gains[first] ? second : first;
  }

  /** Gains change only on a net that has at most one other cell on a side. */
  private move(cell: number): void {
    const { cellStart, cellNets, netWeights } = this.graph;
    const { counts } = this;
    const from = this.sides[cell];
    this.buckets.remove(cell, from);
    this.locked[cell] = 1;
    this.flip(cell);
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
    this.weights[this.sides[cell]] -= weight;
    this.weights[(this.sides[cell] ^= 1)] += weight;
  }
}

function greatestGain({ cellCount, cellStart, cellNets, netWeights }: Hypergraph): number {
  let greatest = 0;
  for (let cell = 0; cell < cellCount; cell++) {
    let sum = 0;
    for (let pin = cellStart[cell], end = cellStart[cell + 1]; pin < end; pin++) {
      sum += netWeights[cellNets[pin]];
    }
    if (sum > greatest) greatest = sum;
  }
  return greatest;
}

/** Cells joined by nets. No net lists a cell twice. Weights are positive, but for a terminal's. */
export interface Hypergraph {
  readonly cellCount: number;
  readonly netCount: number;
  /** Net `n` joins the cells from `netCells[netStart[n]]` up to those of the next net. */
  readonly netStart: Int32Array;
  readonly netCells: Int32Array;
  /** The same pins, by cell. */
  readonly cellStart: Int32Array;
  readonly cellNets: Int32Array;
  readonly cellWeights: Int32Array;
  readonly netWeights: Int32Array;
}

/**
 * Builds a hypergraph net by net, in one allocation: recursive bisection makes thousands of small
 * ones. The counts of nets and pins given are upper bounds.
 */
export class HypergraphBuilder {
  /** Each is 1 unless changed. */
  readonly cellWeights: Int32Array;
  private readonly netStart: Int32Array;
  private readonly netCells: Int32Array;
  private readonly cellStart: Int32Array;
  private readonly cellNets: Int32Array;
  private readonly netWeights: Int32Array;
  /** For each cell, the last net begun that has it. */
  private readonly lastNets: Int32Array;
  private netsBegun = 1;
  private netCount = 0;
  private pinCount = 0;

  constructor(
    private readonly cellCount: number,
    mostNets: number,
    mostPins: number,
  ) {
    const words = new Int32Array(3 * cellCount + 2 * mostNets + 2 * mostPins + 2);
    let used = 0;
    const take = (length: number): Int32Array => words.subarray(used, (used += length));
    this.cellWeights = take(cellCount).fill(1);
    this.lastNets = take(cellCount);
    this.cellStart = take(cellCount + 1);
    this.netStart = take(mostNets + 1);
    this.netWeights = take(mostNets);
    this.netCells = take(mostPins);
    this.cellNets = take(mostPins);
  }

  /** The number of cells on the net under way. */
  get netSize(): number {
    return this.pinCount - this.netStart[this.netCount];
  }

  addPin(cell: number): void {
    if (this.lastNets[cell] === this.netsBegun) return;
    this.lastNets[cell] = this.netsBegun;
    this.netCells[this.pinCount++] = cell;
  }

  endNet(weight: number): void {
    this.netWeights[this.netCount] = weight;
    this.netStart[++this.netCount] = this.pinCount;
    this.netsBegun++;
  }

  dropNet(): void {
    this.pinCount = this.netStart[this.netCount];
    this.netsBegun++;
  }

  finish(): Hypergraph {
    const { cellCount, netCount, netStart, netCells, cellStart, cellNets } = this;
    for (let pin = 0; pin < this.pinCount; pin++) cellStart[netCells[pin]]++;
    for (let cell = 1; cell <= cellCount; cell++) cellStart[cell] += cellStart[cell - 1];
    for (let net = netCount - 1; net >= 0; net--) {
      for (let pin = netStart[net]; pin < netStart[net + 1]; pin++) {
        cellNets[--cellStart[netCells[pin]]] = net;
      }
    }
    const { cellWeights, netWeights } = this;
    return {
      cellCount,
      netCount,
      netStart,
      netCells,
      cellStart,
      cellNets,
      cellWeights,
      netWeights,
    };
  }
}

export const pinCountOf = (graph: Hypergraph): number => graph.netStart[graph.netCount];

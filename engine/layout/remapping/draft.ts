import type { Library } from '../../library/library';
import type { MappedCircuit } from '../../mapping/mapped-circuit';
import { NONE } from '../../netlist/circuit';
import type { Placement } from '../problem';

export interface Spot {
  readonly x: number;
  readonly y: number;
}

export const distanceBetween = (one: Spot, other: Spot): number =>
  Math.abs(one.x - other.x) + Math.abs(one.y - other.y);

/** A netlist with a place for each object of its layout. The places need not be legal. */
export interface PlacedCells {
  readonly mapped: MappedCircuit;
  readonly placement: Placement;
  /** By net, the running mean of its flow of criticality; `NaN` if it has none yet. */
  readonly urgencies: Float64Array;
}

export interface DraftCell extends Spot {
  readonly type: number;
  readonly inputs: number[];
  readonly output: number;
  /** Those beyond the first. */
  readonly otherOutputs?: readonly number[];
  readonly ancestor: number;
}

/** Placed cells under change. A new cell takes over its net, and whatever is then unread goes. */
export class Draft {
  readonly cells: DraftCell[] = [];
  readonly sinkNets: Int32Array;
  private readonly urgencies: number[];
  private readonly drivers: number[];
  private readonly aliases = new Map<number, number>();

  constructor(
    private readonly start: PlacedCells,
    library: Library,
  ) {
    const { mapped, placement } = start;
    const { types, pinStart, pins, ancestors } = mapped;
    this.sinkNets = mapped.sinkNets.slice();
    this.urgencies = [...start.urgencies];
    this.drivers = this.urgencies.map(() => NONE);
    for (let cell = 0; cell < mapped.cellCount; cell++) {
      const firstOutput = pinStart[cell] + library.cells[types[cell]].inputs.length;
      const inputs = [];
      for (let pin = pinStart[cell]; pin < firstOutput; pin++) inputs.push(pins[pin]);
      const hasOthers = pinStart[cell + 1] > firstOutput + 1;
      this.add({
        type: types[cell],
        inputs,
        output: pins[firstOutput],
        otherOutputs: hasOthers
          ? [...pins.subarray(firstOutput + 1, pinStart[cell + 1])]
          : undefined,
        ancestor: ancestors[cell],
        x: placement.x[cell],
        y: placement.y[cell],
      });
    }
  }

  addNet(urgency: number): number {
    this.drivers.push(NONE);
    return this.urgencies.push(urgency) - 1;
  }

  add(cell: DraftCell): void {
    for (const net of outputsOf(cell)) this.drivers[net] = this.cells.length;
    this.cells.push(cell);
  }

  /** The readers of a net read an earlier one instead. */
  bypass(net: number, earlier: number): void {
    this.aliases.set(net, this.resolve(earlier));
  }

  /** Cells and nets are numbered anew. */
  finish(): PlacedCells {
    const { mapped, placement } = this.start;
    const cells = this.liveCells().map((cell) => this.cells[cell]);
    const numbers = new Int32Array(this.drivers.length).fill(NONE);
    const urgencies: number[] = [];
    const number = (net: number): number => {
      if (net === NONE) return NONE;
      const own = this.resolve(net);
      if (numbers[own] === NONE) numbers[own] = urgencies.push(this.urgencies[own]) - 1;
      return numbers[own];
    };
    [0, 1].forEach(number);
    const sourceNets = mapped.sourceNets.map(number);
    for (const cell of cells) outputsOf(cell).forEach(number);
    const pins: number[] = [];
    const pinStart = new Int32Array(cells.length + 1);
    cells.forEach((cell, index) => {
      pinStart[index + 1] = pins.push(...cell.inputs.map(number), ...outputsOf(cell).map(number));
    });
    const along = (axis: keyof Spot): Float64Array =>
      new Float64Array([
        ...cells.map((cell) => cell[axis]),
        ...placement[axis].subarray(mapped.cellCount),
      ]);
    let registerCount = 0;
    return {
      mapped: {
        boundary: mapped.boundary,
        sinkNets: this.sinkNets.map(number),
        netCount: urgencies.length,
        cellCount: cells.length,
        types: new Int32Array(cells.map(({ type }) => type)),
        pinStart,
        pins: new Int32Array(pins),
        sourceNets,
        registerCells: mapped.registerCells.map((cell) => (cell === NONE ? NONE : registerCount++)),
        ancestors: new Int32Array(cells.map(({ ancestor }) => ancestor)),
      },
      placement: { x: along('x'), y: along('y') },
      urgencies: new Float64Array(urgencies),
    };
  }

  private resolve(net: number): number {
    return this.aliases.get(net) ?? net;
  }

  /** The registers, and then the logic that they and the sinks read, each cell after its drivers. */
  private liveCells(): number[] {
    const order = [...this.start.mapped.registerCells].filter((cell) => cell !== NONE);
    const isMet = new Uint8Array(this.cells.length);
    for (const cell of order) isMet[cell] = 1;
    const driverOf = (net: number): number => this.drivers[this.resolve(net)] ?? NONE;
    const read = [...this.sinkNets, ...order.flatMap((cell) => this.cells[cell].inputs)];
    // A cell that has had its drivers pushed is on the stack as a number below `NONE`.
    const stack = read.map(driverOf).reverse();
    while (stack.length > 0) {
      const cell = stack.pop()!;
      if (cell < NONE) order.push(NONE - 1 - cell);
      if (cell <= NONE || isMet[cell] === 1) continue;
      isMet[cell] = 1;
      stack.push(NONE - 1 - cell, ...this.cells[cell].inputs.map(driverOf));
    }
    return order;
  }
}

const outputsOf = ({ output, otherOutputs = [] }: DraftCell): number[] => [output, ...otherOutputs];

import { NONE } from '../../netlist/circuit';
import { enlarged } from '../../verify/sat/enlarged';
import type { MappedCircuit } from '../mapped-circuit';
import { MOST_TIE_OUTPUTS, type Tie } from '../ties';
import { CellKinds } from './cell-kinds';

/** Any other new cell has one net. */
const SPARE_TIE_NETS = 2 * MOST_TIE_OUTPUTS;

/** A mapped circuit under edit. Cells are appended and marked dead; `finish` puts them in order. */
export class NetGraph {
  cellCount = 0;
  netCount: number;
  /** By cell. A dead cell's type is `NONE`. Its input pins end where its output pins begin. */
  readonly types: Int32Array;
  readonly pinStart: Int32Array;
  readonly outputPin: Int32Array;
  readonly ancestors: Int32Array;
  /** By net: its cell or `NONE`; how many pins and sinks read it; the first of those pins. */
  readonly drivers: Int32Array;
  readonly references: Int32Array;
  readonly firstReader: Int32Array;
  readonly isAtSink: Uint8Array;
  /** By pin: its net, its cell, and its neighbours among the net's readers. */
  pins: Int32Array;
  owners: Int32Array;
  nextReader: Int32Array;
  private previousReader: Int32Array;
  /** By net: the one that took its readers. */
  private readonly successors: Int32Array;
  /** By type: the last cell without inputs. */
  private readonly tieCells = new Map<number, number>();

  constructor(
    private readonly mapped: MappedCircuit,
    readonly kinds: CellKinds,
    spareCells: number,
  ) {
    const cellRoom = mapped.cellCount + spareCells;
    const netRoom = mapped.netCount + spareCells + SPARE_TIE_NETS;
    this.netCount = mapped.netCount;
    this.types = new Int32Array(cellRoom);
    this.pinStart = new Int32Array(cellRoom + 1);
    this.outputPin = new Int32Array(cellRoom);
    this.ancestors = new Int32Array(cellRoom);
    this.drivers = new Int32Array(netRoom).fill(NONE);
    this.references = new Int32Array(netRoom);
    this.firstReader = new Int32Array(netRoom).fill(NONE);
    this.isAtSink = new Uint8Array(netRoom);
    this.successors = new Int32Array(netRoom).fill(NONE);
    this.pins = new Int32Array(2 * mapped.pins.length);
    this.owners = this.pins.slice();
    this.nextReader = this.pins.slice();
    this.previousReader = this.pins.slice();
    const { types, pins, pinStart, ancestors } = mapped;
    for (let cell = 0; cell < mapped.cellCount; cell++) {
      this.append(types[cell], ancestors[cell], pins, pinStart[cell], pinStart[cell + 1]);
    }
    for (const net of mapped.sinkNets) {
      if (net === NONE) continue;
      this.references[net]++;
      this.isAtSink[net] = 1;
    }
  }

  get spareCells(): number {
    return this.drivers.length - SPARE_TIE_NETS - this.netCount;
  }

  outputOf(cell: number): number {
    return this.pins[this.outputPin[cell]];
  }

  /** The cell that drives a net, if it is a plain function of its inputs; else `NONE`. */
  functionAt(net: number): number {
    const cell = this.drivers[net];
    return cell !== NONE && this.kinds.isFunction[this.types[cell]] ? cell : NONE;
  }

  /** Whether no logic lies before a net. */
  isSource(net: number): boolean {
    const cell = this.drivers[net];
    return cell === NONE || this.kinds.isRegister[this.types[cell]] === 1;
  }

  /** Returns the new cell's net. */
  addCell(type: number, inputs: readonly number[], ancestor: number): number {
    this.append(type, ancestor, [...inputs, this.netCount], 0, inputs.length + 1);
    return this.netCount++;
  }

  /** From the tie cell that is there, or else from a new one. */
  netOfTie({ cell: type, output }: Tie, ancestor: number): number {
    let cell = this.tieCells.get(type);
    if (cell === undefined || this.types[cell] === NONE) {
      const nets = Array.from({ length: this.kinds.outputCounts[type] }, () => this.netCount++);
      cell = this.cellCount;
      this.append(type, ancestor, nets, 0, nets.length);
    }
    return this.pins[this.outputPin[cell] + output];
  }

  /** Moves a net's readers to another, and removes the cells that nothing reads any more. */
  replace(net: number, successor: number): void {
    const { firstReader, references } = this;
    while (firstReader[net] !== NONE) {
      const pin = firstReader[net];
      this.unlink(pin);
      this.link(pin, successor);
    }
    references[successor] += references[net];
    references[net] = 0;
    this.isAtSink[successor] |= this.isAtSink[net];
    this.successors[net] = successor;
    for (const unread = [net]; unread.length > 0;) {
      const cell = this.drivers[unread.pop() ?? net];
      if (cell === NONE || !this.isUnneeded(cell)) continue;
      this.types[cell] = NONE;
      for (let pin = this.pinStart[cell]; pin < this.outputPin[cell]; pin++) {
        this.unlink(pin);
        if (references[this.pins[pin]] === 0) unread.push(this.pins[pin]);
      }
    }
  }

  finish(): MappedCircuit {
    const { mapped } = this;
    const order = this.orderCells();
    const places = new Int32Array(this.cellCount);
    const pinStart = new Int32Array(order.length + 1);
    for (let place = 0; place < order.length; place++) {
      const cell = order[place];
      places[cell] = place;
      pinStart[place + 1] = pinStart[place] + this.pinStart[cell + 1] - this.pinStart[cell];
    }
    const numbers = new Int32Array(this.netCount).fill(NONE);
    let netCount = 0;
    const numberOf = (net: number): number => {
      if (net === NONE) return NONE;
      while (this.successors[net] !== NONE) net = this.successors[net];
      return numbers[net] === NONE ? (numbers[net] = netCount++) : numbers[net];
    };
    [0, 1].forEach(numberOf);
    const sourceNets = mapped.sourceNets.map(numberOf);
    const pins = new Int32Array(pinStart[order.length]);
    for (let place = 0; place < order.length; place++) {
      const offset = this.pinStart[order[place]] - pinStart[place];
      for (let pin = pinStart[place]; pin < pinStart[place + 1]; pin++) {
        pins[pin] = numberOf(this.pins[offset + pin]);
      }
    }
    return {
      ...mapped,
      cellCount: order.length,
      types: order.map((cell) => this.types[cell]),
      ancestors: order.map((cell) => this.ancestors[cell]),
      pinStart,
      pins,
      sourceNets,
      sinkNets: mapped.sinkNets.map(numberOf),
      registerCells: mapped.registerCells.map((cell) => (cell === NONE ? NONE : places[cell])),
      netCount,
    };
  }

  private isUnneeded(cell: number): boolean {
    if (this.types[cell] === NONE || this.kinds.isRegister[this.types[cell]]) return false;
    const outputs = this.pins.subarray(this.outputPin[cell], this.pinStart[cell + 1]);
    return outputs.every((net) => this.references[net] === 0);
  }

  /** The living cells as they stand, but each combinational one after those that drive it. */
  private orderCells(): Int32Array {
    const { types, pins, outputPin, drivers, cellCount } = this;
    const order = new Int32Array(cellCount);
    const stack = new Int32Array(cellCount);
    const nextPins = this.pinStart.slice(0, cellCount);
    const isMet = new Uint8Array(cellCount);
    let count = 0;
    for (let start = 0; start < cellCount; start++) {
      if (types[start] === NONE || isMet[start]) continue;
      isMet[(stack[0] = start)] = 1;
      for (let top = 0; top >= 0;) {
        const cell = stack[top];
        if (nextPins[cell] === outputPin[cell] || this.kinds.isRegister[types[cell]]) {
          order[count++] = stack[top--];
          continue;
        }
        const driver = drivers[pins[nextPins[cell]++]];
        if (driver !== NONE && !isMet[driver]) isMet[(stack[++top] = driver)] = 1;
      }
    }
    return order.subarray(0, count);
  }

  private append(
    type: number,
    ancestor: number,
    nets: ArrayLike<number>,
    start: number,
    end: number,
  ): void {
    const cell = this.cellCount++;
    let pin = this.pinStart[cell];
    this.types[cell] = type;
    this.ancestors[cell] = ancestor;
    if (this.kinds.inputCounts[type] === 0) this.tieCells.set(type, cell);
    this.outputPin[cell] = pin + this.kinds.inputCounts[type];
    this.pinStart[cell + 1] = pin + end - start;
    if (this.pinStart[cell + 1] > this.pins.length) this.reservePins(2 * this.pinStart[cell + 1]);
    for (let index = start; index < end; index++, pin++) {
      const net = (this.pins[pin] = nets[index]);
      this.owners[pin] = cell;
      if (net === NONE) continue;
      if (pin < this.outputPin[cell]) this.link(pin, net);
      else this.drivers[net] = cell;
    }
  }

  private reservePins(count: number): void {
    this.pins = enlarged(this.pins, count);
    this.owners = enlarged(this.owners, count);
    this.nextReader = enlarged(this.nextReader, count);
    this.previousReader = enlarged(this.previousReader, count);
  }

  private link(pin: number, net: number): void {
    const next = this.firstReader[net];
    this.pins[pin] = net;
    this.nextReader[pin] = next;
    this.previousReader[pin] = NONE;
    if (next !== NONE) this.previousReader[next] = pin;
    this.firstReader[net] = pin;
    this.references[net]++;
  }

  private unlink(pin: number): void {
    const next = this.nextReader[pin];
    const previous = this.previousReader[pin];
    if (next !== NONE) this.previousReader[next] = previous;
    if (previous === NONE) this.firstReader[this.pins[pin]] = next;
    else this.nextReader[previous] = next;
    this.references[this.pins[pin]]--;
  }
}

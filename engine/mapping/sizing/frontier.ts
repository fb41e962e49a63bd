import { NONE } from '../../netlist/circuit';
import { FALL, RISE } from '../../timing/edge-arcs';
import { growth, softMax } from './flows';

/** A pin of a cell, or a sink. */
export interface Reader {
  net: number;
  readonly capacitance: number;
  /** For each edge, the time from here to the ends, less the time that they are required at. */
  readonly rise: number;
  readonly fall: number;
  /** A clock's pin, which is never put behind a buffer. */
  readonly isClock: boolean;
}

/** A net as a sweep sees it. Times are in units of the temperature, and include the weighted slew. */
export class Net {
  /** When each edge arrives, and how much a unit of load delays it. */
  rise = -Infinity;
  fall = -Infinity;
  riseResistance = 0;
  fallResistance = 0;
  riseSlew = 0;
  fallSlew = 0;
  riseLoad = 0;
  fallLoad = 0;
  /** Of its whole wire, and of the branch to each reader. */
  wireResistance = 0;
  branchResistance = 0;
  branchCapacitance = 0;
  isUneven = false;
  riseBias = 0;
  fallBias = 0;
  /** The readers that the sweep has passed, the soft maximum of their times, and their flow. */
  readers: Reader[] = [];
  riseRemaining = -Infinity;
  fallRemaining = -Infinity;
  flow = 0;
  /** The other readers, their flow when the sweep began, and how much later the net is since. */
  pendingReaders = 0;
  pendingFlow = 0;
  drift = 0;
  /** Its driver has been passed, so it takes no more readers. */
  closed = false;
  listed = false;
  /** The area that goes if it loses its readers. */
  driverArea = 0;
  /** Its place among the nets of its signal, and the one that it repeats. */
  rank = 0;
  parent: number = NONE;

  constructor(
    readonly index: number,
    readonly signal: number,
  ) {}

  get isRead(): boolean {
    return this.pendingReaders > 0 || this.readers.length > 0;
  }

  arrival(edge: number): number {
    return edge === RISE ? this.rise : this.fall;
  }

  slew(edge: number): number {
    return edge === RISE ? this.riseSlew : this.fallSlew;
  }

  load(edge: number): number {
    return edge === FALL ? this.fallLoad : this.riseLoad;
  }
}

/** The sum of flows is taken anew once it has changed by this factor, before rounding eats it. */
const RESCALING = 1e6;
const ROUNDING = 1e-9;

/**
 * The nets between the cells that a backward sweep has passed and those still to come. Every path
 * crosses it once, so the logarithm of its total flow is a smooth measure of the worst lateness,
 * and one that follows each change at once.
 */
export class Frontier {
  private nets: Net[] = [];
  private total = 0;
  private peak = 1;
  /** Flows are relative to `exp(offset)`. */
  private offset: number;
  private floor: number;
  /** The total before the present cell was taken out. */
  private reference = 1;

  /** `price` is the area worth one temperature of lateness; none is paid below `enough`. */
  constructor(
    lateness: number,
    private readonly enough: number,
    private readonly price: number,
  ) {
    this.offset = Math.max(lateness, enough);
    this.floor = Math.exp(enough - this.offset);
  }

  /** What the lateness would cost, in area, with some more flow. */
  costWith(flow: number): number {
    const rest = Math.max(this.total, 0) + this.floor + ROUNDING * this.reference;
    return this.price * Math.log(rest + flow);
  }

  flowOf(lateness: number): number {
    return growth(lateness - this.offset);
  }

  /** The flow that a new reader would add to a net: its own, and by slowing the others. */
  flowOfReading(net: Net, capacitance: number, rise: number, fall: number): number {
    const riseDelay = net.riseResistance * capacitance;
    const fallDelay = net.fallResistance * capacitance;
    const own = this.flowOf(net.rise + riseDelay + rise) + this.flowOf(net.fall + fallDelay + fall);
    return own + this.flowOfOthers(net) * (growth((riseDelay + fallDelay) / 2) - 1);
  }

  flowOfOthers(net: Net): number {
    if (net.pendingReaders === 0 || net.pendingFlow <= 0) return net.flow;
    return net.flow + net.pendingFlow * growth(net.drift) * this.reference;
  }

  addReader(net: Net, reader: Reader): void {
    reader.net = net.index;
    net.readers.push(reader);
    net.riseRemaining = softMax(net.riseRemaining, reader.rise);
    net.fallRemaining = softMax(net.fallRemaining, reader.fall);
    this.addLoad(net, reader.capacitance);
  }

  /** Gives a net these readers in place of all that it has. */
  replaceReaders(net: Net, readers: readonly Reader[]): void {
    const load = net.readers.reduce((sum, { capacitance }) => sum + capacitance, 0);
    net.readers = [];
    net.riseRemaining = net.fallRemaining = -Infinity;
    this.addLoad(net, -load);
    for (const reader of readers) this.addReader(net, reader);
  }

  addLoad(net: Net, capacitance: number): void {
    net.riseLoad += capacitance;
    net.fallLoad += capacitance;
    net.rise += net.riseResistance * capacitance;
    net.fall += net.fallResistance * capacitance;
    net.drift += ((net.riseResistance + net.fallResistance) / 2) * capacitance;
    this.update(net);
  }

  close(net: Net): void {
    net.closed = true;
    this.update(net);
  }

  reopen(net: Net): void {
    net.closed = false;
    this.update(net);
  }

  /** Call it between cells, when every path crosses the frontier. */
  settle(): void {
    const sum = this.total + this.floor;
    if (!(sum > this.peak / RESCALING && sum < RESCALING)) this.rescale();
    this.reference = Math.max(this.total, 0);
  }

  private update(net: Net): void {
    const isEmpty = net.closed || net.readers.length === 0;
    const flow = isEmpty
      ? 0
      : this.flowOf(net.rise + net.riseRemaining) + this.flowOf(net.fall + net.fallRemaining);
    this.total += flow - net.flow;
    this.peak = Math.max(this.peak, this.total);
    net.flow = flow;
    if (isEmpty || net.listed) return;
    net.listed = true;
    this.nets.push(net);
  }

  private rescale(): void {
    for (const net of this.nets) net.listed = !net.closed;
    this.nets = this.nets.filter(({ closed }) => !closed);
    let latest = this.enough;
    for (const net of this.nets) {
      latest = Math.max(latest, net.rise + net.riseRemaining, net.fall + net.fallRemaining);
      net.flow = 0;
    }
    if (latest > -Infinity) this.offset = latest;
    this.floor = Math.exp(this.enough - this.offset);
    this.total = this.peak = 0;
    for (const net of this.nets) this.update(net);
    this.peak += this.floor;
  }
}

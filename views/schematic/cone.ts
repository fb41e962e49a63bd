import { MOST_PINS, type Netlist } from './netlist';

/** A cone of up to so many gates is drawn whole. */
export const WHOLE_GATES = 100;
/** One that is larger is cut to so many, or to its roots. */
const CUT_GATES = 30;
const GROWN_GATES = 12;
export const MOST_GATES = 400;
/** Wide parts use up the room of several gates. */
const PINS_PER_GATE = 6;

/** `back` adds what drives a net, and `forward` what reads it. */
export type Direction = 'back' | 'forward';

/** The parts in the picture: some roots, and the logic that feeds them, back to ports and registers. */
export class Cone {
  readonly parts = new Set<number>();
  gates = 0;
  private pins = 0;
  /** The outputs of registers that are drawn as wires. Any other is a boundary. */
  private readonly opened = new Set<number>();

  constructor(
    readonly netlist: Netlist,
    readonly roots: ReadonlySet<number>,
  ) {
    const whole = this.logicBehind(roots, new Set());
    const isWhole = this.countGates(whole) <= WHOLE_GATES;
    this.fill(WHOLE_GATES, isWhole ? WHOLE_GATES : CUT_GATES);
  }

  get isFull(): boolean {
    return !this.hasRoom(MOST_GATES);
  }

  /** The gates of the whole cone that are not drawn. */
  get hiddenGates(): number {
    const whole = this.logicBehind([...this.roots, ...this.parts], new Set());
    return this.countGates(whole) - this.gates;
  }

  /** Those behind one boundary, counted up to `most`. */
  gatesBehind(net: number, most: number): number {
    return this.countGates(this.logicBehind([this.netlist.drivers[net]], this.parts, most));
  }

  /** Whether a net is drawn from its driver, or else from a boundary. */
  isWired(net: number): boolean {
    const driver = this.netlist.drivers[net];
    return this.parts.has(driver) && (!this.netlist.isRegister(driver) || this.opened.has(net));
  }

  /** The readers that a boundary after a net stands for. Logic inside the cone has no such boundary. */
  readersBeyond(net: number): number[] {
    const readers = [...new Set(this.netlist.readers[net])];
    const isEnd =
      this.opened.has(net) || !this.isWired(net) || !readers.some((part) => this.parts.has(part));
    return isEnd ? readers.filter((part) => !this.parts.has(part)) : [];
  }

  grow(net: number, direction: Direction): void {
    if (this.isFull) return;
    const most = Math.min(MOST_GATES, this.gates + GROWN_GATES);
    const { drivers, readers } = this.netlist;
    const starts = direction === 'back' ? [drivers[net]] : readers[net];
    if (direction === 'forward' || this.netlist.isRegister(drivers[net])) this.opened.add(net);
    this.add(starts.find((part) => !this.parts.has(part)) ?? drivers[net]);
    this.spread(starts, most, () => direction === 'back');
  }

  /** Adds more of a cone that was cut short, even what no boundary leads to. */
  growFurther(): void {
    const most = Math.min(MOST_GATES, this.gates + CUT_GATES);
    this.fill(most, most);
  }

  /** The roots come first, one connected piece after another, and then what feeds them. */
  private fill(mostWithRoots: number, most: number): void {
    const { roots, parts } = this;
    for (const last of this.lastRoots()) {
      this.spread([last], mostWithRoots, (part) => roots.has(part));
    }
    this.spread(roots, mostWithRoots, () => false);
    this.spread(parts, most);
    for (const root of roots) if (parts.has(root)) this.addOutputPorts(root);
  }

  /** The roots that no other reads before a register, with the critical ones first. */
  private lastRoots(): number[] {
    const { netlist, roots } = this;
    const isRead = (part: number): boolean =>
      !netlist.isRegister(part) &&
      netlist.outputsOf(part).some((net) => netlist.readers[net].some((each) => roots.has(each)));
    const rank = (part: number): number => (netlist.criticalInputs.has(part) ? 0 : 1);
    return [...roots].filter((part) => !isRead(part)).sort((a, b) => rank(a) - rank(b));
  }

  private hasRoom(most: number): boolean {
    return this.gates < most && this.pins < most * PINS_PER_GATE;
  }

  /** Adds parts breadth first, while there is room. */
  private spread(
    starts: Iterable<number>,
    most: number,
    admits: (part: number) => boolean = () => true,
  ): void {
    const queue = new Set(starts);
    for (const part of queue) {
      if (!this.parts.has(part) && !this.hasRoom(most)) return;
      this.add(part);
      for (const driver of this.logicInto(part)) if (admits(driver)) queue.add(driver);
    }
  }

  /** A part comes with the input ports that it reads. */
  private add(part: number): void {
    const { netlist, parts } = this;
    if (parts.has(part)) return;
    parts.add(part);
    if (netlist.isGate(part)) this.gates++;
    this.pins += Math.min(MOST_PINS, netlist.typeOf(part).inputs.length);
    for (const driver of this.logicInto(part)) {
      if (netlist.typeOf(driver).shape === 'input') parts.add(driver);
    }
  }

  private addOutputPorts(part: number): void {
    const { netlist } = this;
    if (netlist.isRegister(part)) return;
    for (const reader of netlist.outputsOf(part).flatMap((net) => netlist.readers[net])) {
      if (netlist.typeOf(reader).shape === 'output' && !this.isFull) this.add(reader);
    }
  }

  private logicInto(part: number): number[] {
    const { netlist } = this;
    const drivers = netlist.inputsOf(part).map((net) => netlist.drivers[net]);
    return drivers.filter((driver) => !netlist.isRegister(driver));
  }

  private logicBehind(
    starts: Iterable<number>,
    barred: ReadonlySet<number>,
    mostGates = Infinity,
  ): number[] {
    const queue = new Set(starts);
    const found: number[] = [];
    let gates = 0;
    for (const part of queue) {
      found.push(part);
      if (this.netlist.isGate(part) && ++gates >= mostGates) break;
      for (const driver of this.logicInto(part)) if (!barred.has(driver)) queue.add(driver);
    }
    return found;
  }

  private countGates(parts: readonly number[]): number {
    return parts.filter((part) => this.netlist.isGate(part)).length;
  }
}

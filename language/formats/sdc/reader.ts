import type {
  Clock,
  Constraints,
  PathEnds,
  PathException,
  PortDelay,
} from '../../../engine/timing/constraints';
import { type Finding, finding, FindingError } from '../../findings/catalogue';
import { busOf, type Definition, Interpreter } from './interpreter';
import type { Command } from './script';
import {
  type Argument,
  type Call,
  type Item,
  itemsOf,
  matchesGlob,
  nameOf,
  NotUnderstood,
  numberOf,
  textOfValue,
} from './values';

/** One bit of a port, with its terminals. An inout has both. */
export interface PortBit {
  readonly name: string;
  readonly source?: number;
  readonly sink?: number;
}

/** What one of the file's units is in ours. Absent where the library has no units. */
export interface SdcScales {
  readonly time: number;
  readonly capacitance: number;
}

export interface Sdc {
  /** The module that `current_design` names. */
  readonly design?: string;
  readonly constraints: Constraints;
  readonly clockNames: readonly string[];
  readonly warnings: readonly Finding[];
}

export const matchesPort = (pattern: string, { name }: PortBit): boolean =>
  matchesGlob(pattern, name) || matchesGlob(pattern, busOf(name));

/**
 * The constraints that a script puts on some ports. Without them it finds the faults that hold for
 * any design. Throws a `FindingError` at the first.
 */
export function readSdc(
  commands: readonly Command[],
  ports: readonly PortBit[] | undefined,
  scales: SdcScales | undefined,
): Sdc {
  return new SdcReader(ports, scales).read(commands);
}

const BOUNDS = '-min -max -rise -fall';
const PORT_DELAY = `-clock= -clock_fall -add_delay -network_latency_included -source_latency_included ${BOUNDS}`;
const PATH = '-from= -to= -setup -hold -comment=';
const PREFIXES: Readonly<Record<string, number>> = {
  f: 1e-15,
  p: 1e-12,
  n: 1e-9,
  u: 1e-6,
  m: 1e-3,
  '': 1,
};

/** Hold times are not checked. */
const isForHold = (call: Call): boolean =>
  (call.has('-min') && !call.has('-max')) || (call.has('-hold') && !call.has('-setup'));

class SdcReader {
  private design?: string;
  /** Names a clock whose port this design lacks. */
  private lastPattern = '';
  private readonly clocks: Clock[] = [];
  private readonly clockNames: string[] = [];
  private readonly delays = { source: [] as PortDelay[], sink: [] as PortDelay[] };
  private readonly inputSlews = new Map<number, number>();
  private readonly outputLoads = new Map<number, number>();
  private readonly exceptions: PathException[] = [];
  private readonly portsByName: ReadonlyMap<string, PortBit>;

  private readonly definitions: Readonly<Record<string, Definition>> = {
    current_design: [
      '',
      ({ operands: [name] }) => (this.design = name ? textOfValue(name.value) : this.design),
    ],
    set_units: [
      '-time= -capacitance= -resistance= -voltage= -current= -power=',
      (call) => this.setUnits(call),
    ],
    get_ports: ['-quiet', (call) => this.getPorts(call)],
    get_port: ['-quiet', (call) => this.getPorts(call)],
    get_clocks: [
      '-quiet',
      ({ operands }) =>
        clockItems(
          operands.flatMap((each) => this.clocksOf(each)),
          this.clockNames,
        ),
    ],
    all_clocks: ['', () => clockItems([...this.clocks.keys()], this.clockNames)],
    all_inputs: ['-no_clocks', (call) => this.allInputs(call)],
    all_outputs: ['', () => portItems((this.ports ?? []).filter(({ sink }) => sink !== undefined))],
    create_clock: ['-name= -period= -waveform= -comment=', (call) => this.createClock(call)],
    set_clock_uncertainty: ['-setup -hold', (call) => this.setUncertainty(call)],
    set_input_delay: [PORT_DELAY, (call) => this.setDelay(call, 'source')],
    set_output_delay: [PORT_DELAY, (call) => this.setDelay(call, 'sink')],
    set_input_transition: [
      BOUNDS,
      (call) => this.setFigure(call, 'source', 'time', this.inputSlews),
    ],
    set_load: [
      `-pin_load ${BOUNDS}`,
      (call) => this.setFigure(call, 'sink', 'capacitance', this.outputLoads),
    ],
    set_false_path: [PATH, (call) => this.addException(call, Infinity)],
    set_multicycle_path: [`${PATH} -end`, (call) => this.addMulticycle(call)],
    set_clock_groups: [
      '-group= -name= -comment= -asynchronous -logically_exclusive -physically_exclusive -exclusive',
      (call) => this.separateClocks(call),
    ],
  };
  private readonly interpreter = new Interpreter(this.definitions);

  constructor(
    private readonly ports: readonly PortBit[] | undefined,
    private scales: SdcScales | undefined,
  ) {
    this.portsByName = new Map(ports?.map((port) => [port.name, port]));
  }

  read(commands: readonly Command[]): Sdc {
    this.interpreter.run(commands);
    const { design, clocks, clockNames, delays, inputSlews, outputLoads, exceptions } = this;
    const [inputDelays, outputDelays] = [delays.source, delays.sink];
    const constraints = { clocks, inputDelays, outputDelays, inputSlews, outputLoads, exceptions };
    return { design, constraints, clockNames, warnings: this.interpreter.warnings };
  }

  private setUnits(call: Call): void {
    for (const [quantity, letter, ours] of [
      ['time', 's', 1e-9],
      ['capacitance', 'f', 1e-12],
    ] as const) {
      const given = call.get(`-${quantity}`);
      if (given === undefined) continue;
      const text = textOfValue(given.value);
      const unit = new RegExp(`^(\\d+\\.?\\d*)?\\s*([fpnum]?)${letter}$`).exec(text.toLowerCase());
      if (unit === null)
        throw new FindingError('invalid', given.span, `'${text}' is no unit of ${quantity}`);
      const scale = (Number(unit[1] ?? 1) * PREFIXES[unit[2]]) / ours;
      this.scales &&= { ...this.scales, [quantity]: scale };
    }
  }

  private scaled(argument: Argument, quantity: keyof SdcScales): number {
    return Number((numberOf(argument) * (this.scales?.[quantity] ?? 1)).toPrecision(12));
  }

  private notNegative(argument: Argument, quantity: keyof SdcScales): number {
    if (numberOf(argument) >= 0) return this.scaled(argument, quantity);
    throw new FindingError('invalid', argument.span, 'This cannot be negative');
  }

  private getPorts(call: Call): Item[] {
    if (call.operands.length === 0) return portItems(this.ports ?? []);
    return portItems(call.operands.flatMap((each) => this.portsOf(each, call.has('-quiet'))));
  }

  private allInputs(call: Call): Item[] {
    const left = new Set(
      call.has('-no_clocks') ? this.clocks.flatMap(({ sources = [] }) => sources) : [],
    );
    return portItems(
      (this.ports ?? []).filter(({ source }) => source !== undefined && !left.has(source)),
    );
  }

  private portsOf({ value, span }: Argument, isQuiet: boolean = false): PortBit[] {
    const { ports = [] } = this;
    return itemsOf(value).flatMap((item) => {
      const pattern = nameOf(item).replace(/\\(.)/g, '$1');
      this.lastPattern = pattern;
      const exact = this.portsByName.get(pattern);
      const found = exact ? [exact] : ports.filter((port) => matchesPort(pattern, port));
      if (found.length === 0 && !isQuiet && this.ports !== undefined) {
        this.interpreter.warnings.push(finding('constraint', span, `No port matches '${pattern}'`));
      }
      return found;
    });
  }

  private clocksOf({ value, span }: Argument): number[] {
    return itemsOf(value).flatMap((item) => {
      const found = [...this.clocks.keys()].filter((clock) =>
        matchesGlob(nameOf(item), this.clockNames[clock]),
      );
      if (found.length === 0) throw new NotUnderstood(span, `No clock matches '${nameOf(item)}'`);
      return found;
    });
  }

  private createClock(call: Call): void {
    const [given, shape] = [call.get('-period'), call.get('-waveform')];
    if (given === undefined)
      throw new FindingError('invalid', call.span, "A clock needs a '-period'");
    const period = this.scaled(given, 'time');
    if (period <= 0) throw new FindingError('invalid', given.span, 'A period must be more than 0');
    if (call.operands.length === 0 && !call.has('-name')) {
      throw new FindingError('invalid', call.span, "A clock needs a port or a '-name'");
    }
    const ports = call.operands.flatMap((each) => this.portsOf(each));
    const named = call.get('-name');
    const name = named ? textOfValue(named.value) : (ports.at(0)?.name ?? this.lastPattern);
    const sources = ports.flatMap(({ source }) => source ?? []);
    const known = this.clockNames.indexOf(name);
    const clock = known < 0 ? this.clocks.length : known;
    this.clocks[clock] = { period, sources, waveform: shape && this.waveformOf(shape, period) };
    this.clockNames[clock] = name;
  }

  private waveformOf({ value, span }: Argument, period: number): [number, number] {
    const edges = itemsOf(value).map((item) => this.scaled({ value: nameOf(item), span }, 'time'));
    if (edges.length > 2) throw new NotUnderstood(span, 'More than two edges are not understood');
    const [rise, fall] = edges;
    if (rise < fall && fall < rise + period) return [rise, fall];
    throw new FindingError(
      'invalid',
      span,
      'A waveform is a rise and then, within a period, a fall',
    );
  }

  private setUncertainty(call: Call): void {
    const [given, clocks] = call.expect('a time', 'clocks');
    const uncertainty = this.scaled(given, 'time');
    if (isForHold(call)) return;
    for (const clock of this.clocksOf(clocks))
      this.clocks[clock] = { ...this.clocks[clock], uncertainty };
  }

  private setDelay(call: Call, side: 'source' | 'sink'): void {
    const [given, ports] = call.expect('a time', 'ports');
    const delay = this.scaled(given, 'time');
    const named = call.get('-clock');
    if (isForHold(call)) return;
    const [clock] = named ? this.clocksOf(named) : [];
    if (clock === undefined) throw new NotUnderstood(call.span, "The delay has no '-clock'");
    const terminals = new Set(this.portsOf(ports).flatMap((port) => port[side] ?? []));
    // The worse of a rising and a falling edge holds for both.
    const adds = call.has('-add_delay') || call.has('-rise') !== call.has('-fall');
    const falling = call.has('-clock_fall');
    this.delays[side] = [
      ...this.delays[side].filter(({ terminal }) => adds || !terminals.has(terminal)),
      ...[...terminals].map((terminal) => ({ terminal, clock, falling, delay })),
    ];
  }

  private setFigure(
    call: Call,
    side: 'source' | 'sink',
    quantity: keyof SdcScales,
    figures: Map<number, number>,
  ): void {
    const [given, ports] = call.expect(`a ${quantity}`, 'ports');
    const figure = this.notNegative(given, quantity);
    if (isForHold(call)) return;
    const isOneEdge = call.has('-rise') !== call.has('-fall');
    for (const terminal of this.portsOf(ports).flatMap((port) => port[side] ?? [])) {
      figures.set(terminal, Math.max(figure, isOneEdge ? (figures.get(terminal) ?? 0) : 0));
    }
  }

  private addMulticycle(call: Call): void {
    const [given] = call.expect('a number of cycles');
    const cycles = numberOf(given);
    if (isForHold(call)) return;
    if (Number.isInteger(cycles) && cycles > 0) return this.addException(call, cycles);
    throw new FindingError('invalid', given.span, 'Expected a whole number of cycles, from 1');
  }

  private addException(call: Call, cycles: number): void {
    if (cycles === Infinity) call.expect();
    if (isForHold(call)) return;
    const [from, to] = [
      this.endsOf(call.all('-from'), 'source'),
      this.endsOf(call.all('-to'), 'sink'),
    ];
    if (!from && !to) throw new FindingError('invalid', call.span, "A path needs '-from' or '-to'");
    this.exceptions.push({ from, to, cycles });
  }

  /** A bare name is a clock's, if there is such a clock. */
  private endsOf(given: readonly Argument[], side: 'source' | 'sink'): PathEnds | undefined {
    if (given.length === 0) return undefined;
    const isClock = (item: Item): boolean =>
      typeof item === 'string' ? this.clockNames.includes(item) : item.kind === 'clock';
    const those = (areClocks: boolean): Argument[] =>
      given.map(({ value, span }) => ({
        value: itemsOf(value).filter((item) => isClock(item) === areClocks),
        span,
      }));
    return {
      clocks: those(true).flatMap((each) => this.clocksOf(each)),
      terminals: those(false)
        .flatMap((each) => this.portsOf(each))
        .flatMap((port) => port[side] ?? []),
    };
  }

  /** A lone group stands against all other clocks. */
  private separateClocks(call: Call): void {
    call.expect();
    const groups = call.all('-group').map((each) => this.clocksOf(each));
    if (groups.length === 1)
      groups.push([...this.clocks.keys()].filter((clock) => !groups[0].includes(clock)));
    for (const own of groups) {
      const others = groups.filter((group) => group !== own).flat();
      const [from, to] = [own, others].map((clocks) => ({ clocks, terminals: [] }));
      this.exceptions.push({ from, to, cycles: Infinity });
    }
  }
}

const portItems = (ports: readonly PortBit[]): Item[] =>
  ports.map(({ name }) => ({ kind: 'port', name }));

const clockItems = (clocks: readonly number[], names: readonly string[]): Item[] =>
  clocks.map((clock) => ({ kind: 'clock', name: names[clock] }));

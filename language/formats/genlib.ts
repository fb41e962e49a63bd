import { type Formula, substitute, variable } from '../../engine/boolean/formula';
import {
  MOST_TABLE_VARIABLES,
  tableOfFormula,
  tablesEqual,
} from '../../engine/boolean/truth-table';
import type {
  InputPin,
  Library,
  LibraryCell,
  Storage,
  TimingArc,
  UnusedCell,
} from '../../engine/library/library';
import { constantTable, linearTable } from '../../engine/library/table';
import { type Finding, finding, FindingError } from '../findings/catalogue';
import { type SourceFile, textOf } from '../source';
import { GenlibScanner, type Word } from './genlib-scanner';

/** A `PIN` or `CONTROL` line. */
interface PinLine extends Omit<TimingArc, 'input' | 'kind'> {
  readonly name: Word;
  readonly capacitance: number;
  readonly largestLoad: number;
  readonly setup?: number;
}

/** What `GATE` and `LATCH` have in common. The formula's variables are `variables`. */
interface Entry {
  readonly name: Word;
  readonly area: number;
  readonly output: Word;
  readonly formula: Formula;
  readonly variables: readonly Word[];
  readonly pins: readonly PinLine[];
}

const senses = { INV: 'negative', NONINV: 'positive', UNKNOWN: 'either' } as const;

const clockings: Record<string, { kind: Storage['kind']; inverted: boolean } | undefined> = {
  RISING_EDGE: { kind: 'flipFlop', inverted: false },
  FALLING_EDGE: { kind: 'flipFlop', inverted: true },
  ACTIVE_HIGH: { kind: 'latch', inverted: false },
  ACTIVE_LOW: { kind: 'latch', inverted: true },
  ASYNCH: undefined,
};

/** Reads SIS's library format. A cell with a fault is left out, with one finding. */
export function readGenlib(source: SourceFile): { library: Library; findings: Finding[] } {
  const scanner = new GenlibScanner(source);
  const cells = new Map<string, LibraryCell>();
  const findings: Finding[] = [];
  const unused: UnusedCell[] = [];
  while (!scanner.finished) {
    try {
      readCell(scanner, cells, unused);
    } catch (error) {
      if (!(error instanceof FindingError)) throw error;
      findings.push(error.finding);
      scanner.skipToCell();
    }
  }
  if (cells.size === 0 && findings.length + unused.length === 0) {
    const start = { file: source, start: 0, end: 0 };
    findings.push(finding('invalid', start, 'The library has no GATE or LATCH'));
  }
  const name = source.path.replace(/^.*[\\/]/, '').replace(/\.(?:gen)?lib(?:\.gz)?$/i, '');
  // The format states no units.
  const units = { area: 'units', delay: 'units' };
  return {
    library: { name, builtIn: false, format: 'genlib', units, cells: [...cells.values()], unused },
    findings,
  };
}

function readCell(
  scanner: GenlibScanner,
  cells: Map<string, LibraryCell>,
  unused: UnusedCell[],
): void {
  const isLatch = scanner.acceptKeyword('LATCH');
  if (!isLatch && !scanner.acceptKeyword('GATE')) scanner.fail("'GATE' or 'LATCH'");
  const entry = readEntry(scanner);
  const cell = isLatch ? readLatch(scanner, entry) : gateOf(entry);
  if (cell === undefined) {
    unused.push({ name: entry.name.text, reason: 'has no clock' });
    return;
  }
  const earlier = cells.get(cell.name);
  cells.set(cell.name, earlier === undefined ? cell : merge(earlier, cell, entry.name));
}

function readEntry(scanner: GenlibScanner): Entry {
  const name = scanner.field("the cell's name");
  const area = scanner.number('the area');
  if (area < 0) invalid(name, `The area of '${name.text}' is negative`);
  const output = scanner.pinName("the output's name");
  scanner.expect('=');
  const variables: Word[] = [];
  const formula = scanner.formula(variables);
  scanner.expect(';');
  const pins: PinLine[] = [];
  while (scanner.acceptKeyword('PIN')) {
    const pin = scanner.field("the pin's name");
    if (pins.some((other) => other.name.text === pin.text)) {
      invalid(pin, `'${pin.text}' has two PIN lines`);
    }
    pins.push({ name: pin, sense: scanner.choice(senses), ...readLoadAndDelays(scanner) });
  }
  return { name, area, output, formula, variables, pins };
}

function readLoadAndDelays(scanner: GenlibScanner): Omit<PinLine, 'name' | 'sense'> {
  const capacitance = scanner.number('the input load');
  const largestLoad = scanner.number('the largest load');
  const [rise, fall] = ['rise', 'fall'].map((edge) => ({
    delay: linearTable(
      scanner.number(`the ${edge} delay`),
      scanner.number(`the ${edge} delay per load`),
    ),
  }));
  return { capacitance, largestLoad, rise, fall };
}

/** The inputs: those with a line of their own in that order, then those that `PIN *` covers. */
function inputsOf({ name: cell, output, variables, pins }: Entry, state?: string): PinLine[] {
  const inputs = pins.filter(({ name }) => name.text !== '*' && name.text !== state);
  const wildcard = pins.find(({ name }) => name.text === '*');
  for (const name of variables) {
    if (name.text === state || inputs.some((pin) => pin.name.text === name.text)) continue;
    if (wildcard === undefined) invalid(name, `'${name.text}' has no PIN line in '${cell.text}'`);
    inputs.push({ ...wildcard, name });
  }
  if (inputs.some(({ name }) => name.text === output.text)) {
    invalid(output, `'${output.text}' is both an input and the output of '${cell.text}'`);
  }
  return inputs;
}

/** The one variable that is no input is the stored bit, which is numbered after them. */
function formulaOver(inputs: readonly PinLine[], { formula, variables }: Entry): Formula {
  const places = variables.map(({ text }) => inputs.findIndex(({ name }) => name.text === text));
  return substitute(formula, (index) =>
    variable(places[index] < 0 ? inputs.length : places[index]),
  );
}

function cellOf(entry: Entry, inputs: PinLine[], formula: Formula, arcs: TimingArc[]): LibraryCell {
  const limits = inputs.map(({ largestLoad }) => largestLoad).filter((load) => load > 0);
  const maxCapacitance = limits.length === 0 ? undefined : Math.min(...limits);
  return {
    name: entry.name.text,
    quoted: textOf(entry.name.span).startsWith('"'),
    area: entry.area,
    inputs: inputs.map(pinOf),
    outputs: [{ name: entry.output.text, formula, arcs, maxCapacitance }],
  };
}

function pinOf({ name, capacitance, setup }: PinLine): InputPin {
  const table = setup === undefined ? undefined : constantTable(setup);
  return {
    name: name.text,
    capacitance,
    riseCapacitance: capacitance,
    fallCapacitance: capacitance,
    setups: table && [{ rise: table, fall: table }],
  };
}

function arcOf({ sense, rise, fall }: PinLine, input: number): TimingArc {
  return { input, kind: 'combinational', sense, rise, fall };
}

function gateOf(entry: Entry): LibraryCell {
  const inputs = inputsOf(entry);
  return cellOf(entry, inputs, formulaOver(inputs, entry), inputs.map(arcOf));
}

/** Reads what follows a `LATCH`'s pins. One without a clock gives no cell. */
function readLatch(scanner: GenlibScanner, entry: Entry): LibraryCell | undefined {
  if (!scanner.acceptKeyword('SEQ')) scanner.fail("'SEQ'");
  scanner.field("the latch's input");
  const state = scanner.field("the latch's output or ANY").text;
  const clocking = scanner.choice(clockings);
  if (clocking === undefined) {
    scanner.skipToCell();
    return undefined;
  }
  if (!scanner.acceptKeyword('CONTROL')) scanner.fail("'CONTROL'");
  const name = scanner.field("the clock's name");
  const control: PinLine = { name, sense: 'either', ...readLoadAndDelays(scanner) };
  const setups = readSetups(scanner);
  const data = inputsOf(entry, state).map((pin) => ({
    ...pin,
    setup: setups.get(pin.name.text) ?? setups.get('*'),
  }));
  if ([entry.output, ...data.map((pin) => pin.name)].some(({ text }) => text === name.text)) {
    invalid(name, `'${name.text}' is both the clock and another pin of '${entry.name.text}'`);
  }
  const inputs = [...data, control];
  const { kind, inverted } = clocking;
  const arcs = kind === 'latch' ? data.map(arcOf) : [];
  arcs.push({ ...arcOf(control, data.length), kind: 'clock' });
  const clock = { input: data.length, inverted };
  return {
    ...cellOf(entry, inputs, variable(inputs.length), arcs),
    storage: { kind, nextState: formulaOver(inputs, entry), clock },
  };
}

/** By the name of a pin, or `*`. */
function readSetups(scanner: GenlibScanner): Map<string, number> {
  const setups = new Map<string, number>();
  while (scanner.acceptKeyword('CONSTRAINT')) {
    setups.set(scanner.field("the pin's name").text, scanner.number('the set-up time'));
    scanner.number('the hold time');
  }
  return setups;
}

/** A name that comes again gives another form of an output's function, or a further output. */
function merge(earlier: LibraryCell, later: LibraryCell, name: Word): LibraryCell {
  const inputs = [...earlier.inputs];
  const places = later.inputs.map((pin) => {
    const known = inputs.findIndex((other) => other.name === pin.name);
    return known >= 0 ? known : inputs.push(pin) - 1;
  });
  const [output] = later.outputs;
  const renumber = (formula: Formula): Formula =>
    substitute(formula, (index) => variable(places[index] ?? inputs.length));
  const formula = renumber(later.storage?.nextState ?? output.formula);
  const twin = earlier.outputs.find((other) => other.name === output.name);
  const clash = (): never => invalid(name, `'${name.text}' is already a different cell`);
  if (twin !== undefined) {
    const same =
      earlier.storage?.kind === later.storage?.kind &&
      earlier.storage?.clock.inverted === later.storage?.clock.inverted &&
      sameFunction(earlier.storage?.nextState ?? twin.formula, formula, inputs.length + 1);
    return same ? earlier : clash();
  }
  if (earlier.storage !== undefined || later.storage !== undefined) clash();
  const arcs = output.arcs.map((arc) => ({ ...arc, input: places[arc.input] }));
  return { ...earlier, inputs, outputs: [...earlier.outputs, { ...output, formula, arcs }] };
}

/** The forms of a cell too wide for a truth table are taken on trust. */
function sameFunction(first: Formula, second: Formula, variableCount: number): boolean {
  if (variableCount > MOST_TABLE_VARIABLES) return true;
  return tablesEqual(tableOfFormula(first, variableCount), tableOfFormula(second, variableCount));
}

function invalid(where: Word, message: string): never {
  throw new FindingError('invalid', where.span, message);
}

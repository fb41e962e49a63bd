import { not } from '../../../engine/boolean/formula';
import type {
  ByEdge,
  InputPin,
  LibraryCell,
  OutputPin,
  Storage,
} from '../../../engine/library/library';
import { type Context, Unusable } from './context';
import { CellLogic } from './logic';
import { readEnergies, readLeakage } from './power';
import type { Statement } from './syntax';
import { readArcs, readSetups } from './timing';
import { find, findAll } from './values';

/** A cell with one of these statements is beyond our model. */
const obstacles: readonly (readonly [statement: string, reason: string])[] = [
  ['clock_gating_integrated_cell', 'is a clock gate'],
  ['statetable', 'has a state table'],
  ['memory', 'is a memory'],
  ['ff_bank', 'stores several bits'],
  ['latch_bank', 'stores several bits'],
  ['bus', 'has a bus'],
  ['bundle', 'has a bundle of pins'],
];

/** A cell with one of these attributes has its function, and mapping does not choose it. */
const specialties: readonly (readonly [attribute: string, reason: string])[] = [
  ['is_level_shifter', 'is a level shifter'],
  ['is_isolation_cell', 'is an isolation cell'],
  ['always_on', 'is an always-on cell'],
  ['retention_cell', 'is a retention cell'],
  ['switch_cell_type', 'is a power switch'],
  ['pad_cell', 'is a pad'],
  ['dont_use', 'is marked dont_use'],
];

/** Why mapping must not choose a cell, if there is a reason. */
export function specialtyOf({ values }: Context, cell: Statement): string | undefined {
  return specialties.find(
    ([name]) => (values.textIn(cell, name) ?? 'false').toLowerCase() !== 'false',
  )?.[1];
}

/** Throws `Unusable` at a cell beyond our model, and a `FindingError` at a fault. */
export function readCell(context: Context, cell: Statement): LibraryCell {
  const { values } = context;
  const obstacle = obstacles.find(([name]) => find(cell, name) !== undefined);
  if (obstacle !== undefined) throw new Unusable(obstacle[1]);
  const registers = [...findAll(cell, 'ff'), ...findAll(cell, 'latch')];
  if (registers.length > 1) throw new Unusable('stores several bits');
  const pins = readPins(context, cell);
  if (pins.inout.size > 0) throw new Unusable('has a bidirectional pin');
  if (pins.output.size === 0) throw new Unusable('has no output');
  const area = values.numberIn(cell, 'area') ?? 0;
  if (area < 0) values.invalid(find(cell, 'area')!, 'The area is negative');
  const driven = new Map([...pins.output, ...pins.internal]);
  const logic = new CellLogic(values, [...pins.input.keys()], driven, registers[0]);
  const outputs = [...pins.output].map(([name, pin]) => readOutput(context, name, pin, logic));
  const storage = logic.storage([...pins.output.keys()]);
  return {
    name: values.text(cell),
    dontUse: specialtyOf(context, cell) !== undefined,
    area,
    inputs: [...pins.input].map(([name, pin]) => readInput(context, name, pin, logic, storage)),
    outputs,
    storage,
    ...readLeakage(context, cell, logic),
  };
}

type Direction = 'input' | 'output' | 'inout' | 'internal';

/** By direction, then by name, in the order of the text. */
function readPins({ values }: Context, cell: Statement): Record<Direction, Map<string, Statement>> {
  const pins: Record<Direction, Map<string, Statement>> = {
    input: new Map(),
    output: new Map(),
    inout: new Map(),
    internal: new Map(),
  };
  const names = new Set<string>();
  for (const pin of findAll(cell, 'pin')) {
    const direction = values.textIn(pin, 'direction') ?? '';
    if (!Object.hasOwn(pins, direction)) {
      values.invalid(
        find(pin, 'direction') ?? pin,
        "A pin's direction must be input, output, inout or internal",
      );
    }
    for (const name of values.words(pin)) {
      if (names.has(name)) values.invalid(pin, `The cell already has a pin '${name}'`);
      names.add(name);
      pins[direction as Direction].set(name, pin);
    }
  }
  return pins;
}

function readInput(
  context: Context,
  name: string,
  pin: Statement,
  logic: CellLogic,
  storage: Storage | undefined,
): InputPin {
  const { rise, fall } = readCapacitances(context, pin, context.defaults.inputCapacitance);
  return {
    name,
    capacitance: (rise + fall) / 2,
    riseCapacitance: rise,
    fallCapacitance: fall,
    setups: storage && readSetups(context, pin, logic.inputs, storage),
    energies: readEnergies(context, pin, logic),
  };
}

function readOutput(context: Context, name: string, pin: Statement, logic: CellLogic): OutputPin {
  const { values, scales, defaults } = context;
  const formula = logic.formulaOfPin(name);
  const floats = logic.formulaIn(pin, 'three_state');
  return {
    name,
    formula,
    enable: floats && not(floats),
    arcs: readArcs(context, pin, logic.inputs, formula),
    maxCapacitance:
      values.numberIn(pin, 'max_capacitance', scales.capacitance) ?? defaults.maxCapacitance,
    capacitance: readCapacitances(context, pin, defaults.outputCapacitance),
    energies: readEnergies(context, pin, logic),
  };
}

function readCapacitances(
  { values, scales }: Context,
  pin: Statement,
  fallback: number,
): ByEdge<number> {
  const either = values.numberIn(pin, 'capacitance', scales.capacitance) ?? fallback;
  const read = (edge: string): number => {
    const range = find(pin, `${edge}_capacitance_range`);
    const most = range && values.numbers(range, scales.capacitance).at(-1);
    return most ?? values.numberIn(pin, `${edge}_capacitance`, scales.capacitance) ?? either;
  };
  return { rise: read('rise'), fall: read('fall') };
}

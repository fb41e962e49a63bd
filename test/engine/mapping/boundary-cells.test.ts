import { expect, test } from 'vitest';
import { Budget } from '../../../engine/budget';
import { not, variable } from '../../../engine/boolean/formula';
import { genericLibrary } from '../../../engine/library/generic';
import type { Library, LibraryCell } from '../../../engine/library/library';
import { mapCells } from '../../../engine/mapping/map-cells';
import { type BoundaryRegister, NONE } from '../../../engine/netlist/circuit';
import { UNKNOWN } from '../../../engine/netlist/netlist';
import { exhaustivePatterns } from '../../../engine/verify/simulate';
import { simulateNets } from '../../../engine/verify/simulate-cells';
import { buildAig, cellNames, circuitOf, libraryOf, parseLibrary, pinsOf } from './circuits';

const patterns = exhaustivePatterns(5, 0);
const [DATA, CLOCK, SET, RESET, STORED] = patterns;
const logic = libraryOf('inv 1 !a', 'nand 2 !(a*b)');
const withCells = (...cells: LibraryCell[]) => ({ ...logic, cells: [...logic.cells, ...cells] });
const generic = (name: string) => genericLibrary.cells.find((cell) => cell.name === name)!;

/** Each source goes straight to the sink of its number. */
function mapRegister(library: Library, changes: Partial<BoundaryRegister> = {}) {
  const register: BoundaryRegister = {
    ...{ kind: 'flipFlop', invertedClock: false, initial: UNKNOWN, node: 0, bit: 0 },
    ...{ data: 0, clock: 1, set: NONE, reset: NONE, source: 4, ...changes },
  };
  const circuit = circuitOf(
    buildAig(5, (_, inputs) => inputs),
    { registers: [register] },
  );
  const mapped = mapCells(circuit, library, new Budget());
  const nets = simulateNets(mapped, library, patterns);
  expect(nets[mapped.sinkNets[4]]).toBe(STORED);
  const [cell] = mapped.registerCells;
  const pins = Object.entries(cell === NONE ? {} : pinsOf(mapped, library, cell));
  const words = Object.fromEntries(pins.map(([name, net]) => [name, nets[net]]));
  return { mapped, names: cellNames(mapped, library), words };
}

function flipFlop(area: number, nextState: string): LibraryCell {
  return parseLibrary(`LATCH ff ${area} Q=${nextState}; PIN * UNKNOWN 1 9 1 0 1 0
    SEQ Q old RISING_EDGE CONTROL CLK 1 9 1 0 1 0`).cells[0];
}

test.each<[Partial<BoundaryRegister>, string]>([
  [{}, 'DFF'],
  [{ invertedClock: true }, 'DFFN'],
  [{ set: 2 }, 'DFFS'],
  [{ reset: 3, invertedClock: true }, 'DFFNR'],
  [{ set: 2, reset: 3 }, 'DFFSR'],
  [{ kind: 'latch' }, 'DLATCH'],
  [{ kind: 'latch', invertedClock: true, set: 2, reset: 3 }, 'DLATCHNSR'],
])('binds %j to %s', (changes, name) => {
  expect(mapRegister(genericLibrary, changes).names).toEqual([name]);
});

test('leaves the terminals of a bound register to its pins, and names its source as ancestor', () => {
  const { mapped, words } = mapRegister(genericLibrary, { set: 2, reset: 3 });
  expect(words).toEqual({ D: DATA, CLK: CLOCK, S: SET, R: RESET, Q: STORED });
  expect([...mapped.sinkNets.slice(0, 4), mapped.sourceNets[4]]).toEqual(Array(5).fill(NONE));
  expect([...mapped.ancestors]).toEqual([5]);
});

test('inverts the clock, the reset and the output, and ties off the set', () => {
  const cell = generic('DFFNSR');
  const library = withCells({
    ...cell,
    outputs: [{ ...cell.outputs[0], formula: not(variable(4)) }],
    storage: {
      ...cell.storage!,
      set: { input: 2, inverted: true },
      reset: { input: 3, inverted: true },
    },
  });
  const { words } = mapRegister(library, { reset: 3 });
  expect(words).toEqual({ D: DATA, CLK: ~CLOCK, S: -1, R: ~RESET, Q: ~STORED });
});

test('wires an enable or a JK flip-flop as a D flip-flop', () => {
  expect(mapRegister(withCells(flipFlop(9, 'D*E+old*!E'))).words).toMatchObject({ D: DATA, E: -1 });
  const { words } = mapRegister(withCells(flipFlop(1, 'T^old'), flipFlop(9, 'J*!old+!K*old')));
  expect(words).toMatchObject({ J: DATA, K: ~DATA });
});

test('leaves the pin of an implicit clock unconnected', () => {
  const library = withCells(generic('DFFN'));
  const { mapped, names } = mapRegister(library, { clock: NONE });
  expect([names, pinsOf(mapped, library, 0).CLK]).toEqual([['DFFN'], NONE]);
});

test('passes registers through a library that has none', () => {
  const { mapped } = mapRegister(logic);
  expect([...mapped.registerCells]).toEqual([NONE]);
  expect(mapped.sinkNets).toEqual(mapped.sourceNets);
});

test('names the register that a library lacks', () => {
  const library = withCells(generic('DFF'));
  expect(() => mapRegister(library, { reset: 3 })).toThrow(
    'no flip-flop with an asynchronous reset',
  );
  expect(() => mapRegister(library, { kind: 'latch' })).toThrow('has no latch');
});

const threeStatePort = circuitOf(
  buildAig(2, (_, inputs) => inputs),
  {
    ports: [{ direction: 'output', sources: [], sinks: [0, NONE], enables: [1, NONE] }],
  },
);

test('binds a three-state port, with inverters for an inverting driver', () => {
  const cell = generic('TBUF');
  const output = { ...cell.outputs[0], formula: not(variable(0)), enable: not(variable(1)) };
  const library = withCells({ ...cell, outputs: [output] });
  const mapped = mapCells(threeStatePort, library, new Budget());
  const nets = simulateNets(mapped, library, patterns);
  const { A, EN, Y } = pinsOf(mapped, library, mapped.cellCount - 1);
  expect([nets[A], nets[EN]]).toEqual([~patterns[0], ~patterns[1]]);
  expect([...mapped.sinkNets]).toEqual([Y, NONE]);
});

test('passes a three-state port through a library that has no driver', () => {
  const mapped = mapCells(threeStatePort, logic, new Budget());
  expect([mapped.cellCount, mapped.sinkNets]).toEqual([0, mapped.sourceNets]);
});

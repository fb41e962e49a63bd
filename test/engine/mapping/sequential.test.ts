import { expect, test } from 'vitest';
import { Budget } from '../../../engine/budget';
import type { Library } from '../../../engine/library/library';
import { prepareMapper } from '../../../engine/mapping/map-cells';
import type { MappedCircuit } from '../../../engine/mapping/mapped-circuit';
import { withResetWinning } from '../../../engine/mapping/sequential/reset-priority';
import type { AigBuilder } from '../../../engine/netlist/aig-builder';
import { type BoundaryRegister, type Circuit, NONE } from '../../../engine/netlist/circuit';
import { UNKNOWN } from '../../../engine/netlist/netlist';
import { withoutChoices } from '../../../engine/optimize/choices';
import { simulateFormula, simulateOutputs } from '../../../engine/verify/simulate';
import { simulateNets } from '../../../engine/verify/simulate-cells';
import { libertyCell, libertyLogic, parseLiberty } from '../../language/formats/liberty-texts';
import { areaOf, buildAig, cellNames, circuitOf, everyPattern, randomAig } from './circuits';

function flipFlop(
  name: string,
  area: number,
  pins: string,
  next: string,
  more = '',
  outputs: Record<string, string> = { Q: 'S' },
) {
  const group = `ff (S, SN) { clocked_on : CK; next_state : "${next}"; ${more} }`;
  return libertyCell(name, area, `CK ${pins}`, outputs, group);
}

const plain = flipFlop('d', 10, 'D', 'D');
const special = [
  flipFlop('enable', 11, 'D E', 'D E + S !E'),
  flipFlop('scan', 12, 'D I E', 'I E + D !E'),
  flipFlop('jk', 11.5, 'J K', 'J SN + !K S'),
  flipFlop('toggle', 10.5, 'T', 'T ^ S'),
  flipFlop('setReset', 12.5, 'D P R', '(D + P) !R'),
  flipFlop('both', 10.5, 'D', 'D', '', { Q: 'S', QN: 'SN' }),
  flipFlop('scanEnable', 14, 'D E I T', 'T I + !T (D E + S !E)'),
];
const libraryWith = (...cells: string[]) => parseLiberty(...libertyLogic, ...cells);

const registerOf = (changes: Partial<BoundaryRegister>): BoundaryRegister => ({
  ...{ kind: 'flipFlop', invertedClock: false, initial: UNKNOWN, node: 0, bit: 0 },
  ...{ source: 0, data: 0, clock: NONE, set: NONE, reset: NONE, ...changes },
});

/** Input 0 is the state, and output 0 the next. */
const oneRegister = (build: (aig: AigBuilder, inputs: number[]) => number[], changes = {}) =>
  circuitOf(buildAig(5, build), { registers: [registerOf(changes)] });

/** Maps, and checks every output and next state under every pattern. */
function map(
  circuit: Circuit,
  library: Library,
  invertsStates = false,
  stretch = Infinity,
): MappedCircuit {
  const mapped = prepareMapper(circuit, library, { invertsStates }, new Budget())(stretch);
  for (const patterns of everyPattern(circuit.aig.inputCount)) {
    const [wanted, nets] = [
      simulateOutputs(circuit.aig, patterns),
      simulateNets(mapped, library, patterns),
    ];
    const found = mapped.sinkNets.map((net, sink) => (net === NONE ? wanted[sink] : nets[net]));
    for (const [index, { source, data, storesComplement }] of mapped.boundary.registers.entries()) {
      const cell = mapped.registerCells[index];
      const { inputs, storage } = library.cells[mapped.types[cell]];
      const words = inputs.map((_, pin) => nets[mapped.pins[mapped.pinStart[cell] + pin]]);
      const flip = storesComplement ? -1 : 0;
      found[data] = simulateFormula(storage!.nextState, [...words, patterns[source] ^ flip]) ^ flip;
    }
    expect([...found]).toEqual([...wanted]);
  }
  return mapped;
}

test.each<[string, Parameters<typeof oneRegister>[0]]>([
  ['d', (_, [q, a]) => [a, q]],
  ['enable', (aig, [q, a, b]) => [aig.mux(a, b, q)]],
  ['scan', (aig, [, a, b, c]) => [aig.mux(a, b, c)]],
  ['jk', (aig, [q, a, b]) => [aig.mux(q, a ^ 1, b)]],
  ['toggle', (aig, [q, a]) => [aig.xor(q, a)]],
  ['setReset', (aig, [, a, b, c]) => [aig.and(aig.or(a, b), c ^ 1)]],
  ['both', (_, [q, a]) => [a, q ^ 1]],
  ['scanEnable', (aig, [q, a, b, c, d]) => [aig.mux(a, b, aig.mux(c, d, q))]],
])('a register and its logic become one cell: %s', (name, build) => {
  const library = libraryWith(plain, ...special);
  expect(cellNames(map(oneRegister(build), library), library)).toEqual([name]);
});

test('logic that others read stays, and so the plain cell is cheaper', () => {
  const library = libraryWith(plain, ...special);
  const circuit = oneRegister((aig, [q, a]) => [aig.xor(q, a), aig.xor(q, a), q]);
  expect(cellNames(map(circuit, library), library)).not.toContain('toggle');
});

test('a cell marked dont_use is passed over', () => {
  const library = libraryWith(plain, special[3].replace('area', 'dont_use : true; area'));
  const circuit = oneRegister((aig, [q, a]) => [aig.xor(q, a)]);
  expect(cellNames(map(circuit, library), library)).toContain('d');
});

test('the complement is stored to save area only if that is allowed', () => {
  const [library, circuit] = [libraryWith(plain), oneRegister((_, [q, a]) => [a ^ 1, q ^ 1])];
  expect(cellNames(map(circuit, library), library)).toEqual(['d', 'inv', 'inv']);
  expect(cellNames(map(circuit, library, true), library)).toEqual(['d']);
});

test('the complement is stored where a set must be made of a reset', () => {
  const library = libraryWith(flipFlop('r', 10, 'D R', 'D', 'clear : R;'));
  const mapped = map(
    oneRegister((_, [q, a, b]) => [a, b, q], { set: 1 }),
    library,
  );
  expect(mapped.boundary.registers[0].storesComplement).toBe(true);
  expect(mapped.pins[mapped.pinStart[mapped.registerCells[0]] + 2]).toBe(mapped.sourceNets[2]);
});

test.each([
  ['L', 'H', false],
  ['H', 'L', true],
  ['X', 'X', true],
])('with %s and %s while both act, the set is held back: %s', (first, second, isHeld) => {
  const controls = `clear : R; preset : P; clear_preset_var1 : ${first}; clear_preset_var2 : ${second};`;
  const library = libraryWith(flipFlop('sr', 10, 'D R P', 'D', controls, { Q: 'S', QN: 'SN' }));
  const { aig, boundary } = oneRegister((_, [, a, b, c]) => [a, b, c], { set: 1, reset: 2 });
  const graph = withoutChoices({ aig, ancestors: new Int32Array(aig.nodeCount) });
  const [patterns] = everyPattern(5);
  const [, set] = simulateOutputs(withResetWinning(graph, boundary, library).aig, patterns);
  expect(set).toBe(isHeld ? patterns[2] & ~patterns[3] : patterns[2]);
});

test('random circuits keep their function, and never grow for a richer library', () => {
  const inverting = flipFlop('inverting', 9.5, 'D', '!D', '', { QN: 'SN' });
  const [poor, rich] = [libraryWith(plain), libraryWith(plain, ...special)];
  let saved = 0;
  for (let seed = 0; seed < 40; seed++) {
    const registers = [0, 1, 2, 3].map((index) => registerOf({ source: index, data: index }));
    const circuit = circuitOf(randomAig(seed, 6, 14), { registers });
    const gain = areaOf(map(circuit, poor), poor) - areaOf(map(circuit, rich), rich);
    expect(gain).toBeGreaterThanOrEqual(0);
    saved += gain;
    map(circuit, libraryWith(plain, inverting, ...special), true, seed % 2 === 0 ? Infinity : 1);
  }
  expect(saved).toBeGreaterThan(40);
});

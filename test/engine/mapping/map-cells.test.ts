import { describe, expect, test } from 'vitest';
import { Budget } from '../../../engine/budget';
import { genericLibrary } from '../../../engine/library/generic';
import type { Library } from '../../../engine/library/library';
import { mapCells } from '../../../engine/mapping/map-cells';
import { UnmappableError } from '../../../engine/mapping/unmappable';
import { type Aig, FALSE, TRUE } from '../../../engine/netlist/aig';
import { Random } from '../../../engine/random';
import { simulateNodes, simulateOutputs } from '../../../engine/verify/simulate';
import { simulateNets } from '../../../engine/verify/simulate-cells';
import {
  buildAig,
  cellNames,
  circuitOf,
  deepChain,
  everyPattern,
  expectWellFormed,
  libraryOf,
  pinsOf,
  randomAig,
  withDoubleTie,
} from './circuits';

const map = (aig: Aig, library: Library) => mapCells(circuitOf(aig), library, new Budget());
const names = (aig: Aig, library = genericLibrary) => cellNames(map(aig, library), library);

const libraries = {
  generic: genericLibrary,
  'NAND alone': libraryOf('nand 2 !(a*b)'),
  'NOR3 alone': libraryOf('nor3 3 !(a+b+c)'),
  'inverter and OR': libraryOf('inv 1 !a', 'or 1 a+b'),
  'majority and a constant': libraryOf('maj 4 !(a*b+a*c+b*c)', 'zero 1 CONST0'),
  'multiplexer and constants': libraryOf('mux 3 a*s+b*!s', 'zero 0 CONST0', 'one 0 CONST1'),
  'a tie cell with two outputs': withDoubleTie,
  'free cells': libraryOf('inv 0 !a', 'and 0 a*b', 'xor 0 a^b'),
  'a costly inverter': libraryOf('inv 9 !a', 'nand 1 !(a*b)', 'andnot 1 a*!b', 'or 2 a+b'),
  'wide cells': libraryOf(
    'inv 0.3 !a',
    'nand 1.1 !(a*b)',
    'xor3 1.2 a^b^c',
    'maj 0.7 a*b+a*c+b*c',
    'odd5 0.9 a*(b+!c*(d+e))',
    'aoi222 1 !(a*b+c*d+e*f)',
    'mux4 1 !s*(!t*a+t*b)+s*(!t*c+t*d)',
    'nand7 0.1 !(a*b*c*d*e*f*g)',
  ),
};

describe.each(Object.entries(libraries))('with %s', (_, library) => {
  test('keeps the function, and each cell gives its ancestor or the complement', () => {
    for (let seed = 0; seed < 60; seed++) {
      const aig = randomAig(seed);
      const mapped = map(aig, library);
      const outputOf = (cell: number) => mapped.pins[mapped.pinStart[cell + 1] - 1];
      for (const patterns of everyPattern(aig.inputCount)) {
        const nets = simulateNets(mapped, library, patterns);
        expect(mapped.sinkNets.map((net) => nets[net])).toEqual(simulateOutputs(aig, patterns));
        const nodes = simulateNodes(aig, patterns);
        const differences = mapped.ancestors.map(
          (node, cell) => nodes[node] ^ nets[outputOf(cell)],
        );
        expect([...differences].filter((word) => word !== 0 && word !== -1)).toEqual([]);
      }
    }
  });

  test('puts each cell after its drivers, and leaves none unread', () => {
    for (let seed = 0; seed < 60; seed++) {
      expectWellFormed(map(randomAig(seed), library), library);
    }
  });
});

test('spends no cell on an output that is an input or a repeat', () => {
  const aig = buildAig(2, (builder, [a, b]) => [a, builder.and(a, b), builder.and(a, b)]);
  const { cellCount, sourceNets, sinkNets } = map(aig, genericLibrary);
  expect([cellCount, sinkNets[0], sinkNets[1]]).toEqual([1, sourceNets[0], sinkNets[2]]);
});

test('drives constants from one tie cell each, or from nets 0 and 1 if there is none', () => {
  const aig = buildAig(0, () => [FALSE, TRUE, FALSE]);
  expect(names(aig)).toEqual(['TIE0', 'TIE1']);
  expect([...map(aig, libraries['NAND alone']).sinkNets]).toEqual([0, 1, 0]);
});

test('takes either constant, or both, from one cell with two outputs', () => {
  for (const outputs of [[FALSE], [TRUE], [TRUE, FALSE]]) {
    const mapped = map(
      buildAig(0, () => outputs),
      withDoubleTie,
    );
    expect(cellNames(mapped, withDoubleTie)).toEqual(['tie']);
    const { HI, LO } = pinsOf(mapped, withDoubleTie, 0);
    expect([...mapped.sinkNets]).toEqual(outputs.map((value) => (value === TRUE ? HI : LO)));
  }
});

test('maps a circuit with nothing in it', () => {
  expect(names(buildAig(0, () => []))).toEqual([]);
});

test('sees through logic that depends on fewer signals than it reads', () => {
  const aig = buildAig(2, (builder, [a, b]) => [
    builder.or(builder.and(a, b), builder.and(a, b ^ 1)),
    builder.and(builder.and(a, b), builder.and(a ^ 1, b)),
  ]);
  expect(names(aig)).toEqual(['TIE0']);
});

test('matches by function, whatever the structure', () => {
  const aig = buildAig(2, (builder, [a, b]) => {
    const nand = (first: number, second: number) => builder.and(first, second) ^ 1;
    return [nand(nand(a, nand(a, b)), nand(b, nand(a, b)))];
  });
  expect(names(aig)).toEqual(['XOR2']);
});

test('builds multiplexers from AOI22 cells around one inverted select', () => {
  const aig = buildAig(5, (builder, [select, a, b, c, d]) => [
    builder.mux(select, a, b) ^ 1,
    builder.mux(select, c, d) ^ 1,
  ]);
  const library = libraryOf('inv 1 !a', 'nand 2 !(a*b)', 'aoi22 4 !(a*b+c*d)');
  expect(names(aig, library)).toEqual(['aoi22', 'aoi22', 'inv']);
});

test('takes the faster of two cells with one area', () => {
  const { cells, ...rest } = libraryOf('inv 1 !a', 'slow 2 !(a*b)', 'fast 2 !(a*b)');
  const fast = { ...cells[2], outputs: [{ ...cells[2].outputs[0], arcs: [] }] };
  const aig = buildAig(2, (builder, [a, b]) => [builder.and(a, b) ^ 1]);
  expect(names(aig, { ...rest, cells: [cells[0], cells[1], fast] })).toEqual(['fast']);
});

test.each([
  [['and 1 a*b', 'or 1 a+b'], 'no inverter'],
  [['inv 1 !a', 'xor 1 a^b'], 'no AND, OR, NAND or NOR gate'],
  [['xor 1 a^b'], 'no inverter and no AND, OR, NAND or NOR gate'],
])('refuses %j by naming what it lacks', (gates, lacking) => {
  const attempt = () => map(randomAig(1), libraryOf(...gates));
  expect(attempt).toThrow(UnmappableError);
  expect(attempt).toThrow(`the library 'test' has ${lacking}`);
});

test('maps a chain that is 40,000 levels deep', () => {
  const aig = deepChain(30_000);
  const mapped = map(aig, genericLibrary);
  const random = new Random(1);
  const patterns = mapped.sourceNets.map(() => random.word());
  const nets = simulateNets(mapped, genericLibrary, patterns);
  expect(nets[mapped.sinkNets[0]]).toBe(simulateOutputs(aig, patterns)[0]);
});

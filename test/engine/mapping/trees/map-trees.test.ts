import { describe, expect, test } from 'vitest';
import { Budget } from '../../../../engine/budget';
import { genericLibrary } from '../../../../engine/library/generic';
import type { Library } from '../../../../engine/library/library';
import type { MappedCircuit } from '../../../../engine/mapping/mapped-circuit';
import { mapTrees } from '../../../../engine/mapping/trees/map-trees';
import { allWirings, pinWords } from '../../../../engine/mapping/wiring';
import type { Aig } from '../../../../engine/netlist/aig';
import { Random } from '../../../../engine/random';
import { simulateFormula, simulateOutputs } from '../../../../engine/verify/simulate';
import { simulateNets } from '../../../../engine/verify/simulate-cells';
import {
  areaOf,
  buildAig,
  cellNames,
  circuitOf,
  everyPattern,
  libraryOf,
  parseLibrary,
  randomAig,
} from '../circuits';

const map = (aig: Aig, library: Library, goal: 'area' | 'delay' = 'area') =>
  mapTrees(circuitOf(aig), library, goal, new Budget());

const GATES = ['!a', '!(a*b)', '!(a+b)', 'a*!b', '!(a*b*c)', '!(a*b+c)', '(a+b)*c', '!(a*b+c*d)'];

/** Every pin has a delay of its own, whatever the load. */
function randomLibrary(random: Random) {
  const delays = GATES.map((gate) => gate.match(/\w/g)!.map(() => 1 + random.below(9)));
  const lines = GATES.map((gate, cell) => {
    const pins = delays[cell].map(
      (time, pin) => `PIN ${'abcd'[pin]} UNKNOWN 1 9 ${time} 0 ${time} 0`,
    );
    return `GATE g${cell} ${pins.length + random.below(5)} Y=${gate}; ${pins.join(' ')}`;
  });
  return { library: parseLibrary(lines.join('\n')), delays };
}

function randomTree(random: Random, leafCount: number) {
  return buildAig(leafCount, (builder, trees) => {
    const take = () => trees.splice(random.below(trees.length), 1)[0] ^ random.below(2);
    while (trees.length > 1) trees.push(builder.and(take(), take()));
    return [take()];
  });
}

/**
 * The area and the delay of every cover of a literal. It knows no patterns: it tries each cell, in
 * every wiring, on every cut.
 */
function allCovers(aig: Aig, library: Library, delays: number[][]) {
  const cutsOf = (node: number, isRoot: boolean): number[][] => {
    if (node <= aig.inputCount) return isRoot ? [] : [[node]];
    const [left, right] = [0, 1].map((side) => cutsOf(aig.fanins[2 * node + side] >> 1, false));
    const cuts = left.flatMap((first) => right.map((second) => [...first, ...second]));
    return isRoot ? cuts.filter(({ length }) => length <= 4) : [[node], ...cuts];
  };
  const wordOf = (literal: number, cut: number[]): number => {
    const place = cut.indexOf(literal >> 1);
    if (place >= 0) return pinWords([2 * place + 2 + (literal & 1)])[0];
    const word = wordOf(aig.fanins[literal & ~1], cut) & wordOf(aig.fanins[literal | 1], cut);
    return word ^ -(literal & 1);
  };
  const distinct = (costs: number[][]) => [
    ...new Map(costs.map((each) => [`${each}`, each])).values(),
  ];
  const direct = (literal: number): number[][] => {
    if (literal >> 1 <= aig.inputCount) return literal & 1 ? [] : [[0, 0]];
    return cutsOf(literal >> 1, true).flatMap((cut) => {
      const literals = cut.flatMap((_, place) => [2 * place + 2, 2 * place + 3]);
      const wanted = wordOf(literal, cut);
      return library.cells.flatMap(({ area, inputs, outputs }, cell) =>
        [...(inputs.length === cut.length ? allWirings(inputs.map(() => literals)) : [])]
          .filter((wiring) => simulateFormula(outputs[0].formula, pinWords(wiring)) === wanted)
          .flatMap((wiring) =>
            wiring.reduce(
              (costs, each, pin) =>
                distinct(
                  covers(2 * cut[(each >> 1) - 1] + (each & 1)).flatMap(([more, time]) =>
                    costs.map(([sum, last]) => [
                      sum + more,
                      Math.max(last, time + delays[cell][pin]),
                    ]),
                  ),
                ),
              [[area, 0]],
            ),
          ),
      );
    });
  };
  const known: number[][][] = [];
  const covers = (literal: number): number[][] =>
    (known[literal] ??= distinct([
      ...direct(literal),
      ...direct(literal ^ 1).map(([area, time]) => [
        area + library.cells[0].area,
        time + delays[0][0],
      ]),
    ]));
  return covers(aig.outputs[0]);
}

function delayOf({ types, pins, pinStart, sinkNets }: MappedCircuit, delays: number[][]) {
  const arrivals: number[] = [];
  for (const [cell, type] of types.entries()) {
    const times = delays[type].map(
      (time, pin) => time + (arrivals[pins[pinStart[cell] + pin]] ?? 0),
    );
    arrivals[pins[pinStart[cell + 1] - 1]] = Math.max(...times);
  }
  return arrivals[sinkNets[0]];
}

test('no cover of a small tree is smaller, or faster', () => {
  for (let seed = 0; seed < 24; seed++) {
    const random = new Random(seed);
    const { library, delays } = randomLibrary(random);
    const aig = randomTree(random, 3 + (seed % 4));
    const covers = allCovers(aig, library, delays);
    expect(areaOf(map(aig, library), library)).toBe(Math.min(...covers.map(([area]) => area)));
    expect(delayOf(map(aig, library, 'delay'), delays)).toBe(
      Math.min(...covers.map(([, time]) => time)),
    );
  }
});

describe.each(
  Object.entries({
    generic: genericLibrary,
    'NOR3 alone': libraryOf('nor3 3 !(a+b+c)'),
    'odd cells': libraryOf(
      'inv 1 !a',
      'or 2 a+b',
      'maj 1 a*b+a*c+b*c',
      'same 1 a*b+a*!b',
      'x 1 a^b^c',
    ),
  }),
)('with %s', (_, library) => {
  test.for(['area', 'delay'] as const)('keeps the function, for %s', (goal) => {
    for (let seed = 0; seed < 10; seed++) {
      const aig = randomAig(seed);
      const mapped = map(aig, library, goal);
      for (const patterns of everyPattern(aig.inputCount)) {
        const nets = simulateNets(mapped, library, patterns);
        expect(mapped.sinkNets.map((net) => nets[net])).toEqual(simulateOutputs(aig, patterns));
      }
    }
  });
});

test('finds the cells whose patterns meet again at their leaves', () => {
  const aig = buildAig(5, (builder, [a, b, c, d, e]) => [
    builder.xor(a, b),
    builder.xor(a, c) ^ 1,
    builder.mux(c, d, e),
  ]);
  expect(cellNames(map(aig, genericLibrary), genericLibrary)).toEqual(['MUX2', 'XNOR2', 'XOR2']);
});

test('no cell reaches across a node with two readers', () => {
  const library = libraryOf('inv 1 !a', 'and2 3 a*b', 'and3 3 a*b*c');
  const aig = buildAig(4, (builder, [a, b, c, d]) =>
    [c, d].map((last) => builder.and(builder.and(a, b), last)),
  );
  expect(cellNames(map(aig, library), library)).toEqual(['and2', 'and2', 'and2']);
});

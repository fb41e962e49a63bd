import { expect, test } from 'vitest';
import { Budget } from '../../../engine/budget';
import { mapCells } from '../../../engine/mapping/map-cells';
import type { MappedCircuit } from '../../../engine/mapping/mapped-circuit';
import type { TimedPath } from '../../../engine/timing/paths';
import { isSensitizable } from '../../../engine/timing/sensitization';
import { analyzeTiming } from '../../../engine/timing/static-timing';
import { simulateFormula } from '../../../engine/verify/simulate';
import { simulateNets } from '../../../engine/verify/simulate-cells';
import { circuitOf, everyPattern, libraryOf, randomAig } from '../mapping/circuits';

const library = libraryOf(
  'inv 1 !a',
  'nand 2 !(a*b)',
  'xor 4 a^b',
  'aoi 3 !(a*b+c)',
  'zero 0 CONST0',
  'one 0 CONST1',
);

function byBruteForce(mapped: MappedCircuit, { steps }: TimedPath) {
  return everyPattern(mapped.sourceNets.length).some((patterns) => {
    const values = simulateNets(mapped, library, patterns);
    const follows = steps.slice(1).map(({ cell, net }, before) => {
      const nets = mapped.pins.subarray(mapped.pinStart[cell], mapped.pinStart[cell + 1]);
      const flipped = nets.map((each) =>
        each === steps[before].net ? ~values[each] : values[each],
      );
      return (
        values[net] ^ simulateFormula(library.cells[mapped.types[cell]].outputs[0].formula, flipped)
      );
    });
    return follows.reduce((all, each) => all & each, -1) !== 0;
  });
}

test('agrees with brute force, on true paths and on false ones', () => {
  const verdicts = new Set();
  for (let seed = 0; seed < 40; seed++) {
    const mapped = mapCells(circuitOf(randomAig(seed, 7, 25)), library, new Budget());
    const path = analyzeTiming(mapped, library).path!;
    const verdict = isSensitizable(mapped, library, path, new Budget());
    expect(verdict).toBe(byBruteForce(mapped, path));
    verdicts.add(verdict);
  }
  expect(verdicts).toEqual(new Set([true, false]));
});

import { expect, test } from 'vitest';
import { Budget } from '../../../engine/budget';
import { sumOfTerms, termsOfWord } from '../../../engine/datapath/sum';
import { areaOf } from '../../../engine/flow/coverings';
import { optimize } from '../../../engine/flow/optimize';
import { synthesize } from '../../../engine/flow/synthesize';
import { genericLibrary } from '../../../engine/library/generic';
import { mapCells, prepareMapper } from '../../../engine/mapping/map-cells';
import { onePeriod } from '../../../engine/timing/constraints';
import { analyzeTiming } from '../../../engine/timing/static-timing';
import { simulateOutputs } from '../../../engine/verify/simulate';
import { simulateNets } from '../../../engine/verify/simulate-cells';
import { buildAig, cellNames, circuitOf, everyPattern, parseLibrary, randomAig } from './circuits';

const gates = (...lines: string[]) =>
  parseLibrary(lines.map((line) => `GATE ${line}; PIN * UNKNOWN 1 999 1 0 1 0\n`).join(''));
const basic = [
  'inv 1 O=!a',
  'nand 2 O=!(a*b)',
  'nor 2 O=!(a+b)',
  'aoi 3 O=!(a*b+c)',
  'xor 5 O=a^b',
];
const adders = (full: number, half: number) => [
  `fa ${full} S=a^b^c`,
  `fa ${full} C=a*b+a*c+b*c`,
  `ha ${half} S=a^b`,
  `ha ${half} C=a*b`,
];

const adder = (width: number) =>
  buildAig(2 * width, (builder, inputs) =>
    sumOfTerms(
      builder,
      [inputs.slice(0, width), inputs.slice(width)].flatMap(termsOfWord),
      width + 1,
    ),
  );

function expectSameFunction(aig, mapped, library) {
  for (const patterns of everyPattern(aig.inputCount)) {
    const nets = simulateNets(mapped, library, patterns);
    expect(mapped.sinkNets.map((net) => nets[net])).toEqual(simulateOutputs(aig, patterns));
  }
}

test.each(['area', 'delay'])('covering over choices for %s keeps the function', (goal) => {
  const libraries = [genericLibrary, gates(...basic, ...adders(8, 5))];
  for (let seed = 0; seed < 60; seed++) {
    const aig = randomAig(seed);
    const options = { library: libraries[seed % 2], effort: 'default', goal, seed };
    const optimized = optimize(aig, { ...options, effort: 'fast' }, new Budget());
    const { mapped } = synthesize(circuitOf(aig), optimized, options, new Budget());
    expectSameFunction(aig, mapped, options.library);
    expect(mapped.ancestors.every((node) => node < aig.nodeCount)).toBe(true);
  }
});

test('a covering meets its stretch of the least delay, and spends the slack on area', () => {
  const library = gates(...basic);
  const totals = [0, 0, 0];
  for (let seed = 0; seed < 80; seed++) {
    const aig = randomAig(seed, 8);
    const cover = prepareMapper(circuitOf(aig), library, { isTimed: true }, new Budget());
    const least = analyzeTiming(cover(1), library).delay;
    for (const [index, stretch] of [1, 1.25, Infinity].entries()) {
      const mapped = cover(stretch);
      const { delay } = analyzeTiming(mapped, library);
      expect(delay).toBeGreaterThanOrEqual(least);
      if (least > 0) expect(delay).toBeLessThanOrEqual(stretch * least);
      totals[index] += areaOf(mapped, library);
    }
  }
  expect(totals[1]).toBeLessThan(totals[0]);
  expect(totals[2]).toBeLessThan(totals[1]);
});

test('an adder takes full and half adders only where they are smaller', () => {
  const aig = adder(4);
  const cheap = gates(...basic, ...adders(10, 6));
  const mapped = mapCells(circuitOf(aig), cheap, new Budget());
  expect(cellNames(mapped, cheap)).toEqual(['fa', 'fa', 'fa', 'ha']);
  expectSameFunction(aig, mapped, cheap);
  const dear = gates(...basic, ...adders(20, 10));
  expect(cellNames(mapCells(circuitOf(aig), dear, new Budget()), dear).join()).not.toMatch(/[fh]a/);
});

test('a sum without its carry does not take a full adder at half the price', () => {
  const library = gates(...basic, ...adders(12, 8));
  const aig = buildAig(3, (builder, [a, b, c]) => [builder.xor(builder.xor(a, b), c)]);
  expect(cellNames(mapCells(circuitOf(aig), library, new Budget()), library)).toEqual([
    'xor',
    'xor',
  ]);
});

test('the goal of delay gives a wide adder a fast structure, even at fast effort', () => {
  const aig = adder(64);
  const [small, fast] = ['area', 'delay'].map((goal) => {
    const options = { library: genericLibrary, effort: 'fast', goal, seed: 1 };
    const optimized = optimize(aig, options, new Budget());
    return synthesize(circuitOf(aig), optimized, options, new Budget()).timing.delay;
  });
  expect(fast).toBeLessThan(small / 4);
});

test('a shorter period is met with more area, and an impossible one is missed as little as may be', () => {
  const aig = adder(24);
  const options = { library: genericLibrary, effort: 'default', goal: 'area', seed: 1 };
  const optimized = optimize(aig, { ...options, effort: 'fast' }, new Budget());
  const under = (period: number) => {
    const constrained = { ...options, constraints: onePeriod(period) };
    const { mapped, timing } = synthesize(circuitOf(aig), optimized, constrained, new Budget());
    return { ...timing, area: areaOf(mapped, genericLibrary) };
  };
  const free = under(1000);
  const [loose, tight, impossible] = [0.7, 0.4, 0.01].map((share) => under(share * free.delay));
  expect([loose, tight, impossible].map(({ slack }) => slack >= 0)).toEqual([true, true, false]);
  expect(free.area).toBeLessThan(loose.area);
  expect(loose.area).toBeLessThan(tight.area);
  expect(impossible.delay).toBeLessThan(tight.delay);
});

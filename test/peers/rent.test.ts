import { expect, test } from 'vitest';
import { corpusPath } from '../../bench/commands';
import { cokernelInPlace } from './programs';

/** Zhang and Sapatnekar's exponents, for 4-LUTs packed with their flip-flops. */
const published = {
  alu4: 0.628,
  apex4: 0.657,
  clma: 0.578,
  diffeq: 0.46,
  ex5p: 0.675,
  misex3: 0.628,
  tseng: 0.496,
};

test.each(Object.entries(published))('%s has a Rent exponent near %f', async (name, exponent) => {
  const file = corpusPath(`vtr/big20/${name}.blif`);
  const { rent } = JSON.parse(await cokernelInPlace('report', '--as-is', '--json', file)).totals;
  expect(Math.abs(rent.exponent - exponent)).toBeLessThan(0.08);
  expect(rent.fit).toBeGreaterThan(0.99);
});

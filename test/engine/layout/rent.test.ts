import { expect, test } from 'vitest';
import { Budget } from '../../../engine/budget';
import { synthesized } from '../flow/synthesized';
import { genericLibrary } from '../../../engine/library/generic';
import { blockOfMapped } from '../../../engine/layout/mapped-block';
import { fitRentsRule } from '../../../engine/layout/rent';
import { lower } from '../../../engine/netlist/lower';
import { GATES, libraryOf, read } from '../../language/blif/reading';
import { blockOf, chain, mesh, randomNets } from './netlists';

const fit = (block, seed = 1) => fitRentsRule(block, { seed }, new Budget());

test.each([40, 160])('a mesh of side %i has the exponent 1/2', (side) => {
  const result = fit(mesh(side));
  expect(Math.abs(result.exponent - 0.5)).toBeLessThan(0.03);
  expect(Math.abs(result.coefficient - 4)).toBeLessThan(0.5);
  expect(result.fit).toBeGreaterThan(0.99);
});

test('a chain has the exponent 0, and a random graph one above 0.8', () => {
  expect(Math.abs(fit(chain(2000)).exponent)).toBeLessThan(0.03);
  expect(fit(blockOf(2000, randomNets(2000, 4000, 2, 1))).exponent).toBeGreaterThan(0.8);
});

test('gives the points of the fit, from single cells up to a sixteenth of all', () => {
  const { points, cells, wires } = fit(mesh(32));
  expect(points.map((point) => point.cells)).toEqual([1, 2, 4, 8, 16, 32, 64]);
  expect(points[0].terminals).toBe(4);
  expect(points[6].terminals).toBeGreaterThan(31);
  expect(points[6].terminals).toBeLessThan(37);
  expect([cells, wires]).toEqual([1024, 2048]);
});

test('the seed alone decides the result', () => {
  const block = mesh(20);
  expect(fit(block, 5)).toEqual(fit(block, 5));
  expect(fit(block, 5)).not.toEqual(fit(block, 6));
});

test('says why there is no exponent', () => {
  expect(fit(chain(63))).toEqual({ reason: 'too few cells' });
  expect(fit(chain(64))).toHaveProperty('exponent');
  expect(fit(blockOf(100, []))).toEqual({ reason: 'too few connections' });
  expect(fitRentsRule(mesh(20), { seed: 1 }, new Budget(10))).toEqual({ reason: 'too much work' });
});

test.each([genericLibrary, libraryOf(GATES)])('the clock is no terminal in $name', (library) => {
  const stages = Array.from({ length: 256 }, (_, bit) => `.latch q${bit} q${bit + 1} re clk 0`);
  const text = ['.inputs clk q0', '.outputs q256', ...stages].join('\n');
  const { circuit } = lower(read(text).module.netlist);
  const { mapped } = synthesized(circuit, library);
  const { exponent, coefficient } = fitRentsRule(
    blockOfMapped(mapped, library),
    { seed: 1 },
    new Budget(),
  );
  expect(Math.abs(exponent)).toBeLessThan(0.1);
  expect(Math.abs(coefficient - 2)).toBeLessThan(0.25);
});

import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { allInputs, Simulation } from '../../engine/netlist/simulation';
import { read } from './reading';

const folder = new URL('../../cases/verilog/', import.meta.url);
const textOf = (name) => readFileSync(new URL(name, folder), 'utf8');

test.each(readdirSync(folder))('%s gives ok = 1 without a register', (path) => {
  const { module, errors, registers } = read(textOf(path), { path });
  expect([errors, registers]).toEqual([[], []]);
  const simulation = new Simulation(module.netlist);
  const failing = [...allInputs(module.netlist)].filter((x) => simulation.set(x).get('ok') !== 1);
  expect(failing).toEqual([]);
});

test('the checkout keeps the line ends of the CRLF case', () => {
  expect(textOf('macro_with_crlf.v')).toContain('\\\r\n');
});

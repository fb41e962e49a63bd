import { describe, expect, test } from 'vitest';
import { andCount, depth } from '../../../engine/netlist/aig';
import { flatten } from '../../../engine/netlist/flatten';
import { lower } from '../../../engine/netlist/lower';
import { Fate } from '../../../engine/netlist/lowering';
import { MOST_MEMORY_BITS } from '../../../engine/netlist/memories';
import { FLOATING, ONE, ZERO } from '../../../engine/netlist/netlist';
import { Simulation } from './simulation';
import { Sketch } from './sketch';

test('each node has a fate', () => {
  const sketch = new Sketch();
  const [a, b] = [sketch.input('a'), sketch.input('b')];
  sketch.add('xor', [a, b]);
  const results = [
    sketch.add('and', [a, [ZERO]]),
    sketch.add('and', [a, [ONE]]),
    sketch.add('and', [a, b]),
    sketch.add('and', [b, a]),
  ];
  const { fates, sharedWith, origins } = lower(sketch.output('y', results.flat()));
  expect([...fates]).toEqual([Fate.unused, Fate.constant, Fate.wiring, Fate.built, Fate.shared]);
  expect([sharedWith[4], origins.at(-1)]).toEqual([3, 3]);
});

test('a chain of 50,000 levels needs no stack', () => {
  const sketch = new Sketch();
  const [a, b] = [sketch.input('a'), sketch.input('b')];
  let last = a;
  for (let level = 0; level < 50_000; level++)
    last = sketch.add(level % 2 ? 'or' : 'and', [last, level % 2 ? a : b]);
  sketch.nodes.reverse();
  expect(depth(lower(sketch.output('y', last)).circuit.aig)).toBe(50_000);
});

test('a loop is cut, and its nodes are listed', () => {
  const sketch = new Sketch();
  const [a, y] = [sketch.input('a'), sketch.nets()];
  const inverted = sketch.add('not', [a]);
  sketch.add('or', [sketch.add('and', [y, sketch.input('b')]), inverted], y);
  expect(lower(sketch.output('y', y)).loops.map((loop) => loop.toSorted())).toEqual([[1, 2]]);
});

test('three-state drivers of one net make one driver', () => {
  const sketch = new Sketch();
  const [on, data, y] = [sketch.input('on', 2), sketch.input('data', 2), sketch.nets()];
  for (const side of [0, 1]) sketch.add('mux', [[on[side]], [data[side]], [FLOATING]], y);
  const bus = new Simulation(sketch.output('y', y));
  expect([0, 1, 2].map((on) => bus.set({ on, data: 2 }).bits('y'))).toEqual(['z', '0', '1']);
});

test("flattening gives each instance its own nets and path, and wires a child's plain outputs", () => {
  const module = new Sketch();
  const p = module.input('p');
  module.output('r', [...module.add('not', [p]), ...p, ONE]);
  const top = new Sketch();
  const a = top.input('a');
  const first = top.add('instance', [a], top.nets(3), { name: 'u', module });
  const second = top.add('instance', [[first[0]]], top.nets(3), { name: 'v', module });
  const simulation = new Simulation(top.output('y', [...first, ...second]));
  expect(flatten(top).instances.map(({ prefix }) => prefix)).toEqual(['', 'u.', 'v.']);
  expect([0, 1].map((a) => simulation.set({ a }).bits('y'))).toEqual(['110101', '101110']);
});

describe('a memory of three words, with two write ports', () => {
  function memory(changes = {}) {
    const sketch = new Sketch();
    const clock = sketch.input('clock');
    const writePort = (name) => [
      clock,
      sketch.input(`${name}At`, 2),
      sketch.input(name, 2),
      sketch.input(`${name}On`, 2),
    ];
    const inputs = [sketch.input('at', 2), ...writePort('early'), ...writePort('late')];
    const initial = new Map([[1, [ONE, ONE]]]);
    const shape = {
      name: 'm',
      words: 3,
      width: 2,
      firstIndex: 0,
      invertedClocks: [false, false],
      initial,
    };
    return sketch.output(
      'y',
      sketch.add('memory', inputs, sketch.nets(2), { ...shape, ...changes }),
    );
  }

  test('starts with its contents, writes enabled bits in range, and lets the later port win', () => {
    const ram = new Simulation(memory());
    const contents = () => [0, 1, 2].map((at) => ram.set({ at }).get('y'));
    expect(contents()).toEqual([0, 3, 0]);
    ram.tick({ earlyAt: 2, early: 3, earlyOn: 3, lateAt: 2, late: 0, lateOn: 1 });
    ram.tick({ earlyAt: 3, lateOn: 0 });
    expect(contents()).toEqual([0, 3, 2]);
  });

  test.each([
    ['on request', {}, 'blocks'],
    ['past the limit', { words: MOST_MEMORY_BITS }, 'registers'],
    ['on two clocks', { invertedClocks: [false, true] }, 'registers'],
  ])('is a block %s', (_, changes, memories) => {
    const { aig, boundary } = lower(memory(changes), { memories }).circuit;
    expect([boundary.boxes.length, boundary.registers.length, andCount(aig)]).toEqual([1, 0, 0]);
  });
});

import { expect, test } from 'vitest';
import { lower } from '../../../engine/netlist/lower';
import { ONE, ZERO } from '../../../engine/netlist/netlist';
import { Random } from '../../../engine/random';
import { Simulation } from '../netlist/simulation';
import { Sketch } from '../netlist/sketch';

/** `build` gives the registers to look at, from a maker of registers and two inputs. */
function sketchOf(build) {
  const sketch = new Sketch();
  const [clock, a, b] = ['clock', 'a', 'b'].map((name) => sketch.input(name));
  const store = (data, options = {}) => sketch.register(data, options.clock ?? clock, options);
  return sketch.output('y', build(store, a, b, sketch).flat());
}

test.each([
  ['a constant', 0, (store) => [store([ZERO]), store([ONE], { initial: ONE })]],
  [
    'a constant behind an enable and a reset',
    0,
    (store, a, b) => [store([ZERO], { enable: a, reset: b })],
  ],
  ['a chain of constants', 0, (store) => [store(store(store([ZERO])))]],
  ['a latch that is always open', 0, (store, a) => [store(a, { kind: 'latch', clock: [ONE] })]],
  ['another initial value', 1, (store) => [store([ZERO], { initial: ONE })]],
  ['a constant that a set changes', 1, (store, a) => [store([ZERO], { set: a })]],
  ['a flag that is only set', 1, (store, a) => [store([ONE], { enable: a })]],
  ['twins with an enable', 1, (store, a, b) => [store(a, { enable: b }), store(a, { enable: b })]],
  ['twin chains', 2, (store, a) => [store(store(a)), store(store(a))]],
  ['twins that are kept', 2, (store, a) => [store(a, { keep: true }), store(a, { keep: true })]],
  [
    'two initial values',
    2,
    (store, a) => [store(a, { initial: ONE }), store(a, { initial: ZERO })],
  ],
  ['two edges', 2, (store, a) => [store(a), store(a, { invertedClock: true })]],
  ['two clocks', 2, (store, a, b) => [store(a), store(a, { clock: b })]],
  ['a set and a reset', 2, (store, a, b) => [store(a, { set: b }), store(a, { reset: b })]],
  ['a latch and a flip-flop', 2, (store, a) => [store(a), store(a, { kind: 'latch' })]],
])('%s leaves %i', (_, count, build) => {
  expect(lower(sketchOf(build)).circuit.boundary.registers).toHaveLength(count);
});

test('random machines behave as they do with every register kept', () => {
  const machine = (seed, keep) =>
    sketchOf((store, a, b, sketch) => {
      const random = new Random(seed);
      const states = Array.from({ length: 5 }, () => sketch.nets());
      const pick = (choices = [a, a, [ZERO], [ONE], ...states]) =>
        choices[random.below(choices.length)];
      return states.map((output) => {
        const data = pick([
          pick(),
          sketch.add(pick(['and', 'or', 'xor']), [pick([a, output]), pick()]),
        ]);
        const controls = {
          enable: pick([[ONE], a, pick()]),
          [pick(['set', 'reset'])]: pick([[ZERO], b]),
        };
        return store(data, { ...controls, output, keep, initial: pick([ZERO, ZERO, ONE]) });
      });
    });
  const random = new Random(1);
  let removed = 0;
  for (let seed = 0; seed < 300; seed++) {
    const [swept, whole] = [false, true].map((keep) => new Simulation(machine(seed, keep)));
    removed += whole.boundary.registers.length - swept.boundary.registers.length;
    for (let cycle = 0; cycle < 20; cycle++) {
      expect(swept.bits('y'), `seed ${seed}`).toBe(whole.bits('y'));
      const inputs = { a: random.below(2), b: Number(random.below(4) === 0) };
      for (const simulation of [swept, whole]) simulation.tick(inputs);
    }
  }
  expect(removed).toBeGreaterThan(100);
});

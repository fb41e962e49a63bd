import { expect, test } from 'vitest';
import { Budget } from '../../../engine/budget';
import { ONE, ZERO } from '../../../engine/netlist/netlist';
import { Random } from '../../../engine/random';
import { searchBounded } from '../../../engine/sequential/alarm-search';
import type { Machine } from '../../../engine/sequential/machine';
import { exploreStates } from '../../../engine/sequential/reachability';
import { proveBySignals } from '../../../engine/sequential/signal-correspondence';
import { buildAig } from '../mapping/circuits';

/** Its state moves only under one pattern of ten inputs, which hides most of it from simulation. */
function randomMachine(seed: number): Machine {
  const random = new Random(seed);
  const [inputCount, bits] = [10, 4];
  const aig = buildAig(inputCount + bits, (builder, all) => {
    const state = all.slice(inputCount);
    const pool = [all[0], ...state];
    const pick = (from = pool) => from[random.below(from.length)] ^ random.below(2);
    for (let gate = 0; gate < 6; gate++) pool.push(builder.and(pick(), pick()));
    const key = all.slice(1, inputCount).map((input, index) => input ^ ((0x16d >> index) & 1));
    const moves = builder.tree('and', key);
    const alarm = builder.tree('and', [pick(state), pick(state), pick(state)]);
    return [alarm, ...state.map((bit) => builder.mux(moves, pick(), bit))];
  });
  const initial = Array.from({ length: bits }, () => (random.below(2) ? ONE : ZERO));
  return { aig, inputCount, alarmCount: 1, step: 'cycle', initial };
}

test('induction, unrolling and the visit of every state never contradict each other', () => {
  const counts = { proved: 0, deep: 0 };
  for (let seed = 0; seed < 100; seed++) {
    const machine = randomMachine(seed);
    const truth = exploreStates(machine, new Budget())!;
    const proved = proveBySignals(machine, 1 + (seed % 3), new Budget());
    const search = searchBounded(machine, new Budget(), 5);
    if (truth === 'safe') expect(search).toEqual({ safeSteps: 5 });
    else {
      expect(proved).toBe(false);
      expect('trace' in search).toBe(truth.length <= 5);
      if (truth.length > 2) counts.deep++;
    }
    counts.proved += Number(proved);
  }
  expect(counts.proved).toBeGreaterThan(20);
  expect(counts.deep).toBeGreaterThan(3);
});

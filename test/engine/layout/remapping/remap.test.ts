import { expect, test } from 'vitest';
import { placeCells } from '../../../../analysis/layout/place';
import { remapInputOf } from '../../../../analysis/layout/remap';
import { inPlace } from '../../../../analysis/threads/executor';
import { Budget } from '../../../../engine/budget';
import { Pressures } from '../../../../engine/layout/remapping/pressures';
import { begin, mapWithLayout, type RemapInput } from '../../../../engine/layout/remapping/remap';
import { remapTrees } from '../../../../engine/layout/remapping/remap-trees';
import { remapUnderTimer } from '../../../../engine/layout/remapping/repair';
import { splitNets } from '../../../../engine/layout/remapping/split-nets';
import { outcomeOf, wire, type Wired } from '../../../../engine/layout/remapping/wired';
import type { MappedCircuit } from '../../../../engine/mapping/mapped-circuit';
import { Random } from '../../../../engine/random';
import { simulateNets } from '../../../../engine/verify/simulate-cells';
import { randomModel } from '../../../analysis/designs';
import { figuresFor } from '../../../analysis/scratch';

async function inputFor(seed: number): Promise<RemapInput> {
  const figures = await figuresFor({
    'random.blif': randomModel(seed, 40),
    'cokernel.json': JSON.stringify({ effort: 'fast' }),
  });
  const input = remapInputOf(await placeCells(figures, inPlace)) as RemapInput;
  const { resistance, capacitance } = input.parasitics;
  return {
    ...input,
    parasitics: { resistance, capacitance: { ...capacitance, value: 10 * capacitance.value } },
  };
}

function responsesOf(mapped: MappedCircuit, { library }: RemapInput) {
  const random = new Random(1);
  return Array.from({ length: 16 }, () => {
    const values = simulateNets(
      mapped,
      library,
      mapped.sourceNets.map(() => random.word()),
    );
    return [...mapped.sinkNets].map((net) => values[net]);
  });
}

test('the repaired floorplan of random logic keeps its function', async () => {
  const input = await inputFor(2);
  const { mapped, remapping } = mapWithLayout({ ...input, only: 'floorplan' }, new Budget());
  expect(remapping.start).toBe('planned');
  expect(mapped.types.toSorted()).not.toEqual(input.mapped.types.toSorted());
  expect(responsesOf(mapped, input)).toEqual(responsesOf(input.mapped, input));
});

test('under heavy wires, changing the cells gains more than placing them again', async () => {
  const input = await inputFor(3);
  const [whole, placing] = [undefined, 'placing' as const].map(
    (only) => mapWithLayout({ ...input, only }, new Budget()).remapping,
  );
  expect(placing.result.area).toBe(placing.baseline.area);
  expect(whole.result.delay).toBeLessThan(placing.result.delay);
});

test('trees are not mapped again where the timer finds that their models mislead', async () => {
  const [unjudged, judged]: number[][] = [[], []];
  for (const seed of [2, 3, 4, 5]) {
    const input = await inputFor(seed);
    const { resistance, capacitance } = input.parasitics;
    const parasitics = {
      resistance: { ...resistance, value: 1000 * resistance.value },
      capacitance: { ...capacitance, value: 10 * capacitance.value },
    };
    const { setting, baseline } = begin({ ...input, parasitics }, new Budget());
    let buffered = baseline;
    for (let round = 0; round < 4; round++) {
      const pressures = new Pressures(buffered, setting.process, outcomeOf(baseline).delay / 10);
      buffered = wire(splitNets(pressures, 0, new Random(round), setting.budget), setting);
    }
    const { delay, area } = outcomeOf(buffered);
    const [price, temperature] = [delay / area, delay / 300];
    const start = new Pressures(buffered, setting.process, temperature);
    const lossOf = ({ timing }: Wired) =>
      (buffered.timing.slack - timing.slack - price * Math.max(0, area - timing.area)) /
      temperature;
    for (let draw = 0; draw < 6; draw++) {
      const cells = remapTrees(start, price, new Random(draw), setting.budget, true);
      unjudged.push(lossOf(wire(cells, setting)));
      judged.push(lossOf(remapUnderTimer(start, setting, price, new Random(draw)).wired));
    }
  }
  expect(Math.max(...unjudged)).toBeGreaterThan(1);
  expect(Math.max(...judged)).toBeLessThanOrEqual(1);
  expect(Math.min(...judged)).toBeLessThan(0);
});

import { expect, test } from 'vitest';
import { placeCells } from '../../../../analysis/layout/place';
import { remapInputOf } from '../../../../analysis/layout/remap';
import { inPlace } from '../../../../analysis/threads/executor';
import { Budget } from '../../../../engine/budget';
import { mapWithLayout, type RemapInput } from '../../../../engine/layout/remapping/remap';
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

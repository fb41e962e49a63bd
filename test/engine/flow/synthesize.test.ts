import { expect, test } from 'vitest';
import { Budget, Cancelled } from '../../../engine/budget';
import { synthesized } from './synthesized';
import { genericLibrary } from '../../../engine/library/generic';
import { type Aig, FALSE, nodeOf } from '../../../engine/netlist/aig';
import type { AigBuilder } from '../../../engine/netlist/aig-builder';
import { simulateOutputs } from '../../../engine/verify/simulate';
import { simulateNets } from '../../../engine/verify/simulate-cells';
import {
  areaOf,
  buildAig,
  cellNames,
  circuitOf,
  everyPattern,
  libraryOf,
  randomAig,
} from '../mapping/circuits';

const run = (aig: Aig, library = genericLibrary, budget = new Budget()) =>
  synthesized(circuitOf(aig), library, budget);

function add(builder: AigBuilder, left: number[], right: number[]): number[] {
  let carry = FALSE;
  const sum = left.map((bit, index) => {
    const differ = builder.xor(bit, right[index]);
    const result = builder.xor(differ, carry);
    carry = builder.or(builder.and(bit, right[index]), builder.and(differ, carry));
    return result;
  });
  return [...sum, carry];
}

const circuits = {
  adder: buildAig(32, (builder, inputs) => add(builder, inputs.slice(0, 16), inputs.slice(16))),
  multiplier: buildAig(16, (builder, inputs) => {
    let product: number[] = Array(8).fill(FALSE);
    for (const [shift, factor] of inputs.slice(8).entries()) {
      const row = inputs.slice(0, 8).map((bit) => builder.and(bit, factor));
      product = [...product.slice(0, shift), ...add(builder, product.slice(shift), row)];
    }
    return product;
  }),
  rotator: buildAig(20, (builder, inputs) =>
    inputs
      .slice(16)
      .reduce(
        (word, select, stage) =>
          word.map((bit, index) => builder.mux(select, word[(index + 2 ** stage) % 16], bit)),
        inputs.slice(0, 16),
      ),
  ),
  random: randomAig(1, 40, 2000),
};

test('the area of some circuits stays as it is', () => {
  const areas = Object.entries(circuits).map(([name, aig]) => [
    name,
    areaOf(run(aig).mapped, genericLibrary),
  ]);
  expect(Object.fromEntries(areas)).toMatchInlineSnapshot(`
    {
      "adder": 100.5,
      "multiplier": 402.5,
      "random": 2071,
      "rotator": 130,
    }
  `);
});

test('maps (a + b + c)(d + e)f + g to four cells', () => {
  const aig = buildAig(7, (builder, [a, b, c, d, e, f, g]) => [
    builder.or(builder.tree('and', [builder.tree('or', [a, b, c]), builder.or(d, e), f]), g),
  ]);
  const synthesis = run(aig);
  expect(cellNames(synthesis.mapped, genericLibrary)).toEqual(['INV', 'NOR3', 'OAI21', 'OAI21']);
  expect(synthesis.aig).toEqual({ nodes: 6, levels: 4 });
});

test('keeps the function, and gives each output the arrival of its net', () => {
  for (let seed = 0; seed < 100; seed++) {
    const aig = randomAig(seed);
    const { mapped, timing, literalArrivals } = run(aig);
    for (const patterns of everyPattern(aig.inputCount)) {
      const nets = simulateNets(mapped, genericLibrary, patterns);
      expect(mapped.sinkNets.map((net) => nets[net])).toEqual(simulateOutputs(aig, patterns));
    }
    expect(Array.from(aig.outputs, (output) => literalArrivals[output])).toEqual(
      Array.from(mapped.sinkNets, (net) => timing.arrivals[net]),
    );
    expect(literalArrivals.every((time) => time >= 0 && time <= timing.delay)).toBe(true);
  }
});

test('traces cells and arrivals back to the nodes that were given', () => {
  const library = libraryOf('inv 1 !a', 'nand 2 !(a*b)', 'aoi 2 !(a*b+c)');
  let [product, sum, last] = [0, 0, 0];
  const aig = buildAig(4, (builder, [a, b, c, d]) => {
    product = builder.and(builder.and(a, b), a);
    sum = builder.or(product, c);
    last = builder.and(sum ^ 1, d);
    return [sum ^ 1, last, a ^ 1];
  });
  const { mapped, literalArrivals } = run(aig, library);
  expect([...mapped.ancestors]).toEqual([2, sum, last, last].map(nodeOf));
  expect([2, product, sum, last].map((literal) => literalArrivals[literal])).toEqual([0, 1, 1, 3]);
  expect([2, 3, last ^ 1, last].map((literal) => literalArrivals[literal])).toEqual([0, 1, 2, 3]);
});

test('gives the same plain data each time, whatever ran before', () => {
  const first = structuredClone(run(circuits.multiplier));
  run(circuits.random);
  expect(run(circuits.multiplier, structuredClone(genericLibrary))).toEqual(first);
});

test('can be cancelled, and finishes on a spent budget', () => {
  const cancelled = new Budget(Infinity, Int32Array.of(1));
  expect(() => run(circuits.adder, genericLibrary, cancelled)).toThrow(Cancelled);
  expect(run(circuits.adder, genericLibrary, new Budget(0))).toEqual(run(circuits.adder));
});

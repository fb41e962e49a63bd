import { describe, expect, test } from 'vitest';
import { Budget, Cancelled } from '../../../../engine/budget';
import { mapToLuts } from '../../../../engine/flow/luts';
import { optimize } from '../../../../engine/flow/optimize';
import { assembleLuts } from '../../../../engine/mapping/luts/assemble';
import { mapCuts } from '../../../../engine/mapping/luts/map-cuts';
import { type LutNetwork, measureNetwork } from '../../../../engine/mapping/luts/network';
import { resubstituteLuts } from '../../../../engine/mapping/luts/resubstitute';
import type { Aig } from '../../../../engine/netlist/aig';
import { findChoices, withoutChoices } from '../../../../engine/optimize/choices';
import { Random } from '../../../../engine/random';
import { analyzeTiming } from '../../../../engine/timing/static-timing';
import { simulateOutputs } from '../../../../engine/verify/simulate';
import { simulateNets } from '../../../../engine/verify/simulate-cells';
import { buildAig, circuitOf, deepChain, everyPattern, randomAig } from '../circuits';

const SIZES = [2, 3, 4, 5, 6, 7, 8];

const itself = (aig: Aig) => ({ aig, ancestors: new Int32Array(aig.nodeCount).map((_, n) => n) });

function cover(aig: Aig, k: number, { cuts = 8, graph = withoutChoices(itself(aig)) } = {}) {
  return mapCuts(graph, { k, cuts, rounds: 1, allowedDepth: (least) => least }, new Budget());
}

function resubstitute(network: LutNetwork, { cone = 20, readers = 8, work = Infinity } = {}) {
  const window = { cone, siblings: 20, readers };
  const options = { window, passes: 3, mostReaders: 4, random: new Random(1) };
  return resubstituteLuts(network, options, new Budget(work));
}

function flow(aig: Aig, k: number, goal: 'area' | 'delay' = 'area', effort = 'default' as const) {
  const optimized = optimize(aig, { effort: 'fast', goal, seed: 1 }, new Budget());
  return mapToLuts(aig, optimized, { k, goal, effort }, new Budget());
}

/** As cells, it has the graph's function, no LUT is too wide, and its figures are the measured ones. */
function expectFaithful(network: LutNetwork, aig: Aig) {
  const { mapped, library } = assembleLuts(network, circuitOf(aig).boundary);
  const patterns = everyPattern(aig.inputCount);
  const ours = patterns.map((words) => {
    const nets = simulateNets(mapped, library, words);
    return mapped.sinkNets.map((net) => nets[net]).join();
  });
  expect(ours).toEqual(patterns.map((words) => simulateOutputs(aig, words).join()));
  expect(library.cells.filter(({ inputs }) => inputs.length > network.k)).toEqual([]);
  const { arrivals } = analyzeTiming(mapped, library);
  expect(measureNetwork(network)).toEqual({
    count: mapped.cellCount,
    depth: Math.max(...arrivals),
  });
}

/** The least depth of any cover, from all cuts of every node. */
function leastDepth({ inputCount, nodeCount, fanins, outputs }: Aig, k: number): number {
  const cuts: number[][][] = [];
  const depths: number[] = [];
  for (let node = 0; node < nodeCount; node++) {
    const found = new Map<string, number[]>();
    for (const first of node > inputCount ? cuts[fanins[2 * node] >> 1] : []) {
      for (const second of cuts[fanins[2 * node + 1] >> 1]) {
        const leaves = [...new Set([...first, ...second])].sort();
        if (leaves.length <= k) found.set(leaves.join(), leaves);
      }
    }
    const levels = [...found.values()].map((cut) => 1 + Math.max(...cut.map((n) => depths[n])));
    depths[node] = node > inputCount ? Math.min(...levels) : 0;
    cuts[node] = [[node], ...found.values()];
  }
  return Math.max(...Array.from(outputs, (output) => depths[output >> 1]));
}

/** A graph in which no cut's function ignores a leaf, as each node reads distinct trees. */
function randomTree(seed: number): Aig {
  const random = new Random(seed);
  return buildAig(40, (builder, literals) => {
    const take = () => literals.splice(random.below(literals.length), 1)[0] ^ random.below(2);
    while (literals.length > 1) literals.push(builder.and(take(), take()));
    return literals;
  });
}

const adder = (width: number) =>
  buildAig(2 * width, (builder, inputs) => {
    let carry = 0;
    const sums = inputs.slice(width).map((second, bit) => {
      const differs = builder.xor(inputs[bit], second);
      const sum = builder.xor(differs, carry);
      carry = builder.mux(differs, carry, second);
      return sum;
    });
    return [...sums, carry];
  });

describe.each(SIZES)('with LUTs of %i inputs', (k) => {
  test('covering keeps the function, and resubstitution also the depth and the count', () => {
    for (let seed = 0; seed < 12; seed++) {
      const aig = randomAig(seed + 100 * k, 4 + (seed % 8), 120);
      const covered = cover(aig, k);
      expectFaithful(covered, aig);
      // Small windows have free leaves that depend on each other, and on the pivot.
      const result = resubstitute(covered, { cone: [1, 4, 20][seed % 3], readers: 3 * (seed % 4) });
      expectFaithful(result, aig);
      const [before, after] = [covered, result].map(measureNetwork);
      expect(after.count).toBeLessThanOrEqual(before.count);
      expect(after.depth).toBeLessThanOrEqual(before.depth);
    }
  });

  test.each(['area', 'delay'] as const)('the flow for %s keeps the function', (goal) => {
    for (let seed = 0; seed < 3; seed++) {
      const aig = randomAig(seed + 10 * k, 11, 120);
      expectFaithful(flow(aig, k, goal), aig);
    }
  });

  test('a tree gets the least depth of any cover', () => {
    for (let seed = 0; seed < 5; seed++) {
      const aig = randomTree(seed);
      expect(measureNetwork(cover(aig, k)).depth).toBe(leastDepth(aig, k));
    }
  });
});

test.each([2, 3, 4])('with all its cuts of %i leaves, no cover of a graph is shallower', (k) => {
  for (let seed = 0; seed < 15; seed++) {
    const aig = randomAig(seed, 10, 40);
    // It can be shallower than any, where a cut's function ignores a leaf.
    const { depth } = measureNetwork(cover(aig, k, { cuts: 255 }));
    expect(depth).toBeLessThanOrEqual(leastDepth(aig, k));
  }
});

test('a cover takes the better structure from among the choices', () => {
  const [chain, tree] = [true, false].map((isChain) =>
    buildAig(9, (builder, inputs) => {
      const all = (literals: number[]) => literals.reduce((last, next) => builder.and(last, next));
      return [
        all(isChain ? inputs : [0, 3, 6].map((start) => all(inputs.slice(start, start + 3)))),
      ];
    }),
  );
  const graph = findChoices([chain, tree].map(itself), new Budget());
  expect(measureNetwork(cover(chain, 3))).toEqual({ count: 4, depth: 4 });
  expect(measureNetwork(cover(chain, 3, { graph }))).toEqual({ count: 4, depth: 2 });
});

test('resubstitution drops what no output can observe, unless it has no readers or no work', () => {
  // Where `a` lets the inner term through, it is `c` alone.
  const aig = buildAig(4, (builder, [a, b, c, d]) => [
    builder.and(a, builder.xor(d, builder.and(c, builder.or(a, b)))),
  ]);
  const covered = cover(aig, 2);
  const countAfter = (options) => measureNetwork(resubstitute(covered, options)).count;
  expect(countAfter({})).toBe(2);
  expect(countAfter({ readers: 0 })).toBe(4);
  expect(countAfter({ work: -1 })).toBe(4);
});

test.each([
  ['an adder of 16 bits', 3, 32, adder(16)],
  ['an adder of 16 bits', 6, 24, adder(16)],
  [
    'the parity of 36 bits',
    6,
    7,
    buildAig(36, (builder, inputs) => [inputs.reduce((last, next) => builder.xor(last, next))]),
  ],
])('%s takes no more LUTs of %i inputs than %i', (_, k, most, aig) => {
  expect(measureNetwork(flow(aig, k)).count).toBeLessThanOrEqual(most);
});

test('a table of 256 random bytes takes four LUTs and a multiplexer for each bit', () => {
  const random = new Random(7);
  const aig = buildAig(8, (builder, inputs) => {
    const rows = Array.from({ length: 256 }, (_, row) =>
      builder.tree(
        'and',
        inputs.map((input, bit) => input ^ ((row >> bit) & 1)),
      ),
    );
    return inputs.map(() =>
      builder.tree(
        'or',
        rows.filter(() => random.below(2)),
      ),
    );
  });
  const network = flow(aig, 6);
  expectFaithful(network, aig);
  expect(measureNetwork(network)).toEqual({ count: 40, depth: 2 });
});

test('a chain of 20,000 gates needs no deep stack, and fills its LUTs', () => {
  const aig = deepChain(20_000);
  const network = mapToLuts(aig, itself(aig), { k: 6, goal: 'area', effort: 'fast' }, new Budget());
  expect(measureNetwork(network)).toEqual({ count: 4000, depth: 4000 });
});

test('the flow can be cancelled', () => {
  const aig = adder(8);
  const budget = new Budget(Infinity, Int32Array.of(1));
  const options = { k: 4, goal: 'area', effort: 'default' } as const;
  expect(() => mapToLuts(aig, itself(aig), options, budget)).toThrow(Cancelled);
});

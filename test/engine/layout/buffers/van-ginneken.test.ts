import { expect, test } from 'vitest';
import { Budget } from '../../../../engine/budget';
import { bestBuffers, requiredTimeOf } from '../../../../engine/layout/buffers/van-ginneken';
import { Random } from '../../../../engine/random';

/** The least slack, by Elmore's sum along the way to each reader. It shares no code with the method. */
function slackOf(tree, buffers, assignment): number {
  const nodes = [...tree.parents.keys()];
  const bufferAt = (node) => buffers[assignment[node]];
  const driven = (node) =>
    nodes
      .filter((child) => tree.parents[child] === node)
      .reduce((sum, child) => sum + tree.capacitances[child] + seen(child), tree.loads[node]);
  const seen = (node) => bufferAt(node)?.capacitance ?? driven(node);
  const arrival = (node) => {
    if (node === 0) return tree.driverResistance * driven(0);
    const wire = tree.resistances[node] * (tree.capacitances[node] / 2 + seen(node));
    const { intrinsic = 0, resistance = 0 } = bufferAt(node) ?? {};
    return arrival(tree.parents[node]) + wire + intrinsic + resistance * driven(node);
  };
  return Math.min(...nodes.map((node) => tree.requiredTimes[node] - arrival(node)));
}

function bruteForce(tree, buffers, chosen = []): number {
  if (chosen.length === tree.parents.length) return slackOf(tree, buffers, chosen);
  const choices = tree.isSite[chosen.length] ? [-1, ...buffers.keys()] : [-1];
  return Math.max(...choices.map((choice) => bruteForce(tree, buffers, [...chosen, choice])));
}

function randomCase(seed: number, isWire: boolean) {
  const random = new Random(seed);
  const upTo = (most) => most * random.fraction();
  const parents = Array.from({ length: 7 }, (_, node) =>
    isWire || node === 0 ? node - 1 : random.below(node),
  );
  const isReader = parents.map((_, node) => !parents.includes(node) || (!isWire && upTo(4) < 1));
  const lengths = parents.map((_, node) => (node === 0 ? 0 : upTo(3)));
  const tree = {
    parents,
    resistances: lengths,
    capacitances: lengths.map((length) => 0.8 * length),
    loads: isReader.map((reads) => (reads ? upTo(3) : 0)),
    requiredTimes: isReader.map((reads) => (reads ? upTo(20) : Infinity)),
    isSite: parents.map((_, node) => node > 0 && upTo(6) > 1),
    driverResistance: upTo(3),
  };
  const buffers = [1, 3].map((size) => ({
    capacitance: size * upTo(0.6),
    intrinsic: upTo(4),
    resistance: (0.5 + upTo(2)) / size,
  }));
  return { tree, buffers };
}

test.for(['one wire', 'a tree'])('insertion on %s equals brute force', (kind) => {
  const counts = new Set();
  for (let seed = 0; seed < 30; seed++) {
    const { tree, buffers } = randomCase(seed, kind === 'one wire');
    const assignment = bestBuffers(tree, buffers, new Budget());
    const best = bruteForce(tree, buffers);
    expect(slackOf(tree, buffers, assignment)).toBeCloseTo(best, 9);
    expect(requiredTimeOf(tree, buffers, assignment)).toBeCloseTo(best, 9);
    expect(assignment.every((buffer, node) => buffer < 0 || tree.isSite[node])).toBe(true);
    counts.add(assignment.filter((buffer) => buffer >= 0).length);
  }
  expect(counts.size).toBeGreaterThan(2);
});

test('an even wire gets its buffers at the spacing that calculus gives', () => {
  // The spacing is the root of 2 (intrinsic + RC) / (r c) = 2 (49 + 1) / 1.
  const nodes = Array.from({ length: 51 }, (_, node) => node);
  const tree = {
    parents: nodes.map((node) => node - 1),
    resistances: nodes.map(() => 1),
    capacitances: nodes.map(() => 1),
    loads: nodes.map((node) => Number(node === 50)),
    requiredTimes: nodes.map((node) => (node === 50 ? 0 : Infinity)),
    isSite: nodes.map((node) => node > 0),
    driverResistance: 1,
  };
  const buffer = { capacitance: 1, intrinsic: 49, resistance: 1 };
  const assignment = bestBuffers(tree, [buffer], new Budget());
  expect(nodes.filter((node) => assignment[node] === 0)).toEqual([10, 20, 30, 40]);
});

import { expect, test } from 'vitest';
import { Random } from '../../../../engine/random';
import { Solver } from '../../../../engine/verify/sat/solver';
import { add, holds, load, pigeonholes, randomClause } from './formulas';

function bruteForce(variableCount: number, clauses: number[][]) {
  for (let pattern = 0; pattern < 2 ** variableCount; pattern++) {
    if (holds(clauses, (variable) => ((pattern >> variable) & 1) === 1)) return 'satisfiable';
  }
  return 'unsatisfiable';
}

test('agrees with brute force as clauses are added, under assumptions and across resets', () => {
  const random = new Random(1);
  const solver = new Solver();
  const seen = new Set<string>();
  for (let round = 0; round < 150; round++) {
    const variableCount = 1 + random.below(9);
    const clauses: number[][] = [];
    load(variableCount, clauses, solver);
    for (let step = 0; step < 12; step++) {
      for (let count = 0; count < 3; count++) {
        const size = random.below(40) === 0 ? 1 : 2 + random.below(4);
        clauses.push(randomClause(random, variableCount, size));
        add(solver, clauses.at(-1)!);
      }
      const assumptions = randomClause(random, variableCount, random.below(4));
      const all = [...clauses, ...assumptions.map((literal) => [literal])];
      const answer = solver.solve(assumptions);
      expect(answer).toBe(bruteForce(variableCount, all));
      if (answer === 'satisfiable') expect(holds(all, (v) => solver.valueOf(v))).toBe(true);
      seen.add(answer);
    }
  }
  expect(seen.size).toBe(2);
});

test('gives up at the conflict limit, and goes on from there', () => {
  const { variableCount, clauses } = pigeonholes(6);
  const solver = load(variableCount, clauses);
  expect(solver.solve([], 100)).toBe('undecided');
  expect(solver.conflicts).toBeGreaterThan(100);
  expect(solver.conflicts).toBeLessThan(130);
  expect(solver.solve()).toBe('unsatisfiable');
  expect(solver.propagations).toBeGreaterThan(solver.conflicts);
});

test('keeps its solutions through reductions of the learned clauses', () => {
  const { variableCount, clauses } = pigeonholes(7);
  const excused = 2 * variableCount;
  clauses[0].push(excused);
  const solver = load(variableCount + 1, clauses);
  expect(solver.solve([excused ^ 1])).toBe('unsatisfiable');
  expect(solver.conflicts).toBeGreaterThan(2500);
  expect(solver.solve()).toBe('satisfiable');
  expect(holds(clauses, (v) => solver.valueOf(v))).toBe(true);
});

test('the empty clause cannot hold, and no clause can fail', () => {
  expect(load(2, [[]]).solve()).toBe('unsatisfiable');
  expect(load(0, []).solve()).toBe('satisfiable');
});

test('confined to a cone, it leaves the rest alone and finds it intact afterwards', () => {
  const solver = load(4, []);
  const [a, b, both, onlyA] = [0, 2, 4, 6];
  solver.addAnd(both, a, b);
  solver.addAnd(onlyA, a, b ^ 1);
  solver.confine([2, 0, 1], 3);
  expect(solver.solve([both ^ 1, a])).toBe('satisfiable');
  expect([0, 1, 2, 3].map((v) => solver.valueOf(v))).toEqual([true, false, false, false]);
  solver.confine([3, 2, 0, 1], 4);
  expect(solver.solve([both ^ 1, a, onlyA ^ 1])).toBe('unsatisfiable');
});

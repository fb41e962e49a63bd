import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { Random } from '../../engine/random';
import { Solver } from '../../engine/verify/sat/solver';
import { add, holds, load, randomClause } from '../engine/verify/sat/formulas';

function cadical(variableCount: number, clauses: number[][]) {
  const number = (literal: number) => (literal & 1 ? -1 : 1) * ((literal >> 1) + 1);
  const lines = clauses.map((clause) => `${clause.map(number).join(' ')} 0\n`);
  const input = `p cnf ${variableCount} ${clauses.length}\n${lines.join('')}`;
  const { status, error } = spawnSync('cadical', ['-q', '-n'], { input });
  if (status !== 10 && status !== 20) throw error ?? new Error(`cadical ended with ${status}`);
  return status === 10 ? 'satisfiable' : 'unsatisfiable';
}

function expectAgreement(solver: Solver, clauses: number[][], assumptions: number[] = []) {
  const all = [...clauses, ...assumptions.map((literal) => [literal])];
  const answer = solver.solve(assumptions);
  expect(answer).toBe(cadical(solver.variableCount, all));
  if (answer === 'satisfiable') expect(holds(all, (v) => solver.valueOf(v))).toBe(true);
  return answer;
}

// Each ratio of clauses to variables is about where half of the formulas can be satisfied.
test.each([
  { size: 2, variableCount: 500, ratio: 1.2, formulas: 40 },
  { size: 3, variableCount: 80, ratio: 4.3, formulas: 120 },
  { size: 3, variableCount: 160, ratio: 4.3, formulas: 12 },
  { size: 4, variableCount: 45, ratio: 10.2, formulas: 40 },
  { size: 5, variableCount: 28, ratio: 22.5, formulas: 20 },
])(
  'agrees with CaDiCaL on $size-SAT over $variableCount variables',
  ({ size, variableCount, ratio, formulas }) => {
    const random = new Random(size * variableCount);
    const solver = new Solver();
    const answers = Array.from({ length: formulas }, () => {
      const clauses = Array.from({ length: ratio * variableCount }, () =>
        randomClause(random, variableCount, size),
      );
      return expectAgreement(load(variableCount, clauses, solver), clauses);
    });
    expect(new Set(answers).size).toBe(2);
  },
);

test('agrees with CaDiCaL under assumptions, as clauses are added', () => {
  const random = new Random(1);
  const answers = new Set<string>();
  for (let formula = 0; formula < 8; formula++) {
    const clauses: number[][] = [];
    const solver = load(120, clauses);
    while (clauses.length < 600) {
      for (let count = 0; count < 30; count++) {
        clauses.push(randomClause(random, 120, [2, 3, 3, 3, 3, 3, 3, 4, 6][random.below(9)]));
        add(solver, clauses.at(-1)!);
      }
      answers.add(expectAgreement(solver, clauses, randomClause(random, 120, random.below(8))));
    }
  }
  expect(answers.size).toBe(2);
});

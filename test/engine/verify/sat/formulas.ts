import type { Random } from '../../../../engine/random';
import { Solver } from '../../../../engine/verify/sat/solver';

export const randomClause = (random: Random, variableCount: number, size: number) =>
  Array.from({ length: size }, () => random.below(2 * variableCount));

export function load(variableCount: number, clauses: number[][], solver = new Solver()) {
  solver.reset();
  for (let variable = 0; variable < variableCount; variable++) solver.addVariable();
  for (const clause of clauses) add(solver, clause);
  return solver;
}

export function add(solver: Solver, clause: number[]) {
  if (clause.length === 2) solver.addBinary(clause[0], clause[1]);
  else if (clause.length === 3) solver.addTernary(clause[0], clause[1], clause[2]);
  else solver.addClause(clause);
}

export const holds = (clauses: number[][], valueOf: (variable: number) => boolean) =>
  clauses.every((clause) => clause.some((literal) => valueOf(literal >> 1) === !(literal & 1)));

/** One pigeon more than there are holes. */
export function pigeonholes(holes: number) {
  const sits = (pigeon: number, hole: number) => 2 * (pigeon * holes + hole);
  const clauses: number[][] = [];
  for (let pigeon = 0; pigeon <= holes; pigeon++) {
    clauses.push(Array.from({ length: holes }, (_, hole) => sits(pigeon, hole)));
    for (let other = 0; other < pigeon; other++) {
      for (let hole = 0; hole < holes; hole++) {
        clauses.push([sits(pigeon, hole) ^ 1, sits(other, hole) ^ 1]);
      }
    }
  }
  return { variableCount: holes * (holes + 1), clauses };
}

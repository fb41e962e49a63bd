import type { FactProblem, Facts, Question, Word } from '../../engine/facts/problem';
import type { OpenLogic } from '../../engine/netlist/open-logic';
import type { FixRequest } from '../fixes/fix';
import { finish, type OpenState } from './state-of';

/** Some words and questions of a logic as plain data, and the names of its resets by input. */
export function problemOf(
  logic: OpenLogic,
  state: OpenState,
  words: readonly Word[],
  questions: readonly Question[],
): { problem: FactProblem; resetNames: ReadonlyMap<number, string> } {
  const roots = [...words.flat(), ...questions.flatMap(({ conjunctions }) => conjunctions.flat())];
  const { machine, move, resetNames } = finish(logic, state, roots);
  const problem = {
    ...machine,
    words: words.map((word) => word.map(move)),
    questions: questions.map(({ conjunctions, asksOfStates }) => ({
      conjunctions: conjunctions.map((literals) => literals.map(move)),
      asksOfStates,
    })),
  };
  return { problem, resetNames };
}

/** What holds in every state, which is all that an edit may rely on. */
export function statelessFacts(
  { snapshot, executor }: FixRequest,
  logic: OpenLogic,
  words: readonly Word[],
  questions: readonly Question[],
): Promise<Facts> {
  const { problem } = problemOf(
    logic,
    { bits: [], ticks: [], resets: new Map() },
    words,
    questions,
  );
  const job = { name: 'facts', input: problem, size: problem.aig.nodeCount } as const;
  return executor.run(job, snapshot.signal);
}

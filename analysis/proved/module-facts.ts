import type { Reset } from '../../engine/facts/problem';
import type { ElaboratedModule } from '../../language/design';
import type { Finding } from '../../language/findings/catalogue';
import { quotedList } from '../../language/findings/names';
import type { Snapshot } from '../snapshot';
import { type Executor, pause } from '../threads/executor';
import { armsOf, unreachableFindings } from './branches';
import { problemOf } from './fact-problem';
import { generalModuleOf } from './general-module';
import { operandsIn, redundancies, redundantFinding } from './operands';
import type { Proofs } from './proof-cache';
import { Signals } from './signals';
import { stateUnderAnyClocks } from './state-of';

/** A generated netlist may have thousands. */
const MOST_OF_A_KIND = 100;
const MOST_GRAPH_NODES = 200_000;

export interface ProofSetting {
  readonly snapshot: Snapshot;
  readonly executor: Executor;
  readonly proofs: Proofs;
  /** Awaited between the steps on this thread. It may throw to end the work. */
  readonly giveWay?: () => Promise<void>;
}

/** What is `constant`, `duplicate`, `redundant` or `unreachable` in a module, however it is used. */
export async function factFindings(
  module: ElaboratedModule,
  { snapshot, executor, proofs, giveWay = () => pause(snapshot.signal) }: ProofSetting,
): Promise<Finding[]> {
  await giveWay();
  const general = generalModuleOf(snapshot, module);
  if (general === undefined) return [];
  await giveWay();
  const logic = general.newLogic();
  const signals = new Signals(general);
  const words = signals.subjects.map(({ bits }) => bits.map(logic.literalOf));
  const arms = armsOf(general, logic);
  await giveWay();
  if (logic.builder.nodeCount > MOST_GRAPH_NODES) return [];
  const operands = operandsIn(general, general.module.statements, logic);
  const questions = [...arms, ...operands].map(({ question }) => question);
  await giveWay();
  const { problem, resetNames } = problemOf(logic, stateUnderAnyClocks(logic), words, questions);
  const facts = await proofs.run('facts', problem, executor, snapshot.signal);
  const start = startOf(facts.resets, resetNames);
  return [
    signals.findings(facts.always, facts.reached, start),
    unreachableFindings(arms, facts.answers, start),
    redundancies(operands, facts.answers.slice(arms.length)).flatMap(
      (redundancy) => redundantFinding(general, redundancy) ?? [],
    ),
  ].flatMap((findings) => findings.slice(0, MOST_OF_A_KIND));
}

/** Where the states that count as reached begin. */
function startOf(resets: readonly Reset[], names: ReadonlyMap<number, string>): string {
  if (resets.length === 0) return 'after the first clock edge';
  return `after a reset by ${quotedList(resets.map(({ input }) => names.get(input)!))}`;
}

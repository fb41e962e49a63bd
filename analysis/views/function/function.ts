import type { ElaboratedModule } from '../../../language/design';
import type { FunctionData, ShownFunction } from '../../../protocol/views/function';
import { subjectNamed } from '../../explain/subject';
import { hierarchyOf, type Snapshot } from '../../snapshot';
import { pause } from '../../threads/executor';
import { once, type ViewMaker, type ViewSubject } from '../subject';
import { choiceAt } from './at-cursor';
import {
  type Candidate,
  candidatesOfStatement,
  mostInterestingFirst,
  nextStateCandidates,
  oneBitRegisters,
} from './candidates';
import { describeFunction } from './describe';

const MOST_DRIVERS = 32;
const MOST_IN_A_REPORT = 300;
/** Reading a next state walks its module, so a report reads only as many as this allows. */
const NEXT_STATE_WORK = 500_000;

const EXAMPLE = 'a Boolean expression, such as a & b | c';

export const functionView: ViewMaker<FunctionData> = (subject) =>
  subject.offset === undefined ? ofDesign(subject) : atCursor(subject, subject.offset);

const madeFor = once<Snapshot, Map<string, FunctionData>>(() => new Map());

async function atCursor(
  { snapshot, definition }: ViewSubject,
  offset: number,
): Promise<FunctionData | string> {
  const choice = choiceAt(snapshot, definition, offset);
  if (choice === undefined) return `Put the cursor on ${EXAMPLE}, or on a signal that one drives.`;
  const { subject, candidates } = choice;
  const first = Math.max(0, choice.initial + 1 - MOST_DRIVERS);
  const shown = candidates.slice(first, first + MOST_DRIVERS);
  const initial = choice.initial - first;
  const places = shown.map(({ span }) => [span.file.path, span.start, span.end]);
  const key = JSON.stringify([definition.name, subject, initial, places]);
  const made = madeFor(snapshot);
  if (!made.has(key)) {
    const functions = await describeAll(snapshot, shown);
    made.set(key, { subject, functions, initial, omitted: candidates.length - shown.length });
  }
  return made.get(key)!;
}

async function ofDesign({ snapshot, definition }: ViewSubject): Promise<FunctionData | string> {
  // A module that is used with several sets of parameters has one text, and stands once.
  const modules = hierarchyOf(snapshot.elaborate(definition));
  const byDefinition = new Map(modules.toReversed().map((module) => [module.definition, module]));
  const candidates = [...byDefinition.values()].reverse().flatMap(candidatesOfModule);
  if (candidates.length === 0) return `No statement of this design has ${EXAMPLE}.`;
  const shown = mostInterestingFirst(candidates).slice(0, MOST_IN_A_REPORT);
  const functions = await describeAll(snapshot, shown);
  return { functions, initial: 0, omitted: candidates.length - shown.length };
}

function candidatesOfModule(module: ElaboratedModule): Candidate[] {
  const { statements } = module;
  const registers = oneBitRegisters(module).slice(0, NEXT_STATE_WORK / statements.length);
  return [
    ...statements.flatMap((statement) => candidatesOfStatement(module, statement)),
    ...registers.flatMap(({ name }) => nextStateCandidates(subjectNamed(module, name))),
  ];
}

async function describeAll(
  snapshot: Snapshot,
  candidates: readonly Candidate[],
): Promise<ShownFunction[]> {
  const functions = [];
  for (const candidate of candidates) {
    await pause(snapshot.signal);
    functions.push(describeFunction(snapshot, candidate));
  }
  return functions;
}

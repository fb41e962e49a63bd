import type { Definition, ElaboratedModule, Statement } from '../../../language/design';
import { contains, lineOf, meet, type Span, touches } from '../../../language/source';
import { subjectAt, subjectNamed } from '../../explain/subject';
import type { Snapshot } from '../../snapshot';
import { once } from '../subject';
import {
  type Candidate,
  candidatesOfSignal,
  candidatesOfStatement,
  mostInterestingFirst,
} from './candidates';

/** The functions that a cursor means. */
export interface Choice {
  readonly subject: string;
  readonly candidates: readonly Candidate[];
  readonly initial: number;
}

/**
 * The first of these that has a function: the signal at the offset, the statement round it, the
 * statements on its line, and the block or module that starts on its line.
 */
export function choiceAt(
  snapshot: Snapshot,
  definition: Definition,
  offset: number,
): Choice | undefined {
  const file = snapshot.files[0].source;
  const module = snapshot.elaborate(definition);
  const { line } = file.positionAt(offset);
  const cursor = { file, start: offset, end: offset };
  const wholeLine = { file, start: file.lineStarts[line - 1], end: file.endOfLine(line) };
  if (!meet(definition.span, wholeLine)) return bestOfModule(module);

  const subject = subjectAt(snapshot, file, offset);
  const named =
    subject?.signal && choiceOf(subject.signal.name, candidatesOfSignal(subject), cursor);
  if (named !== undefined) return named;
  for (const statement of statementsNear(module, cursor, wholeLine)) {
    const choice = choiceOfStatement(module, statement, cursor);
    if (choice !== undefined) return choice;
  }
  const startsHere = (span: Span): boolean => span.file.path === file.path && lineOf(span) === line;
  const block = module.blocks.find(startsHere);
  if (block !== undefined) return bestWithin(module, block);
  return startsHere(definition.span) ? bestOfModule(module) : undefined;
}

const lengthOf = ({ start, end }: Span): number => end - start;

/** Those round the cursor from the inside out, and then the others on its line. */
function statementsNear({ statements }: ElaboratedModule, cursor: Span, line: Span): Statement[] {
  const onLine = statements.filter(({ span }) => meet(span, line));
  const around = onLine
    .filter(({ span }) => contains(span, cursor))
    .sort((first, second) => lengthOf(first.span) - lengthOf(second.span));
  const isStorage = ({ kind }: Statement): number => Number(kind === 'register');
  const others = onLine.sort((first, second) => isStorage(first) - isStorage(second));
  return [...new Set([...around, ...others])];
}

/** One without a Boolean expression, such as `busy <= 0`, stands for the signal that it drives. */
function choiceOfStatement(
  module: ElaboratedModule,
  statement: Statement,
  cursor: Span,
): Choice | undefined {
  const own = candidatesOfStatement(module, statement);
  if (own.length > 0) return choiceOf(own[0].name, own, cursor);
  const { kind, targets } = statement;
  const [target] = targets;
  if (kind === 'condition' || targets.length !== 1) return undefined;
  if (!module.signals.some(({ name }) => name === target)) return undefined;
  return choiceOf(target, candidatesOfSignal(subjectNamed(module, target)), cursor);
}

/** It starts with the innermost expression round the cursor, or else with the cursor's statement. */
function choiceOf(subject: string, candidates: Candidate[], cursor: Span): Choice | undefined {
  if (candidates.length === 0) return undefined;
  const isAround = (span: Span): boolean => touches(span, cursor.file, cursor.start);
  const innermost = candidates.findLastIndex(({ span }) => isAround(span));
  const initial = innermost >= 0 ? innermost : candidates.findIndex(({ home }) => isAround(home));
  return { subject, candidates, initial: Math.max(0, initial) };
}

const bestOfModule = once((module: ElaboratedModule) => bestWithin(module));

function bestWithin(module: ElaboratedModule, block?: Span): Choice | undefined {
  const candidates = module.statements
    .filter(({ span }) => block === undefined || contains(block, span))
    .flatMap((statement) => candidatesOfStatement(module, statement));
  const best = mostInterestingFirst(candidates).at(0);
  return best && { subject: best.name, candidates: [best], initial: 0 };
}

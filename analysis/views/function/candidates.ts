import { countLiterals, isReadOnce } from '../../../engine/boolean/formula';
import type { DeclaredSignal, ElaboratedModule, Statement } from '../../../language/design';
import type { LogicSite } from '../../../language/logic-site';
import type { Span } from '../../../language/source';
import type { NextState } from '../../../language/verilog/next-state';
import type { ShownFunction } from '../../../protocol/views/function';
import { isTrivial } from '../../explain/account';
import { type Explained, explainedSite } from '../../explain/explained';
import { findNextState, nextStateFunction } from '../../explain/next-state';
import type { Subject } from '../../explain/subject';
import { literalsOfSite } from '../../local/literals';
import { nameOfStatement } from '../../wording';

/** A function that the view could show, before any work is spent on it. */
export interface Candidate extends Pick<ShownFunction, 'name' | 'kind'> {
  readonly module: ElaboratedModule;
  readonly explained: Explained;
  readonly span: Span;
  /** Its statement, or the register's declaration. */
  readonly home: Span;
  /** The one of these two that it was read from. */
  readonly site?: LogicSite;
  readonly state?: NextState;
}

/** A statement's Boolean expressions, outermost first. */
export function candidatesOfStatement(module: ElaboratedModule, statement: Statement): Candidate[] {
  const sites = statement.sites().filter(({ formula }) => !isTrivial(formula));
  return sites.map((site) => ({
    module,
    site,
    name: nameOfStatement(statement),
    kind: !site.isWholeValue ? 'part' : statement.kind === 'condition' ? 'condition' : 'value',
    explained: explainedSite(site),
    span: site.span,
    home: statement.span,
  }));
}

/** A signal's next state, if it is a register of one bit, and then its drivers in the order of the text. */
export function candidatesOfSignal(subject: Subject): Candidate[] {
  const drivers = subject.parts
    .map(({ statement }) => statement)
    .filter(({ kind }) => kind !== 'condition')
    .sort((first, second) => first.span.start - second.span.start);
  return [
    ...nextStateCandidates(subject),
    ...drivers.flatMap((statement) => candidatesOfStatement(subject.module, statement)),
  ];
}

export function nextStateCandidates(subject: Subject): Candidate[] {
  const { module, signal } = subject;
  if (signal?.declared.bits.length !== 1) return [];
  const state = findNextState(subject);
  if (typeof state !== 'object') return [];
  const explained = nextStateFunction(state, subject);
  if (explained === undefined || isTrivial(explained.formula)) return [];
  const { name, span } = signal.declared;
  return [{ module, state, name, kind: 'nextState', explained, span, home: span }];
}

/** The signals that may have a next state to show. */
export function oneBitRegisters({ statements, signals }: ElaboratedModule): DeclaredSignal[] {
  const stored = new Set(
    statements.flatMap(({ kind, targets }) => (kind === 'register' ? targets : [])),
  );
  return signals.filter(({ name, bits }) => bits.length === 1 && stored.has(name));
}

/** Best are those that have a map worth looking at, then those that factor, then the longer. */
export function mostInterestingFirst(candidates: readonly Candidate[]): Candidate[] {
  return candidates
    .map((candidate) => ({ candidate, interest: interestOf(candidate.explained) }))
    .sort((first, second) => second.interest - first.interest)
    .map(({ candidate }) => candidate);
}

function interestOf(explained: Explained): number {
  const { formula, atoms } = explained;
  const { written, factored } = literalsOfSite(explained);
  const fillsMap = atoms.length >= 3 && atoms.length <= 6;
  return (
    (fillsMap ? 12 : 0) +
    (isReadOnce(formula) ? 0 : 6) +
    2 * Math.min(written - factored, 6) +
    Math.min(countLiterals(formula), 10)
  );
}

import type { Facts, Question } from '../../engine/facts/problem';
import type { OpenLogic } from '../../engine/netlist/open-logic';
import { type Finding, finding } from '../../language/findings/catalogue';
import type { Branch, Guard } from '../../language/probes';
import { lineOf, textOf } from '../../language/source';
import { headerText } from '../wording';
import { type GeneralModule, placeOf } from './general-module';
import { guardLiteral } from './site-uses';

/** An arm of an `if` or a `case`, and whether any run of it can be taken. */
export interface Arm {
  /** Its own, and then the others from the nearest outward. */
  readonly guards: readonly Guard[];
  readonly ownCount: number;
  readonly question: Question;
}

/** A label that is there to catch an unknown selector in simulation. */
const ONLY_UNKNOWN = /^\d*'[bodh]?[xz_]+$/i;

const keyOf = ({ kind, span }: Guard): string => `${kind} ${placeOf(span)}`;

export function armsOf(general: GeneralModule, logic: OpenLogic): Arm[] {
  const runs = new Map<string, Branch[]>();
  for (const branch of general.probes?.branches ?? []) {
    const key = keyOf(branch.own[0]);
    if (!runs.has(key)) runs.set(key, []);
    runs.get(key)!.push(branch);
  }
  return [...runs.values()].flatMap((branches) => {
    const lists = branches.map(({ own, outer }) => [...own, ...outer.toReversed()]);
    if (lists.some(({ length }) => length !== lists[0].length)) return [];
    const conjunctions = lists.map((guards) => guards.map((guard) => guardLiteral(logic, guard)));
    const question = { conjunctions, asksOfStates: true };
    return { guards: lists[0], ownCount: branches[0].own.length, question };
  });
}

/** Only the outermost of the arms that are never taken is told. */
export function unreachableFindings(
  arms: readonly Arm[],
  answers: Facts['answers'],
  start: string,
): Finding[] {
  const dead = new Set(arms.flatMap(({ guards }, at) => (answers[at] ? keyOf(guards[0]) : [])));
  return arms.flatMap(({ guards, ownCount }, index) => {
    const answer = answers[index];
    if (answer === undefined || guards.slice(ownCount).some((guard) => dead.has(keyOf(guard))))
      return [];
    const [own] = guards;
    const conflict = answer === 'unreached' ? undefined : answer.map((at) => guards[at]);
    const others = conflict?.filter(({ span }) => span !== own.span) ?? [];
    // A last `else` after conditions that leave nothing over is a default, and good practice.
    const isDefault =
      own.kind === 'else' &&
      (conflict === undefined ||
        (others.length > 0 && others.every(({ kind }) => kind === 'else')));
    if (own.kind === 'default' || isDefault || ONLY_UNKNOWN.test(textOf(own.span))) return [];
    const subject = { else: "The 'else' of this condition", item: 'This item' }[own.kind as string];
    const reason = conflict
      ? reasonOf(own, conflict, others)
      : `no state that is reached ${start} leads to it`;
    const message = `${subject ?? 'This branch'} is never taken: ${reason}`;
    const related = others.map(({ span }) => ({ span, message: 'A condition that rules it out' }));
    return { ...finding('unreachable', own.span, message), ...(others.length > 0 && { related }) };
  });
}

function reasonOf(own: Guard, conflict: readonly Guard[], others: readonly Guard[]): string {
  const text = `'${headerText(own.span)}'`;
  if (others.length > 0) {
    const outcome = own.kind === 'item' ? 'cannot match' : `is ${own.value ? 'false' : 'true'}`;
    return `${text} ${outcome} wherever ${others.map(describeGuard).join(' and ')}`;
  }
  if (own.kind !== 'item') return `${text} is always ${own.value ? 'false' : 'true'}`;
  return conflict.includes(own) ? `${text} never matches` : `earlier items cover ${text}`;
}

export function describeGuard({ kind, span }: Guard): string {
  const state = { then: 'holds', else: 'does not hold', default: 'matches no item' };
  return `'${headerText(span)}' (line ${lineOf(span)}) ${state[kind as keyof typeof state] ?? 'matches'}`;
}

import {
  and,
  countLiterals,
  type Formula,
  mux,
  not,
  or,
  substitute,
  variable,
  variablesOf,
} from '../../engine/boolean/formula';
import type { Library } from '../../engine/library/library';
import { lineOf } from '../../language/source';
import { type NextState, nextStateOf } from '../../language/verilog/next-state';
import type { NextStateExplanation } from '../../protocol/explanation';
import type { Detail } from './explain-site';
import { type Explained, explainedSite } from './explained';
import { functionAccount } from './function-account';
import { excerptOf, type PartAccount, rowOf, type Table } from './layout';
import type { Subject } from './subject';

/** More choices than this nest too deeply to be read as one expression. */
const MOST_CHOICES_JOINED = 64;
/** The algebra of a longer next state is too slow for a hover, and left to its link. */
const MOST_LITERALS_AT_A_GLANCE = 12;

/** What a register stores next, or a clause on why that is not known. Undefined for other subjects. */
export function findNextState({ module, signal, parts }: Subject): NextState | string | undefined {
  const isStored = parts.some(({ statement }) => statement.kind === 'register');
  return signal !== undefined && isStored ? nextStateOf(module, signal.declared) : undefined;
}

/** For a register of one bit, its next state as a Boolean function of only the atoms that it reads. */
export function nextStateFunction(state: NextState, { signal }: Subject): Explained | undefined {
  const { choices, present } = state;
  const isOneBit = signal?.declared.bits.length === 1 && choices.every(({ part }) => !part);
  if (!isOneBit || choices.length > MOST_CHOICES_JOINED) return undefined;
  const joined = choices.reduceRight(
    (rest, { condition, value }) => bitChoice(condition, value, rest),
    present,
  );
  const used = variablesOf(joined);
  const formula = substitute(joined, (index) => variable(used.indexOf(index)));
  return explainedSite({ ...state, formula, atoms: used.map((index) => state.atoms[index]) });
}

function bitChoice(condition: Formula, whenTrue: Formula, whenFalse: Formula): Formula {
  if (whenTrue.kind === 'constant') {
    return whenTrue.value ? or([condition, whenFalse]) : and([not(condition), whenFalse]);
  }
  if (whenFalse.kind !== 'constant') return mux(condition, whenTrue, whenFalse);
  return whenFalse.value ? or([not(condition), whenTrue]) : and([condition, whenTrue]);
}

export function nextStateAccounts(
  subject: Subject,
  detail: Detail,
  library?: Library,
): PartAccount[] {
  const state = findNextState(subject);
  if (state === undefined) return [];
  const code = subject.signal!.declared.name;
  if (typeof state === 'string') {
    return [{ code, notes: [`Its next state is not worked out: ${state}`], tables: [] }];
  }
  const table = choiceTable(state, code, detail);
  const explained = nextStateFunction(state, subject);
  const most = detail.isBrief ? MOST_LITERALS_AT_A_GLANCE : Infinity;
  if (explained && explained.atoms.length > 1 && countLiterals(explained.formula) <= most) {
    const account = functionAccount(explained, detail, { label: 'Next state', library });
    return [{ ...account, tables: [table, ...account.tables] }];
  }
  const inParts = state.choices.some(({ part }) => part !== undefined);
  const note = `Next state: ${inParts ? 'for each bit, ' : ''}the first row that applies`;
  return [{ code: inParts ? code : chainOf(state, code), notes: [note], tables: [table] }];
}

/** Not with `?:`, under which the values would change each other's sign and width. */
function chainOf(state: NextState, name: string): string {
  const links = choiceFields(state).map(
    ({ condition, value }) =>
      `${condition === null ? '' : `if (${condition}) `}${name} <= ${value};`,
  );
  return links.join(' else ') || name;
}

function choiceFields(state: NextState): NextStateExplanation['choices'] {
  const { print } = explainedSite({ ...state, formula: state.present });
  return state.choices.map(({ condition, value, span, part }) => ({
    condition: condition.kind === 'constant' && condition.value ? null : print(condition),
    value: print(value),
    part: part ?? null,
    line: lineOf(span),
  }));
}

function choiceTable(state: NextState, name: string, { mostItems }: Detail): Table {
  const choices = choiceFields(state);
  const always = choices.length > 1 ? 'otherwise' : 'always';
  const rows = choices.map(({ condition, value, part, line }) =>
    rowOf(
      condition ?? (part === null ? always : 'always'),
      part === null ? value : `${part} <= ${value}`,
      String(line),
    ),
  );
  const mayHold = !choices.some(({ condition, part }) => condition === null && part === null);
  if (mayHold) rows.push(rowOf('otherwise', name, 'holds'));
  return {
    headings: ['When', 'Next value', 'Line'],
    rows: excerptOf(rows, mostItems, (row) => row),
    plainColumns: [2],
  };
}

/** For programs. */
export function nextStateFields(
  subject: Subject,
  fieldsOf: (explained: Explained) => NextStateExplanation['function'],
): NextStateExplanation | undefined {
  const state = findNextState(subject);
  if (state === undefined) return undefined;
  if (typeof state === 'string') return { choices: [], function: null, reason: state };
  const explained = nextStateFunction(state, subject);
  return { choices: choiceFields(state), function: explained ? fieldsOf(explained) : null };
}

import {
  and,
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

/** What a register stores next, or a clause on why that is not known. Undefined for other subjects. */
export function findNextState({ module, signal, parts }: Subject): NextState | string | undefined {
  const isStored = parts.some(({ statement }) => statement.kind === 'register');
  return signal !== undefined && isStored ? nextStateOf(module, signal.declared) : undefined;
}

/** For a register of one bit, its next state as a Boolean function of only the atoms that it reads. */
export function nextStateFunction(state: NextState, { signal }: Subject): Explained | undefined {
  const joined = signal?.declared.bits.length === 1 ? joinChoices(state, bitChoice) : undefined;
  if (joined === undefined) return undefined;
  const used = variablesOf(joined);
  const formula = substitute(joined, (index) => variable(used.indexOf(index)));
  return explainedSite({ ...state, formula, atoms: used.map((index) => state.atoms[index]) });
}

function joinChoices({ choices, present }: NextState, choose: typeof mux): Formula | undefined {
  if (choices.length > MOST_CHOICES_JOINED || choices.some(({ part }) => part)) return undefined;
  return choices.reduceRight(
    (rest, { condition, value }) => choose(condition, value, rest),
    present,
  );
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
  if (explained !== undefined && explained.atoms.length > 1) {
    const account = functionAccount(explained, detail, { label: 'Next state', library });
    return [{ ...account, tables: [table, ...account.tables] }];
  }
  const joined = joinChoices(state, mux);
  const note = 'Next state: for each bit, the first row that applies';
  return [{ code: joined ? printerOf(state)(joined) : code, notes: [note], tables: [table] }];
}

const printerOf = (state: NextState): Explained['print'] =>
  explainedSite({ ...state, formula: state.present }).print;

function choiceFields(state: NextState): NextStateExplanation['choices'] {
  const print = printerOf(state);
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

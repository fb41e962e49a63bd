import { findContradiction } from '../../../engine/sequential/states/contradiction';
import { ANY_STATE, type Codes, type StateTable } from '../../../engine/sequential/states/table';
import { count as counted } from '../../../protocol/numbers';
import { type Finding, finding } from '../../findings/catalogue';
import { limits, pastLimit } from '../../limits';
import { lineOf } from '../../source';
import type { Word } from '../lines';
import { anyStateWords, type NamedMachine } from './machine';
import type { KissRow } from './rows';
import type { KissText } from './reader';

/** Numbers the states, and adds what is wrong to `findings`. Without states there is no machine. */
export function machineOf(
  text: KissText,
  name: string,
  findings: Finding[],
): NamedMachine | undefined {
  const isSound = findings.every(({ severity }) => severity !== 'error');
  const numbers = new Map<string, number>();
  for (const word of text.rows.flatMap(({ from, to }) => [from, to])) {
    if (anyStateWords.has(word.text) || numbers.has(word.text)) continue;
    if (numbers.set(word.text, numbers.size).size <= limits.machineStates) continue;
    findings.push(finding('limit', word, pastLimit('machineStates', 'There are too many states')));
    return undefined;
  }
  if (numbers.size === 0) {
    if (isSound) findings.push(finding('invalid', text.heading, 'No row names a state'));
    return undefined;
  }
  const numberOf = (word: Word): number => numbers.get(word.text) ?? ANY_STATE;
  const table: StateTable = {
    inputCount: text.inputs.length,
    outputCount: text.outputs.length,
    stateCount: numbers.size,
    reset: text.reset && numbers.get(text.reset.text),
    transitions: text.rows.map(({ input, from, to, output }) => ({
      input,
      from: numberOf(from),
      to: numberOf(to),
      output,
    })),
  };
  const pair = findContradiction(table);
  if (pair) findings.push(contradiction(text, text.rows[pair[0]], text.rows[pair[1]]));
  if (isSound) findings.push(...miscounts(text, table), ...unknownStates(text, numbers));
  const [inputs, outputs] = [text.inputs, text.outputs].map((each) => each.map(({ name }) => name));
  const states = [...numbers.keys()];
  const codes = isSound ? codesOf(text, states, findings) : undefined;
  return { name, inputs, outputs, states, table, codes };
}

function miscounts({ declared }: KissText, table: StateTable): Finding[] {
  const check = (word: Word | undefined, count: number, noun: string): Finding[] =>
    word === undefined || Number(word.text) === count
      ? []
      : [finding('table', word, `The table has ${counted(count, noun)}, not ${word.text}`)];
  return [
    ...check(declared.rows, table.transitions.length, 'row'),
    ...check(declared.states, table.stateCount, 'state'),
  ];
}

function unknownStates({ reset, codes }: KissText, numbers: Map<string, number>): Finding[] {
  return [...(reset ? [reset] : []), ...codes.map(({ state }) => state)]
    .filter(({ text }) => !numbers.has(text))
    .map((word) => finding('undeclared', word, `No row has the state '${word.text}'`));
}

/** Either every state has a code of its own, all of one width, or none has. */
function codesOf(
  text: KissText,
  states: readonly string[],
  findings: Finding[],
): Codes | undefined {
  const first = text.codes.at(0);
  if (first === undefined) return undefined;
  const refuse = (word: Word, message: string): undefined =>
    void findings.push(finding('invalid', word, message));
  if (first.code.text.length > limits.machineStates) {
    findings.push(finding('limit', first.code, pastLimit('machineStates', 'The code is too long')));
    return undefined;
  }
  const codes = new Map<string, string>();
  const holders = new Map<string, string>();
  for (const { state, code } of text.codes) {
    if (codes.has(state.text)) return refuse(state, `'${state.text}' already has a code`);
    if (holders.has(code.text))
      return refuse(code, `'${holders.get(code.text)}' already has the code ${code.text}`);
    if (code.text.length !== first.code.text.length) {
      const bits = counted(code.text.length, 'bit');
      return refuse(code, `This code has ${bits}, and the first has ${first.code.text.length}`);
    }
    codes.set(state.text, code.text);
    holders.set(code.text, state.text);
  }
  const lacking = states.find((state) => !codes.has(state));
  if (lacking === undefined) return states.map((state) => codes.get(state)!);
  return refuse(first.state, `'${first.state.text}' has a code, and '${lacking}' has none`);
}

function contradiction({ outputs }: KissText, earlier: KissRow, later: KissRow): Finding {
  const rows = [earlier, later];
  const isNamed = ({ text }: Word): boolean => !anyStateWords.has(text);
  const state = rows.map(({ from }) => from).find(isNamed);
  const point = [...later.input].map((mark, at) => Number([mark, earlier.input[at]].includes('1')));
  const where =
    (state ? `in state '${state.text}'` : 'in any state') +
    (point.length > 0 ? ` with the inputs ${point.join('')}` : '');
  const partsWays = rows.every(({ to }) => isNamed(to)) && earlier.to.text !== later.to.text;
  const column = outputs.findIndex((_, at) =>
    ['01', '10'].includes(earlier.output[at] + later.output[at]),
  );
  const claim = ({ to, output }: KissRow): string =>
    partsWays ? `goes to '${to.text}'` : `sets '${outputs[column].name}' to ${output[column]}`;
  const message =
    `The table contradicts itself: ${where} this row ${claim(later)}, ` +
    `and line ${lineOf(earlier.span)} ${claim(earlier)}`;
  const related = [{ span: earlier.span, message: `This row ${claim(earlier)}` }];
  return { ...finding('invalid', later.span, message), related };
}

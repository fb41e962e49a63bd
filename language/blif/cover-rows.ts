import { type Cover, coverFromRows } from '../../engine/boolean/cover';
import { type Finding, finding } from '../findings/catalogue';
import type { Span } from '../source';
import type { Token } from '../syntax/tokens';

/** The rows of a `.names`. */
export interface CoverRows {
  readonly cover: Cover;
  /** The output column is 0: the rows list the off-set. */
  readonly complemented: boolean;
}

/** One line with its continuations; the group leaves out the last line's comment. */
const LINE = /((?:[^\r\n#\\]+|\\(?:[ \t]*(?:#.*)?(?:\r\n?|\n))?)*)(?:#[^\r\n]*)?[\r\n]*/y;
const CONTINUATION = /\\[ \t]*(?:#.*)?(?:\r\n?|\n|$)/g;
const PLAIN_ROW = /^[01-]+ [01]$/;

/** A netlist repeats a few covers many times, so each text is read once. */
export class CoverReader {
  /** By the number of inputs. */
  private readonly known: Map<string | undefined, CoverRows>[] = [];

  /** The rows, or a finding at the first that is broken. */
  read(token: Token | undefined, inputCount: number): CoverRows | Finding {
    const known = (this.known[inputCount] ??= new Map());
    const rows = known.get(token?.image) ?? readRows(token, inputCount);
    if ('cover' in rows) known.set(token?.image, rows);
    return rows;
  }
}

function readRows(token: Token | undefined, inputCount: number): CoverRows | Finding {
  const rows: string[] = [];
  let phase: string | undefined;
  for (let offset = 0; token !== undefined && offset < token.image.length;) {
    const start = (LINE.lastIndex = offset);
    const line = LINE.exec(token.image)?.[1] ?? '';
    offset = LINE.lastIndex;
    const row = splitRow(line, inputCount);
    if (row === undefined) continue;
    const problem = problemOf(row, inputCount, phase);
    if (problem !== undefined) return finding('syntax', trimmedSpan(token, start, line), problem);
    rows.push(row.inputs);
    phase = row.output;
  }
  return { cover: coverFromRows(inputCount, rows), complemented: phase === '0' };
}

interface Row {
  readonly inputs: string;
  readonly output: string;
}

/** Blanks and continuations may split the input columns. A line without words is no row. */
function splitRow(line: string, inputCount: number): Row | undefined {
  if (PLAIN_ROW.test(line)) return { inputs: line.slice(0, -2), output: line.slice(-1) };
  const words = line.replace(CONTINUATION, ' ').match(/[^\s\p{Cc}]+/gu);
  if (words === null) return undefined;
  const output = words.length > 1 || inputCount === 0 ? words.pop() : undefined;
  return { inputs: words.join(''), output: output ?? '' };
}

function problemOf(
  { inputs, output }: Row,
  inputCount: number,
  phase: string | undefined,
): string | undefined {
  const stranger = /[^01-]/u.exec(inputs + output);
  if (stranger !== null) return `A row of a cover holds only 0, 1 and -, not '${stranger[0]}'`;
  if (output === '') return 'This row ends too early: expected a blank, then the output, 1 or 0';
  if (inputs.length !== inputCount) {
    const columns = counted(inputs.length, 'input column');
    return `This row has ${columns}, but its '.names' has ${counted(inputCount, 'input')}`;
  }
  if (output !== '0' && output !== '1') return `The output of a row is 1 or 0, not '${output}'`;
  if (phase !== undefined && output !== phase) {
    return `This row's output is ${output}, but the rows before it have ${phase}: a cover lists the on-set or the off-set, not both`;
  }
  return undefined;
}

const counted = (count: number, noun: string): string =>
  `${count} ${noun}${count === 1 ? '' : 's'}`;

function trimmedSpan({ file, start }: Token, offset: number, line: string): Span {
  const end = start + offset + line.trimEnd().length;
  return { file, start: end - line.trim().length, end };
}

import { FindingError } from '../../findings/catalogue';
import type { SourceFile, Span } from '../../source';
import type { Statement } from './syntax';

const NONE: readonly Statement[] = [];

/** The statement of a group with that name; of several, the last. */
export function find({ body = NONE }: Statement, name: string): Statement | undefined {
  for (let index = body.length - 1; index >= 0; index--) {
    if (body[index].name === name) return body[index];
  }
  return undefined;
}

export function findAll({ body = NONE }: Statement, name: string): Statement[] {
  return body.filter((statement) => statement.name === name);
}

const [ZERO, NINE, POINT, MINUS, SPACE, COMMA, QUOTE, BACKSLASH] = [...'09.- ,"\\'].map(
  (character) => character.charCodeAt(0),
);
const NUMBER = /[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?(?![\w.+-])/iy;
const COMMENT = /\/\*[^]*?\*\/|\/\/.*/y;
/** Up to this many digits, a whole number and a power of ten are exact, and so is their quotient. */
const EXACT_DIGITS = 15;
const POWERS_OF_TEN = Float64Array.from({ length: EXACT_DIGITS + 1 }, (_, power) => 10 ** power);

const isSeparator = (code: number): boolean =>
  code <= SPACE || code === COMMA || code === QUOTE || code === BACKSLASH;

/** Reads the values of one file's statements. A fault is thrown as a `FindingError`. */
export class Values {
  constructor(readonly file: SourceFile) {}

  spanOf({ valueStart, valueEnd }: Statement): Span {
    return { file: this.file, start: valueStart, end: valueEnd };
  }

  /** As written. */
  raw({ valueStart, valueEnd }: Statement): string {
    return this.file.text.slice(valueStart, valueEnd);
  }

  /** Without quotes. */
  text(statement: Statement): string {
    const raw = this.raw(statement).trim();
    return raw.startsWith('"') ? raw.slice(1, raw.lastIndexOf('"')).trim() : raw;
  }

  textIn(group: Statement, name: string): string | undefined {
    const statement = find(group, name);
    return statement && this.text(statement);
  }

  isTrueIn(group: Statement, name: string): boolean {
    return this.textIn(group, name)?.toLowerCase() === 'true';
  }

  /** Names apart by commas or spaces. */
  words(statement: Statement): string[] {
    return this.raw(statement).match(/[^\s,"\\]+/g) ?? [];
  }

  numberIn(group: Statement, name: string, scale: number = 1): number | undefined {
    const statement = find(group, name);
    if (statement === undefined) return undefined;
    const numbers = this.numbers(statement, scale);
    if (numbers.length !== 1) this.invalid(statement, `'${name}' must be one number`);
    return numbers[0];
  }

  /** All the numbers of a value, however they are quoted. */
  numbers({ valueStart, valueEnd }: Statement, scale: number): number[] {
    const { text } = this.file;
    const numbers: number[] = [];
    for (let offset = valueStart; offset < valueEnd;) {
      let code = text.charCodeAt(offset);
      if (isSeparator(code)) {
        offset++;
        continue;
      }
      const start = offset;
      const sign = code === MINUS ? -1 : 1;
      if (sign < 0) offset++;
      let whole = 0;
      let digits = 0;
      let beforePoint = -1;
      for (; offset < valueEnd; offset++) {
        code = text.charCodeAt(offset);
        if (code >= ZERO && code <= NINE) {
          whole = 10 * whole + (code - ZERO);
          digits++;
        } else if (code === POINT && beforePoint < 0) beforePoint = digits;
        else break;
      }
      if (digits > 0 && digits <= EXACT_DIGITS && (offset === valueEnd || isSeparator(code))) {
        const power = POWERS_OF_TEN[beforePoint < 0 ? 0 : digits - beforePoint];
        numbers.push(sign * (whole / power) * scale);
      } else offset = this.unusualNumber(start, scale, numbers);
    }
    // Growing has left the list with room to spare.
    return numbers.slice();
  }

  /** Adds it to `numbers`, unless it is a comment, and returns its end. */
  private unusualNumber(start: number, scale: number, numbers: number[]): number {
    const { file } = this;
    NUMBER.lastIndex = COMMENT.lastIndex = start;
    const number = Number(NUMBER.exec(file.text)?.[0]);
    if (Number.isFinite(number)) {
      numbers.push(number * scale);
      return NUMBER.lastIndex;
    }
    if (COMMENT.test(file.text)) return COMMENT.lastIndex;
    const found = /^.[^\s,";)]*/s.exec(file.text.slice(start, start + 40))![0];
    const span = { file, start, end: start + found.length };
    throw new FindingError('syntax', span, `Expected a number, found '${found}'`);
  }

  /** At the statement's name. */
  invalid({ start, name }: Statement, message: string): never {
    throw new FindingError(
      'invalid',
      { file: this.file, start, end: start + name.length },
      message,
    );
  }
}

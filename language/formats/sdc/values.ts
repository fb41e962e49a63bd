import { FindingError } from '../../findings/catalogue';
import type { Span } from '../../source';

/** A name, or a port's bit or a clock that a command has found. */
export type Item = string | { readonly kind: 'port' | 'clock'; readonly name: string };

export type Value = string | readonly Item[];

export interface Argument {
  readonly value: Value;
  readonly span: Span;
}

/** Abandons a command that may be sound, with a warning. */
export class NotUnderstood extends FindingError {
  constructor(span: Span, reason: string) {
    super('constraint', span, `${reason}, so this command is ignored`);
  }
}

export const nameOf = (item: Item): string => (typeof item === 'string' ? item : item.name);

export const textOfValue = (value: Value): string =>
  typeof value === 'string' ? value : value.map(nameOf).join(' ');

export function itemsOf(value: Value): readonly Item[] {
  return typeof value === 'string' ? (value.match(/[^\s{}"]+/g) ?? []) : value;
}

const NUMBER = /^[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?$/i;

export function numberOf({ value, span }: Argument): number {
  const text = textOfValue(value).trim();
  if (NUMBER.test(text) && Number.isFinite(Number(text))) return Number(text);
  throw new FindingError('invalid', span, `Expected a number, and found '${text}'`);
}

/** `*` and `?` are wild, and brackets are not. */
export function matchesGlob(pattern: string, name: string): boolean {
  let [inPattern, star, resume] = [0, -1, 0];
  for (let inName = 0; inName < name.length;) {
    if (pattern[inPattern] === '*') [star, resume] = [inPattern++, inName];
    else if (pattern[inPattern] === '?' || pattern[inPattern] === name[inName]) {
      inPattern++;
      inName++;
    } else if (star < 0) return false;
    else [inPattern, inName] = [star + 1, ++resume];
  }
  return /^\**$/.test(pattern.slice(inPattern));
}

/** One use of a command, with its options told from its operands. */
export class Call {
  readonly operands: Argument[] = [];
  private readonly options = new Map<string, Argument[]>();

  /** `known` lists the options, with `=` after those that take a value. A prefix may stand for one. */
  constructor(
    readonly name: string,
    readonly span: Span,
    given: readonly Argument[],
    known: string,
  ) {
    for (let index = 0; index < given.length; index++) {
      const { value, span } = given[index];
      if (typeof value !== 'string' || !/^-[a-z]/i.test(value)) {
        this.operands.push(given[index]);
        continue;
      }
      const begun = known.split(' ').filter((each) => each.startsWith(value));
      const option = begun.find((each) => each.replace('=', '') === value) ?? begun[0];
      if (option === undefined || (begun.length > 1 && option.replace('=', '') !== value)) {
        throw new NotUnderstood(span, `The option '${value}' of '${name}' is not understood`);
      }
      if (option.endsWith('=') && ++index === given.length) {
        throw new FindingError('invalid', span, `'${value}' needs a value`);
      }
      const key = option.replace('=', '');
      this.options.set(key, [...this.all(key), given[index]]);
    }
  }

  has(option: string): boolean {
    return this.options.has(option);
  }

  get(option: string): Argument | undefined {
    return this.all(option).at(-1);
  }

  all(option: string): readonly Argument[] {
    return this.options.get(option) ?? [];
  }

  /** The operands, one for each of `meanings`. */
  expect(...meanings: string[]): readonly Argument[] {
    if (this.operands.length === meanings.length) return this.operands;
    const span = this.operands.at(meanings.length)?.span ?? this.span;
    const wanted = meanings.join(' and ') || 'options only';
    throw new FindingError('invalid', span, `'${this.name}' takes ${wanted}`);
  }
}

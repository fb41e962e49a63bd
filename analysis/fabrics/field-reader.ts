import type { Node } from 'jsonc-parser';
import { FindingError } from '../../language/findings/catalogue';
import { suggestNames } from '../../language/findings/nearest';
import { type LimitName, limits, pastLimit } from '../../language/limits';
import { type Entry, JsonReader } from '../projects/json-reader';

/** The values that a number may have. A `most` that is a name is that limit. */
export interface Range {
  readonly least: number;
  readonly most: number | LimitName;
  readonly isWhole: boolean;
}

export const whole = (least: number, most: Range['most']): Range => ({
  least,
  most,
  isWhole: true,
});
export const real = (least: number, most: number): Range => ({ least, most, isWhole: false });

export const NANOSECONDS = real(0, 1000);

/** An object's entries. Each is named by its path from the root, as in `sites[2].x`. */
export interface Fields {
  readonly get: (key: string) => Entry | undefined;
  readonly need: (key: string) => Entry;
  /** Without a default, it is needed. */
  readonly number: (key: string, range: Range, otherwise?: number) => number;
}

/** Reads objects with known keys, lists, names and bounded numbers. Each message names the field. */
export class FieldReader extends JsonReader {
  /** `name` is empty at the root. `what` is the object to the user, for a key that it has not. */
  protected fields(
    { name, value }: Pick<Entry, 'name' | 'value'>,
    keys: readonly string[],
    what: string = `'${name}'`,
  ): Fields {
    if (value.type !== 'object')
      this.refuse(value, `'${name}' is an object with the keys '${keys.join("', '")}'`);
    const pathOf = (key: string): string => (name === '' ? key : `${name}.${key}`);
    const entries = new Map<string, Entry>();
    for (const entry of this.entries(value)) {
      if (!keys.includes(entry.name)) {
        const nearest = suggestNames(entry.name, keys, 3);
        this.refuse(entry.key, `The key '${entry.name}' means nothing in ${what}${nearest}`);
      }
      entries.set(entry.name, { ...entry, name: pathOf(entry.name) });
    }
    const need = (key: string): Entry =>
      entries.get(key) ?? this.refuseMissing(value, `'${pathOf(key)}' is missing`);
    return {
      get: (key) => entries.get(key),
      need,
      number: (key, range, otherwise) =>
        otherwise === undefined || entries.has(key) ? this.number(need(key), range) : otherwise,
    };
  }

  protected number({ name, value }: Entry, { least, most, isWhole }: Range): number {
    const largest = typeof most === 'number' ? most : limits[most];
    const given = value.type === 'number' ? (value.value as number) : NaN;
    if (given > largest && typeof most !== 'number')
      this.refusePast(value, most, `'${name}' is too large`);
    if (given >= least && given <= largest && (!isWhole || Number.isInteger(given))) return given;
    const range = `from ${least} to ${largest.toLocaleString('en-US')}`;
    this.refuse(value, `'${name}' is a ${isWhole ? 'whole ' : ''}number ${range}`);
  }

  /** Names stand between spaces in the files that we write. */
  protected word({ name, value }: Entry): string {
    const expected = `'${name}' is a name in quotes, without spaces or control characters`;
    const { text } = this.text(value, expected);
    return /^[^\s\p{Cc}]+$/u.test(text) ? text : this.refuse(value, expected);
  }

  protected list({ name, value }: Entry, what: string): Entry[] {
    if (value.type !== 'array') this.refuse(value, `'${name}' is a list of ${what}`);
    return (value.children ?? []).map((item, index) => ({
      name: `${name}[${index}]`,
      key: item,
      value: item,
    }));
  }

  protected refusePast(node: Node, limit: LimitName, what: string): never {
    throw new FindingError('limit', this.at(node), pastLimit(limit, what));
  }

  /** At the brace that opens the object. */
  protected refuseMissing(object: Node, message: string): never {
    this.refuse({ ...object, length: 1 }, message);
  }
}

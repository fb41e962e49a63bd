/**
 * The rewriting table as the build stores it. Its numbers are characters, so that loading it costs
 * nothing and only the classes in use are ever decoded.
 */
export interface StoredTable {
  /** For each normal function, an entry in three digits: see `packEntry`. */
  readonly entries: string;
  /** For each NPN class, a forest: its gate count, the fanins of each gate, and then its roots. */
  readonly forests: readonly string[];
}

/** In a forest, node 0 is the constant and the next four are the inputs. */
export const FIRST_FOREST_GATE = 5;
/** A set of a forest's gates is two words of bits. */
export const MOST_FOREST_GATES = 64;

const ZERO_CODE = 48;

export const encodeDigits = (digits: readonly number[]): string =>
  String.fromCharCode(...digits.map((digit) => digit + ZERO_CODE));

export const digitAt = (text: string, index: number): number => text.charCodeAt(index) - ZERO_CODE;

/** The function is the class's representative under the transform, or its complement. */
export function packEntry(classIndex: number, transform: number, inverted: boolean): string {
  const entry = (classIndex << 10) | (transform << 1) | Number(inverted);
  return encodeDigits([entry >> 12, (entry >> 6) & 63, entry & 63]);
}

export function entryAt(entries: string, table: number): number {
  const high = (digitAt(entries, 3 * table) << 12) | (digitAt(entries, 3 * table + 1) << 6);
  return high | digitAt(entries, 3 * table + 2);
}

export const classOfEntry = (entry: number): number => entry >> 10;
export const transformOfEntry = (entry: number): number => (entry >> 1) & 511;

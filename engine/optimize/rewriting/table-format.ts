import { ZERO_CODE } from '../assembly/constants';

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

export const encodeDigits = (digits: readonly number[]): string =>
  String.fromCharCode(...digits.map((digit) => digit + ZERO_CODE));

export const digitAt = (text: string, index: number): number => text.charCodeAt(index) - ZERO_CODE;

/** The function is the class's representative under the transform, or its complement. */
export function packEntry(classIndex: number, transform: number, inverted: boolean): string {
  const entry = (classIndex << 10) | (transform << 1) | Number(inverted);
  return encodeDigits([entry >> 12, (entry >> 6) & 63, entry & 63]);
}

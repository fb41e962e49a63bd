import { storedTable } from './generated/table';
import { ALL_ONES } from './small-functions';
import { digitAt, entryAt, FIRST_FOREST_GATE } from './table-format';

/** The circuits of one NPN class, which share gates. */
export interface Forest {
  readonly gateCount: number;
  /** Those of gate `g` are at `2g` and `2g + 1`. */
  readonly fanins: Int32Array;
  /** The literal of each circuit, the smallest circuits first. */
  readonly roots: Int32Array;
  /** For each node of the forest, two words with a bit for each gate in its cone. */
  readonly cones: Int32Array;
}

/** A function's class and transform. The lowest bit says whether the output is complemented. */
export function entryOf(table: number): number {
  const { entries } = storedTable;
  return table & 0x8000 ? entryAt(entries, table ^ ALL_ONES) ^ 1 : entryAt(entries, table);
}

const decoded = new Array<Forest | undefined>(storedTable.forests.length).fill(undefined);

export function forestOfClass(index: number): Forest {
  return (decoded[index] ??= decode(storedTable.forests[index]));
}

function decode(text: string): Forest {
  const digits = new Int32Array(text.length);
  for (let index = 0; index < text.length; index++) digits[index] = digitAt(text, index);
  const gateCount = digits[0];
  const fanins = digits.subarray(1, 1 + 2 * gateCount);
  const cones = new Int32Array(2 * (FIRST_FOREST_GATE + gateCount));
  for (let gate = 0; gate < gateCount; gate++) {
    const cone = 2 * (FIRST_FOREST_GATE + gate);
    const first = fanins[2 * gate] & ~1;
    const second = fanins[2 * gate + 1] & ~1;
    cones[cone] = cones[first] | cones[second];
    cones[cone + 1] = cones[first + 1] | cones[second + 1];
    cones[cone + (gate >> 5)] |= 1 << gate;
  }
  return { gateCount, fanins, roots: digits.subarray(1 + 2 * gateCount), cones };
}

import { variableWord, wordCountOf } from '../../boolean/truth-table';
import { mergeLeaves } from '../merge-leaves';

/** Where the fields of a cut lie. The leaves ascend, and the signature has a bit for each. */
export const SIZE = 0;
export const SIGNATURE = 1;
export const LEAVES = 2;

/** The cuts of every node with their functions. A cut goes by its position in `data`. */
export class CutSets {
  readonly words: number;
  /** Where a cut's truth table lies. */
  readonly table: number;
  readonly stride: number;
  readonly data: Int32Array;
  /** By node, without its unit cut. */
  readonly counts: Uint8Array;

  constructor(
    readonly k: number,
    readonly capacity: number,
    nodeCount: number,
  ) {
    this.words = wordCountOf(k);
    this.table = LEAVES + k;
    this.stride = this.table + this.words;
    this.data = new Int32Array(nodeCount * (capacity + 1) * this.stride);
    this.counts = new Uint8Array(nodeCount);
    for (let node = 0; node < nodeCount; node++) {
      const cut = this.unitCut(node);
      this.data[cut + SIZE] = 1;
      this.data[cut + SIGNATURE] = 1 << node;
      this.data[cut + LEAVES] = node;
      for (let word = 0; word < this.words; word++)
        this.data[cut + this.table + word] = variableWord(0, word);
    }
  }

  /** The cut of the node alone. Its others follow. */
  unitCut(node: number): number {
    return node * (this.capacity + 1) * this.stride;
  }

  lastCut(node: number): number {
    return this.unitCut(node) + this.counts[node] * this.stride;
  }
}

/** Writes the leaves of two cuts as one, unless they are more than `k`. */
export function mergeCuts(
  data: Int32Array,
  first: number,
  second: number,
  k: number,
  into: Int32Array,
  cut: number,
): boolean {
  const size = mergeLeaves(
    data,
    first + LEAVES,
    data[first + SIZE],
    second + LEAVES,
    data[second + SIZE],
    into,
    cut + LEAVES,
    k,
  );
  if (size < 0) return false;
  into[cut + SIZE] = size;
  into[cut + SIGNATURE] = data[first + SIGNATURE] | data[second + SIGNATURE];
  return true;
}

export function isSubset(data: Int32Array, part: number, whole: number): boolean {
  if ((data[part + SIGNATURE] & ~data[whole + SIGNATURE]) !== 0) return false;
  const end = part + LEAVES + data[part + SIZE];
  let leaf = part + LEAVES;
  for (let at = whole + LEAVES; at < whole + LEAVES + data[whole + SIZE] && leaf < end; at++) {
    if (data[at] === data[leaf]) leaf++;
  }
  return leaf === end;
}

import { countOnes } from '../../boolean/bits';
import { swapWord, VARIABLE_WORDS } from '../../boolean/truth-word';
import type { EditableAig } from '../editable-aig';

/** The fields of a cut. Its leaves are in rising order. */
export const SIZE = 0;
export const TABLE = 1;
const SIGNATURE = 2;
export const LEAVES = 3;
export const CUT_STRIDE = LEAVES + 4;

const MOST_CUTS = 10;
const MOST_CUT_DEPTH = 12;

/**
 * The cuts of up to four leaves in a graph that changes, found when they are first asked for. A
 * later replacement may leave a cut with leaves outside the cone, but never with a wrong function.
 */
export class SmallCuts {
  fields: Int32Array;
  /** A node's cuts run from `start` to `end`; the first is the node itself. */
  readonly start: Int32Array;
  readonly end: Int32Array;
  private used = CUT_STRIDE;
  private readonly pending: number[] = [];

  constructor(private readonly graph: EditableAig) {
    this.fields = new Int32Array(CUT_STRIDE * (6 * graph.nodeCount + 2 * MOST_CUTS));
    this.start = new Int32Array(graph.capacity);
    this.end = new Int32Array(graph.capacity);
  }

  /** Finds a node's cuts anew. Those of its fanins are only found if there are none yet. */
  update(root: number): void {
    const { pending, start, graph } = this;
    pending.push(root);
    while (pending.length > 0) {
      const node = pending[pending.length - 1];
      const first = graph.fanins[2 * node] >> 1;
      const second = graph.fanins[2 * node + 1] >> 1;
      if (first >= 0 && start[first] === 0) pending.push(first);
      else if (first >= 0 && start[second] === 0) pending.push(second);
      else this.enumerate(pending.pop()!);
    }
  }

  /** Whether a cut still bounds the node's cone, with each of its leaves. */
  isCutOf(cut: number, node: number): boolean {
    return this.leavesMet(cut, node, MOST_CUT_DEPTH) === (1 << this.fields[cut + SIZE]) - 1;
  }

  /** A bit for each leaf below a node; -1 if some path meets none. */
  private leavesMet(cut: number, node: number, depth: number): number {
    const { fields, graph } = this;
    for (let leaf = 0; leaf < fields[cut + SIZE]; leaf++) {
      if (fields[cut + LEAVES + leaf] === node) return 1 << leaf;
    }
    if (depth === 0 || !graph.isAnd(node)) return -1;
    const met = this.leavesMet(cut, graph.fanins[2 * node] >> 1, depth - 1);
    return met < 0 ? met : met | this.leavesMet(cut, graph.fanins[2 * node + 1] >> 1, depth - 1);
  }

  private isAlive(cut: number): boolean {
    const { fields, graph } = this;
    for (let leaf = cut + LEAVES; leaf < cut + LEAVES + fields[cut + SIZE]; leaf++) {
      if (graph.references[fields[leaf]] === 0) return false;
    }
    return true;
  }

  private enumerate(node: number): void {
    if (this.used + (MOST_CUTS + 2) * CUT_STRIDE > this.fields.length) this.grow();
    const { fields, used, graph } = this;
    this.start[node] = used;
    fields[used + SIZE] = 1;
    fields[used + TABLE] = VARIABLE_WORDS[0];
    fields[used + SIGNATURE] = 1 << node;
    fields[used + LEAVES] = node;
    this.used += CUT_STRIDE;
    if (graph.isAnd(node)) this.mergeFanins(node);
    this.end[node] = this.used;
  }

  private mergeFanins(node: number): void {
    const { fields, start, end } = this;
    const first = this.graph.fanins[2 * node];
    const second = this.graph.fanins[2 * node + 1];
    const begin = this.used;
    for (let left = start[first >> 1]; left < end[first >> 1]; left += CUT_STRIDE) {
      for (let right = start[second >> 1]; right < end[second >> 1]; right += CUT_STRIDE) {
        const signature = fields[left + SIGNATURE] | fields[right + SIGNATURE];
        if (countOnes(signature) > 4 || !this.mergeLeaves(left, right)) continue;
        const merged = this.used;
        fields[merged + SIGNATURE] = signature;
        if (this.isDominated(begin) || !this.isAlive(merged)) continue;
        fields[merged + TABLE] =
          (this.movedTable(left) ^ -(first & 1)) & (this.movedTable(right) ^ -(second & 1));
        this.keep(begin);
      }
    }
  }

  /** Writes the union of two cuts' leaves into the room after the last cut. */
  private mergeLeaves(left: number, right: number): boolean {
    const { fields, used } = this;
    const leftEnd = left + LEAVES + fields[left + SIZE];
    const rightEnd = right + LEAVES + fields[right + SIZE];
    let size = 0;
    for (left += LEAVES, right += LEAVES; left < leftEnd || right < rightEnd; size++) {
      if (size === 4) return false;
      const takesLeft = right === rightEnd || (left < leftEnd && fields[left] <= fields[right]);
      const leaf = takesLeft ? fields[left++] : fields[right++];
      if (takesLeft && right < rightEnd && fields[right] === leaf) right++;
      fields[used + LEAVES + size] = leaf;
    }
    fields[used + SIZE] = size;
    return true;
  }

  private isDominated(begin: number): boolean {
    for (let cut = begin; cut < this.used; cut += CUT_STRIDE) {
      if (this.isInside(cut, this.used)) return true;
    }
    return false;
  }

  private isInside(inner: number, outer: number): boolean {
    const { fields } = this;
    if ((fields[inner + SIGNATURE] & ~fields[outer + SIGNATURE]) !== 0) return false;
    let found = 0;
    for (let leaf = 0; leaf < fields[outer + SIZE] && found < fields[inner + SIZE]; leaf++) {
      if (fields[outer + LEAVES + leaf] === fields[inner + LEAVES + found]) found++;
    }
    return found === fields[inner + SIZE];
  }

  /** A fanin's cut function over the merged leaves. */
  private movedTable(cut: number): number {
    const { fields, used } = this;
    let table = fields[cut + TABLE];
    let place = fields[used + SIZE] - 1;
    for (let leaf = fields[cut + SIZE] - 1; leaf >= 0; leaf--) {
      while (fields[used + LEAVES + place] !== fields[cut + LEAVES + leaf]) place--;
      if (place === leaf) break;
      table = swapWord(table, leaf, place);
    }
    return table;
  }

  /** The merged cut replaces one that it lies inside. In a full list, it replaces a larger one. */
  private keep(begin: number): void {
    const { fields, used } = this;
    const isFull = used === begin + MOST_CUTS * CUT_STRIDE;
    let place = isFull ? -1 : used;
    for (let cut = begin; cut < used; cut += CUT_STRIDE) {
      if (fields[cut + SIZE] <= fields[used + SIZE]) continue;
      const isInside = this.isInside(used, cut);
      if (isInside || isFull) place = cut;
      if (isInside) break;
    }
    if (place === used) this.used += CUT_STRIDE;
    else if (place >= 0) fields.copyWithin(place, used, used + CUT_STRIDE);
  }

  private grow(): void {
    const fields = new Int32Array(2 * this.fields.length);
    fields.set(this.fields);
    this.fields = fields;
  }
}

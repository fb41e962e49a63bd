const PAST_ALL_NODES = 0x3fffffff;

/**
 * Writes the union of two rising runs of leaves from `start` on, and returns its size; or -1 if that
 * is over `limit`.
 */
export function mergeLeaves(
  leaves: Int32Array,
  left: number,
  leftSize: number,
  right: number,
  rightSize: number,
  into: Int32Array,
  start: number,
  limit: number,
): number {
  const leftEnd = left + leftSize;
  const rightEnd = right + rightSize;
  let size = 0;
  while (left < leftEnd || right < rightEnd) {
    if (size === limit) return -1;
    const leftLeaf = left < leftEnd ? leaves[left] : PAST_ALL_NODES;
    const rightLeaf = right < rightEnd ? leaves[right] : PAST_ALL_NODES;
    if (leftLeaf <= rightLeaf) left++;
    if (rightLeaf <= leftLeaf) right++;
    into[start + size++] = leftLeaf < rightLeaf ? leftLeaf : rightLeaf;
  }
  return size;
}

import type { Library } from '../engine/library/library';

const numbers = new WeakMap<Library, number>();
let count = 0;

/** Stands for a library in the key of a cache, without keeping it alive. */
export function libraryNumberOf(library: Library): number {
  if (!numbers.has(library)) numbers.set(library, count++);
  return numbers.get(library)!;
}

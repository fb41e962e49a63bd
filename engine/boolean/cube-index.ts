import type { Cover } from './cover';

/** Finds the cubes of a cover by their literals. */
export class CubeIndex {
  /** A cube's number plus one, or 0 for a free slot. */
  private readonly slots: Int32Array;

  constructor(readonly cover: Cover) {
    this.slots = new Int32Array(1 << (32 - Math.clz32(2 * cover.cubeCount + 1)));
    for (let cube = cover.cubeCount - 1; cube >= 0; cube--) {
      this.slots[this.slotOf(cover.words, cube * cover.stride)] = cube + 1;
    }
  }

  /** The first cube equal to the one at `offset` of `words`, or -1. */
  find(words: Int32Array, offset: number = 0): number {
    return this.slots[this.slotOf(words, offset)] - 1;
  }

  private slotOf(words: Int32Array, offset: number): number {
    const { stride, words: own } = this.cover;
    const mask = this.slots.length - 1;
    for (let slot = hashCube(words, offset, stride) & mask; ; slot = (slot + 1) & mask) {
      if (this.slots[slot] === 0) return slot;
      const start = (this.slots[slot] - 1) * stride;
      let word = 0;
      while (word < stride && own[start + word] === words[offset + word]) word++;
      if (word === stride) return slot;
    }
  }
}

function hashCube(words: Int32Array, offset: number, stride: number): number {
  let hash = 0;
  for (let word = 0; word < stride; word++) {
    hash = Math.imul(hash ^ words[offset + word], 0x9e3779b1);
    hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
    hash ^= hash >>> 15;
  }
  return hash;
}

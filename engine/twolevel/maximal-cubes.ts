import { removeContainedCubes } from '../boolean/containment';
import { type Cover, cubeSize, literalsOfCube } from '../boolean/cover';
import type { Budget } from '../budget';
import { cubeNumbers, selectCubes } from './cube-space';

/** Up to this many cubes, comparing all pairs is quicker than a trie. */
const FEW_CUBES = 200;

/** The cubes that lie inside no other, for covers of any size. Once the budget is spent, the rest stay. */
export function maximalCubes(cover: Cover, budget: Budget): Cover {
  if (cover.cubeCount <= FEW_CUBES) return removeContainedCubes(cover, budget);
  const sizes = cubeNumbers(cover).map((cube) => cubeSize(cover, cube));
  const isInside = new Uint8Array(cover.cubeCount);
  const trie = new LiteralTrie();
  for (const cube of cubeNumbers(cover).sort((first, second) => sizes[first] - sizes[second])) {
    trie.steps = 4 * sizes[cube];
    if (trie.hasSubsetOf(cover.words, cube * cover.stride, 0)) isInside[cube] = 1;
    else trie.add(literalsOfCube(cover, cube));
    if (!budget.spend(trie.steps)) break;
  }
  return selectCubes(cover, (cube) => isInside[cube] === 0);
}

/** Sets of literals, none within another, as paths from node 0 to the leaves. */
class LiteralTrie {
  steps = 0;
  private isEmpty = true;
  private readonly literals = [0];
  private readonly firstChildren = [0];
  private readonly nextSiblings = [0];

  add(literals: readonly number[]): void {
    let node = 0;
    for (const literal of literals) {
      let child = this.firstChildren[node];
      while (child !== 0 && this.literals[child] !== literal) child = this.nextSiblings[child];
      if (child === 0) {
        child = this.literals.push(literal) - 1;
        this.firstChildren.push(0);
        this.nextSiblings.push(this.firstChildren[node]);
        this.firstChildren[node] = child;
      }
      node = child;
    }
    this.isEmpty = false;
  }

  hasSubsetOf(words: Int32Array, offset: number, node: number): boolean {
    if (this.firstChildren[node] === 0) return !this.isEmpty;
    for (let child = this.firstChildren[node]; child !== 0; child = this.nextSiblings[child]) {
      const literal = this.literals[child];
      this.steps++;
      if ((words[offset + (literal >> 5)] & (1 << literal)) === 0) continue;
      if (this.hasSubsetOf(words, offset, child)) return true;
    }
    return false;
  }
}

import { countOnes, lowestOne, onesOf } from '../../boolean/bits';
import { cofactorWord, swapWord, VARIABLE_WORDS, WORD_VARIABLES } from '../../boolean/truth-word';
import type { Library } from '../../library/library';
import { inputLiteral, type Literal, TRUE } from '../../netlist/aig';
import { cellFamilies } from '../matching/cell-functions';
import { type Match, type MatchTable, matchTableOf } from '../match-table';
import { TOLERANCE } from '../covering';
import { Completions } from './completions';

/** One or two cells that give a function of up to five variables, perhaps through an inverter. */
export interface Implementation {
  /** With that inverter, and without any on the variables. */
  readonly area: number;
  /** A bit for each literal that it reads, the first variable's lowest. */
  readonly needs: number;
  /** `inverted` calls for the inverter. The inner cell's output is the literal `INNER_OUTPUT`. */
  readonly outer: Match;
  readonly inner?: Match;
}

export const INNER_OUTPUT = inputLiteral(WORD_VARIABLES);

const MOST_FUNCTIONS_KEPT = 100_000;

/** The cheapest ways to build functions with don't cares from one library. */
export class Implementations {
  /** By the number of variables: no implementation of that many or more is smaller. */
  readonly leastAreas: number[];
  private readonly completions: Completions;
  private readonly whole = new Map<number, readonly Implementation[]>();
  /** By size, then by onset, then by offset. */
  private readonly known = Array.from(
    { length: WORD_VARIABLES + 1 },
    () => new Map<number, Map<number, readonly Implementation[]>>(),
  );
  private knownCount = 0;

  constructor(
    library: Library,
    readonly table: MatchTable,
  ) {
    this.completions = new Completions(library);
    this.leastAreas = leastAreasOf(library, table);
  }

  /** For two variables or more. Smallest first. */
  of(size: number, onset: number, offset: number): readonly Implementation[] {
    return this.known[size].get(onset)?.get(offset) ?? this.learn(size, onset, offset);
  }

  private learn(size: number, onset: number, offset: number): readonly Implementation[] {
    if (++this.knownCount > MOST_FUNCTIONS_KEPT) {
      for (const functions of [this.whole, ...this.known]) functions.clear();
      this.knownCount = 1;
    }
    const words = this.completions.of(size, onset, offset);
    const lists = words.map((word) => this.ofWhole(size, word));
    const found = lists.length > 1 ? this.undominated(lists.flat()) : (lists[0] ?? []);
    const siblings = this.known[size].get(onset) ?? new Map<number, readonly Implementation[]>();
    this.known[size].set(onset, siblings.set(offset, found));
    return found;
  }

  private ofWhole(size: number, word: number): readonly Implementation[] {
    let found = this.whole.get(word);
    if (found !== undefined) return found;
    const all = this.table.matchesOf(size, word, word).map((outer) => this.implementation(outer));
    for (let bound = 3; bound < (1 << size) - 1; bound++) {
      if (countOnes(bound) > 1) this.addPairs(all, size, word, bound);
    }
    this.whole.set(word, (found = this.undominated(all)));
    return found;
  }

  /** Adds the pairs whose inner cell reads the variables of `bound`, and its outer one the others. */
  private addPairs(all: Implementation[], size: number, word: number, bound: number): void {
    const parts = decompose(word, bound);
    if (parts === undefined) return;
    const first = lowestOne(bound);
    const inners = this.matchesOver(parts.inner, bound);
    if (inners.length === 0) return;
    const others = ((1 << size) - 1) & ~bound;
    const fed = inputLiteral(first);
    for (const { cell, area, wiring, inverted } of this.matchesOver(
      parts.outer,
      others | (1 << first),
    )) {
      const readsTrue = wiring.includes(fed);
      if (readsTrue && wiring.includes(fed ^ 1)) continue;
      const rewired = wiring.map((literal) => ((literal & ~1) === fed ? INNER_OUTPUT : literal));
      const outer = { cell, area, wiring: rewired, inverted };
      for (let index = 0; index < inners.length; index++) {
        if (inners[index].inverted !== readsTrue)
          all.push(this.implementation(outer, inners[index]));
      }
    }
  }

  /** The matches of a function that needs just the variables of a set. */
  private matchesOver(word: number, set: number): Match[] {
    const variables = onesOf([set]);
    for (let place = 0; place < variables.length; place++) {
      if (place < variables[place]) word = swapWord(word, place, variables[place]);
    }
    const moved = (literal: Literal): Literal =>
      literal <= TRUE ? literal : inputLiteral(variables[(literal >> 1) - 1]) ^ (literal & 1);
    return this.table
      .matchesOf(variables.length, word, word)
      .map(({ cell, area, wiring, inverted }) => ({
        cell,
        area,
        wiring: wiring.map(moved),
        inverted,
      }));
  }

  private implementation(outer: Match, inner?: Match): Implementation {
    const needs = needsOf(outer) | (inner ? needsOf(inner) : 0);
    const area = outer.area + (inner?.area ?? 0) + (outer.inverted ? this.table.inverter.area : 0);
    return { area, needs, outer, inner };
  }

  /** Drops each that another beats even if it has to invert what this one reads. */
  private undominated(all: Implementation[]): Implementation[] {
    const kept: Implementation[] = [];
    all.sort((first, second) => first.area - second.area);
    for (let index = 0; index < all.length; index++) {
      if (!this.isBeaten(all[index], kept)) kept.push(all[index]);
    }
    return kept;
  }

  private isBeaten({ area, needs }: Implementation, rivals: readonly Implementation[]): boolean {
    for (let index = 0; index < rivals.length; index++) {
      const inverters = countOnes(rivals[index].needs & ~needs);
      const saving = area - rivals[index].area - inverters * this.table.inverter.area;
      if (inverters === 0 || saving > TOLERANCE) return true;
    }
    return false;
  }
}

function needsOf({ wiring }: Match): number {
  let needs = 0;
  for (let pin = 0; pin < wiring.length; pin++) {
    if (wiring[pin] > TRUE && wiring[pin] < INNER_OUTPUT) needs |= 1 << (wiring[pin] - 2);
  }
  return needs;
}

const byTable = new WeakMap<MatchTable, Implementations>();

export function implementationsOf(library: Library): Implementations {
  const table = matchTableOf(library);
  const implementations = byTable.get(table) ?? new Implementations(library, table);
  byTable.set(table, implementations);
  return implementations;
}

/**
 * A function as `outer` of `inner`, if it has just two cofactors by the variables of `bound`. In
 * `outer`, the lowest of those stands for `inner`.
 */
function decompose(word: number, bound: number): { inner: number; outer: number } | undefined {
  let whenZero: number | undefined;
  let whenOne: number | undefined;
  let inner = 0;
  for (let values = bound; ; values = (values - 1) & bound) {
    let cofactor = word;
    let cube = -1;
    for (let rest = bound; rest !== 0; rest &= rest - 1) {
      const index = lowestOne(rest);
      const value = (values & (1 << index)) !== 0;
      cofactor = cofactorWord(cofactor, index, value);
      cube &= value ? VARIABLE_WORDS[index] : ~VARIABLE_WORDS[index];
    }
    if (cofactor !== (whenZero ??= cofactor)) {
      if (cofactor !== (whenOne ??= cofactor)) return undefined;
      inner |= cube;
    }
    if (values === 0) break;
  }
  const select = VARIABLE_WORDS[lowestOne(bound)];
  return { inner, outer: (select & (whenOne ?? whenZero)) | (~select & whenZero) };
}

function leastAreasOf(library: Library, { andArea }: MatchTable): number[] {
  const singles = [0, 0];
  const least = [0, 0];
  for (let size = 2; size <= WORD_VARIABLES; size++) {
    const [family] = cellFamilies(library, size, Infinity);
    singles[size] = family === undefined ? Infinity : library.cells[family.cells[0]].area;
    least[size] = Math.min(singles[size], size === 2 ? andArea : Infinity);
    for (let inner = 2; inner < size; inner++) {
      least[size] = Math.min(least[size], singles[inner] + singles[size - inner + 1]);
    }
  }
  return least;
}

import { countOnes } from '../../boolean/bits';
import type { Budget } from '../../budget';
import type { Literal } from '../../netlist/aig';
import { ascending, type Product, type Sop } from './sop';
import { type WindowTables, WORDS_PER_UNIT } from './window-tables';

/** What a node must compute over a window's leaves. Where it is neither on nor off, it is free. */
export interface Specification {
  readonly on: Int32Array;
  readonly off: Int32Array;
}

interface Candidate {
  readonly literal: Literal;
  readonly table: Int32Array;
}

/**
 * Espresso's loop on truth tables, which doubles as Boolean resubstitution. Each product is reduced
 * to the on-set that it alone covers, and so gains every literal of a divisor that holds there. It is
 * then expanded, by keeping few of those literals that together exclude the off-set. Of equally good
 * divisors, the earlier is taken.
 */
export function reexpress(
  sop: Sop,
  { on, off }: Specification,
  divisors: readonly number[],
  tables: WindowTables,
  budget: Budget,
): Sop {
  const candidates = divisors.map((node) => ({ literal: 2 * node, table: tables.of(node) }));
  const term = new Int32Array(on.length);
  const leftByLater = [on];
  for (let index = sop.length - 1; index > 0; index--) {
    leftByLater.push(
      without(leftByLater[leftByLater.length - 1], tables.ofProduct(sop[index], term)),
    );
  }
  const covered = new Int32Array(on.length);
  const products: Product[] = [];
  for (const product of sop) {
    const own = without(leftByLater.pop() as Int32Array, covered);
    const holding = literalsThatHold(own, candidates);
    if (holding === undefined) continue;
    budget.spend(
      candidates.length + (holding.length * product.length * on.length) / WORDS_PER_UNIT,
    );
    const expanded = exclude(off, holding, product.length) ?? product;
    const prime = dropNeedless(expanded, off, tables, term);
    products.push(prime);
    tables.ofProduct(prime, term);
    for (let word = 0; word < term.length; word++) covered[word] |= term[word];
  }
  return products;
}

function without(table: Int32Array, removed: Int32Array): Int32Array {
  const rest = table.slice();
  for (let word = 0; word < rest.length; word++) rest[word] &= ~removed[word];
  return rest;
}

/** The literals that are 1 on a whole set of patterns. Undefined if the set is empty. */
function literalsThatHold(
  patterns: Int32Array,
  candidates: readonly Candidate[],
): Candidate[] | undefined {
  const words: number[] = [];
  for (let word = 0; word < patterns.length; word++) if (patterns[word] !== 0) words.push(word);
  if (words.length === 0) return undefined;
  const holding: Candidate[] = [];
  for (const { literal, table } of candidates) {
    const phase = (table[words[0]] & patterns[words[0]]) === 0 ? -1 : 0;
    let index = 0;
    while (index < words.length && (patterns[words[index]] & ~(table[words[index]] ^ phase)) === 0)
      index++;
    if (index === words.length) holding.push({ literal: literal - phase, table });
  }
  return holding;
}

/** A greedy choice of literals whose product misses `off`. Undefined if it needs more than `most`. */
function exclude(
  off: Int32Array,
  candidates: readonly Candidate[],
  most: number,
): Product | undefined {
  const left = off.slice();
  const chosen: Literal[] = [];
  for (let fewest = countCommon(left, left, 0); fewest > 0;) {
    let best: Candidate | undefined;
    for (const candidate of candidates) {
      const count = countCommon(left, candidate.table, -(candidate.literal & 1));
      if (count < fewest) [best, fewest] = [candidate, count];
    }
    if (best === undefined || chosen.push(best.literal) > most) return undefined;
    for (let word = 0; word < left.length; word++)
      left[word] &= best.table[word] ^ -(best.literal & 1);
  }
  return chosen.sort(ascending);
}

function countCommon(first: Int32Array, second: Int32Array, phase: number): number {
  let count = 0;
  for (let word = 0; word < first.length; word++)
    count += countOnes(first[word] & (second[word] ^ phase));
  return count;
}

function dropNeedless(
  product: Product,
  off: Int32Array,
  tables: WindowTables,
  term: Int32Array,
): Product {
  let prime = product;
  for (let index = product.length - 1; index >= 0; index--) {
    const shorter = prime.toSpliced(index, 1);
    if (countCommon(off, tables.ofProduct(shorter, term), 0) === 0) prime = shorter;
  }
  return prime;
}

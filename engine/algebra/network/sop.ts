import { type Cover, CoverBuilder, literalsOfCube } from '../../boolean/cover';
import type { Literal } from '../../netlist/aig';

/** Literals of a network's nodes in ascending order, never two of one node. */
export type Product = readonly Literal[];

/** A sparse sum of products: unlike a `Cover`, its size does not grow with the network's. */
export type Sop = readonly Product[];

export const ascending = (first: number, second: number): number => first - second;

export function countSopLiterals(sop: Sop): number {
  let count = 0;
  for (const product of sop) count += product.length;
  return count;
}

/** The nodes that a sum reads, in ascending order. */
export function faninsOf(sop: Sop): number[] {
  if (sop.length === 1) return sop[0].map((literal) => literal >> 1);
  const fanins = new Set<number>();
  for (const product of sop) for (const literal of product) fanins.add(literal >> 1);
  return [...fanins].sort(ascending);
}

/** Whether a sum reads some node in both phases. */
export function isBinate(sop: Sop): boolean {
  if (sop.length < 2) return false;
  const seen = new Set<Literal>();
  return sop.some((product) => product.some((literal) => seen.add(literal).has(literal ^ 1)));
}

/** Undefined if the two have opposite literals. */
export function conjoin(first: Product, second: Product): Product | undefined {
  const merged: Literal[] = [];
  let left = 0;
  let right = 0;
  while (left < first.length && right < second.length) {
    if ((first[left] ^ second[right]) === 1) return undefined;
    if (first[left] === second[right]) right++;
    else merged.push(first[left] < second[right] ? first[left++] : second[right++]);
  }
  while (left < first.length) merged.push(first[left++]);
  while (right < second.length) merged.push(second[right++]);
  return merged;
}

export function hasFactor(product: Product, factor: Product): boolean {
  let found = 0;
  for (let index = 0; index < product.length && found < factor.length; index++) {
    if (product[index] === factor[found]) found++;
    else if (product[index] > factor[found]) return false;
  }
  return found === factor.length;
}

export function withoutFactor(product: Product, factor: Product): Product {
  return product.filter((literal) => !factor.includes(literal));
}

export function hashLiteral(literal: Literal): number {
  const mixed = Math.imul(literal + 1, 0x9e3779b1);
  const again = Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b);
  return again ^ (again >>> 13);
}

/** Additive, so that the hash of a product follows from those of its factors. */
export function hashProduct(product: Product): number {
  let hash = 0;
  for (const literal of product) hash = (hash + hashLiteral(literal)) | 0;
  return hash;
}

/** A word with a bit for each literal, by which most pairs of products are told apart at once. */
export function maskOf(product: Product): number {
  let mask = 0;
  for (const literal of product) mask |= 1 << literal;
  return mask;
}

/** Drops each product that has another as a factor. The shortest come first. */
export function absorb(sop: Sop): Sop {
  if (sop.length < 2) return sop;
  const kept: Product[] = [];
  const masks: number[] = [];
  for (const product of sop.toSorted((first, second) => first.length - second.length)) {
    const mask = maskOf(product);
    let other = 0;
    while (other < kept.length && (masks[other] & ~mask || !hasFactor(product, kept[other]))) {
      other++;
    }
    if (other < kept.length) continue;
    kept.push(product);
    masks.push(mask);
  }
  return kept;
}

export function multiply(first: Sop, second: Sop): Product[] {
  const products: Product[] = [];
  for (const left of first) {
    for (const right of second) {
      const product = conjoin(left, right);
      if (product !== undefined) products.push(product);
    }
  }
  return products;
}

/** By De Morgan's law. Undefined if some step has more than `mostProducts`. */
export function complementSop(sop: Sop, mostProducts: number): Sop | undefined {
  let result: Sop = [[]];
  for (const product of sop) {
    if (result.length * product.length > 4 * mostProducts) return undefined;
    const sum = product.map((literal) => [literal ^ 1]);
    result = sop.length === 1 ? sum : absorb(multiply(result, sum));
    if (result.length > mostProducts) return undefined;
  }
  return result;
}

/** Variable `i` of the cover is node `fanins[i]`. */
export function coverOfSop(sop: Sop, fanins: readonly number[]): Cover {
  const variables = new Map(fanins.map((node, index) => [node, 2 * index]));
  const builder = new CoverBuilder(fanins.length, sop.length);
  for (const product of sop) {
    builder.add();
    for (const literal of product) {
      builder.include((variables.get(literal >> 1) as number) + (literal & 1));
    }
  }
  return builder.finish();
}

/** The inverse of `coverOfSop`, for fanins in ascending order. */
export function sopOfCover(cover: Cover, fanins: readonly number[]): Sop {
  return Array.from({ length: cover.cubeCount }, (_, cube) =>
    literalsOfCube(cover, cube).map((literal) => 2 * fanins[literal >> 1] + (literal & 1)),
  );
}

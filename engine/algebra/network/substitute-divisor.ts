import type { Budget } from '../../budget';
import type { Literal } from '../../netlist/aig';
import {
  conjoin,
  countSopLiterals,
  hasFactor,
  hashProduct,
  type Product,
  type Sop,
  withoutFactor,
} from './sop';

/**
 * Weak division of sparse sums: `sop` as `quotient × literal + remainder`, where `literal` stands for
 * `divisor`. Undefined if the quotient is empty.
 */
export function substituteDivisor(
  sop: Sop,
  divisor: Sop,
  literal: Literal,
  budget: Budget,
): Sop | undefined {
  budget.spend(sop.length);
  if (sop.length < divisor.length) return undefined;
  const bases = sop
    .filter((product) => hasFactor(product, divisor[0]))
    .map((product) => withoutFactor(product, divisor[0]));
  if (bases.length === 0) return undefined;
  budget.spend(countSopLiterals(sop));
  const byHash = new Map(sop.map((product) => [hashProduct(product), product]));
  const divided = new Set<Product>();
  const products: Product[] = [];
  for (const base of bases) {
    const multiples = multiplesOf(base, divisor, byHash);
    const product = multiples && conjoin(base, [literal]);
    if (multiples === undefined || product === undefined) continue;
    for (const multiple of multiples) divided.add(multiple);
    products.push(product);
  }
  return products.length === 0
    ? undefined
    : [...products, ...sop.filter((product) => !divided.has(product))];
}

/** The products that are `base` times each of the divisor's, if the sum has them all. */
function multiplesOf(
  base: Product,
  divisor: Sop,
  byHash: ReadonlyMap<number, Product>,
): Product[] | undefined {
  const hash = hashProduct(base);
  const multiples: Product[] = [];
  for (const term of divisor) {
    const multiple = byHash.get((hash + hashProduct(term)) | 0);
    if (multiple?.length !== base.length + term.length) return undefined;
    if (
      conjoin(base, term)?.length !== multiple.length ||
      !hasFactor(multiple, base) ||
      !hasFactor(multiple, term)
    )
      return undefined;
    multiples.push(multiple);
  }
  return multiples;
}

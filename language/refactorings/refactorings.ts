import { deMorgan } from './de-morgan';
import { exclusiveOr } from './exclusive-or';
import { factor } from './factor';
import { productOfSums } from './product-of-sums';
import { redundantTerm } from './redundant-term';
import type { Refactoring } from './refactoring';
import { sumOfProducts } from './sum-of-products';

/** Every refactoring. Where several apply, `cokernel fix` takes the first. */
export const refactorings: readonly Refactoring[] = [
  factor,
  redundantTerm,
  deMorgan,
  exclusiveOr,
  sumOfProducts,
  productOfSums,
];

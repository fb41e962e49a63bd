import { factor } from './factor';
import type { Refactoring } from './refactoring';

/** Every refactoring. Where several apply, `cokernel fix` takes the first. */
export const refactorings: readonly Refactoring[] = [factor];

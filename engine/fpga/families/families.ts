import type { Family } from '../family';
import { ecp5 } from './ecp5/family';
import { ice40 } from './ice40/family';
import { xc7 } from './xc7/family';

export const families: readonly Family[] = [ice40, ecp5, xc7];

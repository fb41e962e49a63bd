import { blockOfMapped } from '../../engine/layout/mapped-block';
import type { Library } from '../../engine/library/library';
import type { MappedCircuit } from '../../engine/mapping/mapped-circuit';
import type { Job } from '../threads/jobs';

/** It takes only the cells' connections, which reach a worker far sooner than a library does. */
export function rentJobOf(mapped: MappedCircuit, library: Library, seed: number): Job<'rent'> {
  const whole = blockOfMapped(mapped, library);
  return { name: 'rent', input: { whole, seed }, size: mapped.cellCount };
}

import type { Library } from '../library/library';

/** The library cannot build the circuit. The message names what it lacks. */
export class UnmappableError extends Error {
  constructor(library: Library, lacking: string) {
    super(`the library '${library.name}' has no ${lacking}`);
    this.name = 'UnmappableError';
  }
}

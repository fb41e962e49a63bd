import type { Block, BlockWires } from '../../engine/layout/floorplan/problem';

/** What is to be floorplanned, from a design or from Bookshelf files. */
export interface FloorplanSubject {
  readonly name: string;
  readonly blocks: readonly Block[];
  /** For each block. */
  readonly names: readonly string[];
  readonly wires: BlockWires;
  /** What the user should know of how it was read. */
  readonly notes: readonly string[];
}

/** `'a', 'b' and 3 more` */
export function listNames(names: readonly string[], most: number = 10): string {
  const listed = names.slice(0, most).map((name) => `'${name}'`);
  return listed.join(', ') + (names.length > most ? ` and ${names.length - most} more` : '');
}

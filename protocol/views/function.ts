import type { Literals, Place } from '../report';

export interface FunctionData {
  /** Never empty. */
  readonly functions: readonly ShownFunction[];
  /** How many others there are. */
  readonly omitted: number;
  /** The one to show until the reader chooses. */
  readonly initial: number;
  /** What is at the editor's cursor. Without it, the functions are those of a whole design. */
  readonly subject?: string;
}

/** A Boolean function of atoms. Terms and kernels are written with the atoms' labels. */
export interface ShownFunction {
  /** What it drives, or its statement's header. */
  readonly name: string;
  readonly kind: 'value' | 'part' | 'condition' | 'nextState';
  /** Its expression; for a next state, the register's declaration. */
  readonly place: Place;
  /** A cursor in one of these means it. The first is its statement, or its register's declaration. */
  readonly homes: readonly Place[];
  readonly isBitByBit: boolean;
  readonly atomCount: number;
  /** The first of them. */
  readonly atoms: readonly ShownAtom[];
  readonly literals: Literals;
  /** As in the hover, with the atoms in full. */
  readonly factored: string;
  readonly tree: FactorTree;
  readonly kernels: KernelTable;
  /** `0`, `1` or `-` for each minterm, the first atom being its top bit; `null` for too many atoms. */
  readonly values: string | null;
  /** Whether the combinations that never occur were looked for. */
  readonly knowsDontCares: boolean;
  /** A string says why they are not listed. */
  readonly primes: PrimeList | string;
}

export interface ShownAtom {
  /** Its text if that is a short name, and otherwise a letter. */
  readonly label: string;
  readonly text: string;
  readonly place: Place;
}

export type FactorTree =
  | { readonly kind: 'atom'; readonly atom: number }
  | { readonly kind: 'constant'; readonly value: boolean }
  /** Stands for operands that there is no room for. */
  | { readonly kind: 'rest'; readonly literals: number }
  /** The operands of a `mux` are its condition, its value when 1, and its value when 0. */
  | {
      readonly kind: 'not' | 'and' | 'or' | 'xor' | 'mux';
      readonly operands: readonly FactorTree[];
    };

export interface KernelTable {
  readonly rows: readonly KernelRow[];
  readonly omitted: number;
  /** Why there may be more than were counted. */
  readonly shortfall?: string;
}

export interface KernelRow {
  readonly kernel: string;
  readonly cokernels: string;
  readonly level: number;
}

export interface PrimeList {
  /** The essential ones, then the rest of the cover, then the others. */
  readonly items: readonly Prime[];
  readonly omitted: number;
  /** The size of the cover. */
  readonly cover: { readonly terms: number; readonly literals: number };
  /** The cover is proved to be a minimum one. */
  readonly isMinimum: boolean;
}

export interface Prime {
  /** `0`, `1` or `-` for each atom. */
  readonly cube: string;
  readonly term: string;
  /** A cover needs each `essential` prime. With the `chosen` ones, they make a cover. */
  readonly role: 'essential' | 'chosen' | 'other';
}

/** A PLA row over `support`: for each variable, `1`, `0`, or `-` if the cube does not have it. */
export type CubeRow = string;

/** The function of one Boolean expression. */
export interface FunctionExplanation {
  /** Its atoms: signals, and whatever else is not a Boolean operator. */
  readonly support: readonly string[];
  /** If false, the lists hold only what was found within the budget. */
  readonly complete: boolean;
  /** In the file's own operators. */
  readonly factored: string;
  readonly kernels: readonly {
    readonly kernel: readonly CubeRow[];
    readonly cokernels: readonly CubeRow[];
  }[];
  readonly cofactors: readonly {
    readonly variable: string;
    readonly positive: readonly CubeRow[];
    readonly negative: readonly CubeRow[];
  }[];
  /** The least truth table in the class, whose bit `i` is minterm `i`; `null` above six inputs. */
  readonly npn: { readonly inputs: number; readonly class: string } | null;
  /** Those that are smallest together with their inverters come first. */
  readonly cells: readonly CellMatch[];
}

/** A cell of the library that implements a function, given inverters where it says `inverted`. */
export interface CellMatch {
  readonly name: string;
  readonly area: number;
  readonly inputs: readonly {
    readonly pin: string;
    /** One of `support`. */
    readonly variable: string;
    readonly inverted: boolean;
  }[];
  readonly output: { readonly pin: string; readonly inverted: boolean };
}

/** Stands in for the function of a signal that is not given by one expression. */
export interface NoFunction {
  readonly support: readonly [];
  readonly complete: false;
  readonly factored: null;
  readonly kernels: readonly [];
  readonly cofactors: readonly [];
  readonly npn: null;
  readonly cells: readonly [];
  readonly reason: string;
  /** The function of each statement that has one and drives the signal. */
  readonly statements: readonly (FunctionExplanation & {
    readonly file: string;
    readonly line: number;
  })[];
}

/** What `cokernel explain --json` prints. */
export type Explanation = { readonly schema: 1; readonly signal: string } & (
  FunctionExplanation | NoFunction
);

import type { PathReport, Place, StepReport } from './report';

export const fabricMoveChoices = ['weighted', 'window'] as const;
export const jointMoveChoices = ['directed', 'undirected', 'random'] as const;
export const jointCostChoices = ['spanning', 'steiner', 'connectedness'] as const;

/** The keys of `layout` that put a design on an FPGA's fabric. Each is explained in docs/fpga-placement.md. */
export interface FabricChoices {
  /** A built-in fabric's name, or a file. */
  readonly fabric?: string | false;
  readonly moves?: (typeof fabricMoveChoices)[number];
  /** The tracks in a channel, in place of the fabric's own. */
  readonly channelWidth?: number | 'least';
  /** Whether sites and wires are annealed together, and then by which moves and which cost. */
  readonly joint?: boolean;
  readonly jointMoves?: (typeof jointMoveChoices)[number];
  readonly jointCost?: (typeof jointCostChoices)[number];
  /** Sites, by the name of a port's bit, of a signal that a LUT or flip-flop drives, or of a black box. */
  readonly locked?: Readonly<Record<string, string>>;
  /** With `joint`: wires that only one net may use, and that net's name. */
  readonly lockedWires?: Readonly<Record<string, string>>;
  /** With `joint`: sites and wires that stay free. */
  readonly reserved?: string | readonly string[];
}

/** Each figure is defined in docs/fpga-placement.md. */
export interface FabricReport {
  readonly name: string;
  readonly kind: 'island' | 'hierarchy' | 'graph';
  /** In tiles, without an island's ring of pads. */
  readonly columns: number;
  readonly rows: number;
  /** `logic`, `pad`, and then each type of black box. */
  readonly blocks: readonly {
    readonly type: string;
    readonly used: number;
    readonly sites: number;
  }[];
  /** How many of them are locked. */
  readonly locked: number;
  /** Those between blocks. */
  readonly nets: number;
  readonly method: FabricMethod;
  /** Absent if the design is only placed. */
  readonly routing?: FabricRoutingReport;
}

export type FabricMethod =
  | { readonly joint: false; readonly moves: NonNullable<FabricChoices['moves']> }
  | {
      readonly joint: true;
      readonly moves: NonNullable<FabricChoices['jointMoves']>;
      readonly cost: NonNullable<FabricChoices['jointCost']>;
    };

export interface FabricRoutingReport extends StepReport {
  readonly channelWidth: number;
  /** `null` if the width was given, or if none routes. */
  readonly leastChannelWidth: number | null;
  /** In ns, with the fabric's own delays. Both are `null` while nets are open. */
  readonly delay: number | null;
  readonly path: PathReport | null;
  readonly openNets: readonly OpenNet[];
}

/** A net that does not reach all its blocks on wires of its own, at the statement that pays for it. */
export interface OpenNet extends Place {
  /** Its name in a written placement. */
  readonly name: string;
  readonly signal: string;
  /** It has no name in the source, and is a step on the way to `signal`. */
  readonly isPart: boolean;
}

/** What `cokernel place --fabric` writes to a `.json` file. */
export interface FabricPlacementFile {
  readonly schema: 1;
  readonly top: string;
  /** No net is open. */
  readonly complete: boolean;
  /** The width is `null` if the design is only placed. */
  readonly fabric: Pick<FabricReport, 'name' | 'kind' | 'columns' | 'rows'> & {
    readonly channelWidth: number | null;
  };
  readonly blocks: readonly WrittenBlock[];
  readonly nets: readonly WrittenNet[];
}

export interface WrittenBlock {
  readonly name: string;
  readonly type: string;
  readonly site: string;
  /** The site's tile, and its number among those of its type there. */
  readonly x: number;
  readonly y: number;
  readonly slot: number;
  /** A port's bit, a black box, or the signals that its LUTs and flip-flops drive. */
  readonly holds: readonly string[];
  readonly locked?: true;
}

/** A wire or a pin of a net's tree. `from` is the one before it, and `null` at the driver's pin. */
interface RouteStep {
  readonly name: string;
  readonly from: string | null;
}

export interface WrittenNet {
  readonly name: string;
  /** Blocks. */
  readonly driver: string;
  readonly readers: readonly string[];
  readonly open?: true;
  /** Both are absent if the design is only placed. A `line` is x and y of one end, then of the other. */
  readonly wires?: readonly (RouteStep & { readonly line: readonly number[] })[];
  readonly pins?: readonly (RouteStep & { readonly site: string })[];
}

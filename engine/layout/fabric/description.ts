/** The types of sites. A graph may have more, numbered on from these. */
export const LOGIC_SITE = 0;
export const PAD_SITE = 1;
export const FIRST_BOX_SITE = 2;

/** What a logic site holds: LUTs, each with a flip-flop and an output pin, behind a full crossbar. */
export interface LogicBlock {
  readonly lutSize: number;
  readonly luts: number;
  /** The input pins, which are interchangeable. */
  readonly inputs: number;
}

/** In nanoseconds. */
export interface FabricDelays {
  readonly lut: number;
  readonly clockToOutput: number;
  readonly setup: number;
  /** To enter a wire or an input pin. */
  readonly switch: number;
  /** Along a wire, for each tile of its length. */
  readonly wire: number;
}

/** The shares of a channel's tracks that a logic block's pin reaches. A pad reaches them all. */
export interface Connections {
  readonly inputs: number;
  readonly outputs: number;
}

export const SWITCH_BOXES = ['disjoint', 'wilton', 'universal'] as const;
export type SwitchBox = (typeof SWITCH_BOXES)[number];

/** Tiles from (x, y), the lower left one. */
export interface TileRegion {
  readonly x: number;
  readonly y: number;
  readonly columns: number;
  readonly rows: number;
}

interface CommonDescription {
  readonly name: string;
  readonly block: LogicBlock;
  readonly delays: FabricDelays;
  /** The tracks that the fabric has. Without it, the least width that routes is to be found. */
  readonly channelWidth?: number;
}

/** Logic tiles from (1, 1) with a channel on each side, in a ring of pad tiles without corners. */
export interface IslandDescription extends CommonDescription {
  readonly kind: 'island';
  /** In logic tiles. Without it, the smallest square that fits. */
  readonly size?: { readonly columns: number; readonly rows: number };
  /** On each edge tile. */
  readonly pads: number;
  /** The share of the logic tiles that keep their site, evenly spread. */
  readonly population: number;
  /** These have no sites either. All channels stay. */
  readonly blocked: readonly TileRegion[];
  /** In tiles. */
  readonly wireLength: number;
  readonly switchBox: SwitchBox;
  readonly connections: Connections;
}

/** A binary tree of channels with a logic site at each leaf, as in Tsu and others' HSRA. */
export interface HierarchyDescription extends CommonDescription {
  readonly kind: 'hierarchy';
  /** A power of two, 2 or more. Without it, the least that fits. */
  readonly leaves?: number;
  /** At each leaf. */
  readonly pads: number;
  /** The share of the levels at which the channels double: the tree's Rent exponent. */
  readonly growth: number;
  readonly connections: Connections;
}

export interface GraphWire {
  readonly name: string;
  /** In tiles. */
  readonly length: number;
  /** In nanoseconds, with its switch. Without it, the fabric's delays apply. */
  readonly delay?: number;
  /** Where it is drawn: x and y of one end, then of the other. */
  readonly line?: readonly number[];
}

/** A pin is given by the numbers of the wires that it has a switch to. */
export type GraphPin = readonly number[];

export interface GraphSite {
  readonly name: string;
  readonly type: number;
  readonly x: number;
  readonly y: number;
  readonly inputs: readonly GraphPin[];
  /** A pad has none: its one input pin is its output pin too. */
  readonly outputs: readonly GraphPin[];
}

/** Any sites and wires. Switches conduct both ways, and a pin is a wire too, so a net may cross a free one. */
export interface GraphDescription extends CommonDescription {
  readonly kind: 'graph';
  /** The black boxes that sites of the types from 2 on take, by the name of their module. */
  readonly boxTypes?: readonly string[];
  readonly sites: readonly GraphSite[];
  readonly wires: readonly GraphWire[];
  readonly switches: readonly (readonly [number, number])[];
}

/** Plain data, with all defaults filled in. */
export type FabricDescription = IslandDescription | HierarchyDescription | GraphDescription;

// These defaults and the built-in fabrics are part of the file format: saved files rely on them.
export const DEFAULT_BLOCK: LogicBlock = { lutSize: 4, luts: 1, inputs: 4 };

export const DEFAULT_DELAYS: FabricDelays = {
  lut: 0.25,
  clockToOutput: 0.12,
  setup: 0.06,
  switch: 0.06,
  wire: 0.02,
};

const COMMON = { block: DEFAULT_BLOCK, delays: DEFAULT_DELAYS };
const ALL_TRACKS: Connections = { inputs: 1, outputs: 1 };

export const ISLAND: IslandDescription = {
  ...COMMON,
  kind: 'island',
  name: 'island',
  pads: 2,
  population: 1,
  blocked: [],
  wireLength: 1,
  switchBox: 'disjoint',
  connections: ALL_TRACKS,
};

export const DEPOPULATED: IslandDescription = { ...ISLAND, name: 'depopulated', population: 0.25 };

export const HIERARCHY: HierarchyDescription = {
  ...COMMON,
  kind: 'hierarchy',
  name: 'hierarchy',
  pads: 1,
  growth: 0.5,
  connections: ALL_TRACKS,
};

export const BUILT_IN_FABRICS: ReadonlyMap<string, FabricDescription> = new Map(
  [ISLAND, DEPOPULATED, HIERARCHY].map((fabric) => [fabric.name, fabric]),
);

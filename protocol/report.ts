import type { BufferPlanReport } from './buffer-plan';
import type { BuffersReport } from './buffers';
import type { ChannelsReport } from './channels';
import type { FabricReport } from './fabric';
import type { PowerReport } from './power';
import type { RemappingReport } from './remapping';
import type { StackReport } from './stack';

/** Paths are relative to the project. Lines and columns count from 1; `endColumn` is exclusive. */
export interface Place {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
}

export interface Literals {
  readonly written: number;
  readonly factored: number;
}

/** What `cokernel report --json` prints. Each figure is defined in docs/figures.md. */
export interface Report {
  readonly schema: 1;
  readonly version: string;
  readonly top: string;
  /** The name of the configuration. Absent if none was used. */
  readonly configuration?: string;
  /** The top module's parameters that were set, with their values. Absent if it has its defaults. */
  readonly parameters?: Readonly<Record<string, string>>;
  /** In the editor, the path of the instance that set them, if one did. */
  readonly instance?: string;
  /** Some of the text has no logic in these figures: it has an error, or uses an unknown module. */
  readonly partial: boolean;
  readonly settings: { readonly library: string; readonly effort: string; readonly goal: string };
  readonly units: { readonly area: string; readonly delay: string };
  /** Only with an FPGA as the target. */
  readonly target?: TargetReport & {
    /** No resource is over the device's capacity. `null` without a device, or if partial figures fit. */
    readonly fits: boolean | null;
    /** The PLLs, SPRAMs and oscillators that it instantiates, and how many the device has. */
    readonly units: readonly {
      readonly unit: string;
      readonly used: number;
      readonly capacity?: number;
    }[];
  };
  readonly totals: Totals;
  /** Absent at the `quick` stage. */
  readonly timing?: TimingReport;
  /** Only once the design is placed. */
  readonly layout?: LayoutReport;
  /** In place of `layout`, once the design is placed on a fabric. All lengths are then in tiles. */
  readonly fabric?: FabricReport;
  /** Why a total that was sought is `null`. */
  readonly reasons: { readonly [Total in keyof Totals]?: string };
  /** The top module's own. Their literals, cells, area and power add up to the totals. */
  readonly statements: readonly StatementReport[];
  /** What lies in no instance. */
  readonly own: Cost;
  readonly instances: readonly InstanceReport[];
  readonly memories: readonly MemoryReport[];
  /** What the figures leave out, in sentences. Absent if they leave out nothing. */
  readonly notes?: readonly string[];
}

export interface TargetReport {
  readonly name: string;
  readonly title: string;
  readonly device: string | null;
  /** What the device has. */
  readonly capacity: Resources | null;
  /** No netlist of the family's primitives stands behind the figures. */
  readonly estimate: boolean;
  /** What block RAMs are counted in, if not in the vendor's whole blocks. */
  readonly blockRamUnit?: string;
}

export interface Totals {
  /** These four count bits. An inout is both an input and an output. */
  readonly inputs: number;
  readonly outputs: number;
  readonly registers: number;
  readonly latches: number;
  readonly literals: Literals;
  readonly aig: { readonly nodes: number; readonly levels: number };
  readonly cells: {
    readonly count: number;
    readonly area: number;
    readonly byType: Readonly<Record<string, number>>;
  };
  readonly delay: number;
  /** With LUTs, `cells` and `delay` are these too: each has an area of 1 and takes one level. */
  readonly luts: Luts | null;
  /** What the design takes of an FPGA; `null` without a target. */
  readonly resources: Resources | null;
  /** With an FPGA as the target: its hard blocks, inferred or instantiated, by their primitives' names. */
  readonly hardBlocks?: Readonly<Record<string, number>>;
  /** The estimated top frequency on an FPGA, in MHz; `null` without a target. */
  readonly frequency: number | null;
  /** `null` with LUTs, and at the `quick` stage. */
  readonly power: PowerReport | null;
  readonly rent: Rent | null;
  /** `null` until the design is placed. */
  readonly wirelength: Wirelength | null;
}

/** The totals that budgets limit and sweeps compare. Only an FPGA has the other resources. */
export interface Measures extends Partial<Omit<Resources, 'luts'>> {
  readonly area: number;
  readonly delay: number;
  /** `totals.power.total`, if there is one. */
  readonly power: number | null;
  /** `null` unless the logic is mapped to LUTs. */
  readonly luts: number | null;
  readonly registers: number;
  /** Of all memories, however they are built. */
  readonly memoryBits: number;
}

/** Logic only: no carry chains, block RAM or routing, and no registers. */
export interface Luts {
  readonly k: number;
  readonly count: number;
  /** `null` on an FPGA, where the delay is in ns. */
  readonly depth: number | null;
}

/** Rent's rule, `terminals = coefficient × cells ^ exponent`; `fit` is the R² of that line. */
export interface Rent {
  readonly exponent: number;
  readonly coefficient: number;
  readonly fit: number;
  /** What the line is fitted to: the average block of each level, from single cells up. */
  readonly points: readonly { readonly cells: number; readonly terminals: number }[];
  readonly donath: DonathEstimate;
}

/** The wirelength that the Rent exponent predicts, without a placement. */
export interface DonathEstimate {
  /** The average length of a wire with two ends, in distances between neighbouring cells. */
  readonly averagePitches: number;
  /** `null` if the settings of the layout give no sizes for the cells or the core. */
  readonly totalMicrometres: number | null;
}

/** In µm, without clock nets and constants. On a fabric in tiles, and without what stays within a block. */
export interface Wirelength {
  readonly halfPerimeter: number;
  readonly steiner: number;
  /** What routing is expected to give, from the Steiner length and the congestion. Absent on a fabric. */
  readonly predictedRouted?: number;
  /** Only on a fabric, and `null` unless the design is routed. */
  readonly routed?: number | null;
  /** The half-perimeter round the pins themselves. Only where a Bookshelf netlist has offsets. */
  readonly atPins?: number;
}

/** Each figure is defined in docs/placement.md. */
export interface LayoutReport {
  readonly rows: number;
  /** Of the core, in µm. */
  readonly width: number;
  readonly height: number;
  readonly rowHeight: number;
  readonly siteWidth: number;
  /** The share of the rows that the cells cover. */
  readonly utilization: number;
  /** Where the cells' sizes come from. */
  readonly sizes: 'LEF' | 'areas' | 'Bookshelf';
  readonly placer: string;
  readonly pads: string;
  readonly timingDriven: boolean;
  /** Those that count in the wirelength. */
  readonly nets: number;
  /** `totals.delay`, `timing.slack` and the critical path, with the wires. */
  readonly delay: number | null;
  readonly slack: number | null;
  readonly path: PathReport | null;
  readonly congestion: CongestionReport;
  /** Why `delay` is `null`. */
  readonly reasons: { readonly delay?: string };

  /** Only with `remap`. */
  readonly remapping?: RemappingReport;

  /** Only with `buffers`. */
  readonly buffers?: BuffersReport;
  readonly bufferPlan?: BufferPlanReport | { readonly reason: string };

  /** Only once the design is routed. */
  readonly routing?: RoutingReport;

  /** Only with `channels`. */
  readonly channels?: ChannelsReport;

  /** Only with `stack`. With several layers, the figures above are of the wires as seen from above. */
  readonly stack?: StackReport;
}

/** Of a step that follows placing. A result that is not complete is the best that was found. */
export interface StepReport {
  readonly complete: boolean;
}

/** Each figure is defined in docs/routing.md. Lengths are in µm. */
export interface RoutingReport extends StepReport {
  readonly length: number;
  /** Over all edges between tiles, the wires beyond capacity. */
  readonly overflow: number;
  /** The share of its tracks that the fullest edge uses. */
  readonly peak: number;
  /** Of the tiles. */
  readonly columns: number;
  readonly rows: number;
  readonly tileWidth: number;
  readonly tileHeight: number;
  /** As those of the layout, with the routed wires. */
  readonly delay: number | null;
  readonly slack: number | null;
  readonly path: PathReport | null;
  /** The use of each tile's fullest edge: rows from the bottom, each from the left. */
  readonly tiles: readonly (readonly number[])[];
  /** The fullest first. */
  readonly overfullTiles: readonly (TilePlace & { readonly use: number })[];
  readonly overfullNets: readonly OverfullNet[];
}

/** From 0, at the core's lower left corner. */
export interface TilePlace {
  readonly column: number;
  readonly row: number;
}

/** Its place is that of the statement that pays for it. A Bookshelf net has none. */
export interface OverfullNet extends Partial<Place> {
  /** Its number in a written `.gr` or `.route`. */
  readonly id: number;
  readonly signal: string;
  /** It has no name in the source, and is a step on the way to `signal`. */
  readonly isPart: boolean;
  /** How many edges over capacity it crosses. */
  readonly edges: number;
}

/** A tile's figure is the wire that wants to cross it, over the track that it has: 1 is full. */
export interface CongestionReport {
  readonly peak: number;
  readonly mean: number;
  readonly overfullTiles: number;
  /** Equal tiles that cover the core: rows from the bottom, each from the left. */
  readonly tiles: readonly (readonly number[])[];
}

/** What `cokernel place --json` prints for a Bookshelf netlist, which has no logic. */
export interface BookshelfReport extends Pick<Report, 'schema' | 'version' | 'top' | 'notes'> {
  readonly totals: {
    /** Those that are placed; the area is in µm². */
    readonly cells: { readonly count: number; readonly area: number };
    readonly macros: number;
    readonly terminals: number;
    readonly wirelength: Wirelength;
  };
  readonly layout: LayoutReport;
}

export interface StatementReport extends Place {
  readonly targets: readonly string[];
  /** The start of an `if` or `case` header's text. Absent for any other statement. */
  readonly header?: string;
  readonly literals: Literals;
  readonly cells: number;
  readonly area: number;
  /** Its share of `totals.power.total`, if there is one. */
  readonly power?: number;
  /** Only with an FPGA as the target. */
  readonly resources?: Resources;
  /** `null` if the circuit has no use for the statement's values. */
  readonly arrival: number | null;
  /** The least through the statement's cells. Absent if no clock times any of them. */
  readonly slack?: number;
  /** Of the Steiner trees that it pays for, in µm; on a fabric, their half-perimeters. Only once the design is placed. */
  readonly wirelength?: number;
  /** Of the same nets as they are routed. Only once the design is routed. */
  readonly routedLength?: number;
}

/** Each figure is defined in docs/timing.md. */
export interface TimingReport {
  /** The latest arrival at an output or a register, without set-up times. */
  readonly latestArrival: number;
  /** The least of all clocks'. */
  readonly slack: number | null;
  /** The path of `totals.delay`; `null` if no output or register ever switches. */
  readonly path: PathReport | null;
  /** The path that bounds `totals.frequency`; absent if that is `null`. */
  readonly frequencyPath?: PathReport;
  readonly clocks: readonly ClockReport[];
}

export interface ClockReport {
  readonly name: string;
  readonly period: number;
  /** Both are `null` if the clock captures no path. */
  readonly slack: number | null;
  readonly path: PathReport | null;
  /** The registers and output bits that miss it. */
  readonly lateEnds: number;
}

export interface PathReport {
  readonly from: string;
  readonly to: string;
  /** At its end, before the set-up time. */
  readonly arrival: number;
  readonly setup: number;
  /** Only on a clock's path: the clock that launches it, and the arrival that has no slack. */
  readonly launchedBy?: string;
  readonly required?: number;
  /** Statically; `null` if that was not decided. */
  readonly sensitizable: boolean | null;
  readonly steps: readonly PathStepReport[];
}

/** One end of a path, or a run of cells of one statement. Delays add up to `arrival + setup`. */
export interface PathStepReport extends Place {
  readonly kind: 'input' | 'register' | 'logic' | 'setup' | 'output';
  /** The path of the instance that the statement is in; empty in the top module. */
  readonly instance: string;
  /** The port or register, what the statement drives, or its header. */
  readonly name: string;
  readonly delay: number;
  readonly arrival: number;
  readonly cells: readonly {
    readonly type: string;
    /** These four are at the cell's output. */
    readonly edge: 'rise' | 'fall';
    readonly arrival: number;
    readonly slew: number;
    readonly load: number;
  }[];
}

export interface Cost {
  readonly cells: number;
  readonly area: number;
  /** Its share of `totals.power.total`, if there is one. */
  readonly power?: number;
  /** Only with an FPGA as the target. */
  readonly resources?: Resources;
}

/** An instance at any depth, with all that is inside it. */
export interface InstanceReport extends Cost {
  /** The instance names from the top down, joined by dots. */
  readonly path: string;
  readonly module: string;
  /** Without the instances inside it. Those of all instances and of the top add up to the totals. */
  readonly own: Cost;
}

export interface MemoryReport {
  readonly path: string;
  readonly words: number;
  readonly width: number;
  readonly readPorts: number;
  readonly writePorts: number;
  /** A `block` is a black box, and has no cells or area. The last four are an FPGA's. */
  readonly builtAs: 'registers' | 'block' | 'blockRam' | 'lutRam' | 'logic' | 'nothing';
  /** Of a block RAM or a LUT RAM: the primitives, and the shape that each is set to. */
  readonly blocks?: {
    readonly primitive: string;
    readonly count: number;
    readonly words: number;
    readonly width: number;
  };
  /** On an FPGA, once the figures are settled: all that it takes, with the logic round it. */
  readonly resources?: Resources;
  /** On an FPGA, unless it is a block RAM. `cause` is `null` where no one statement is to blame. */
  readonly whyNoBlockRam?: {
    readonly reason: string;
    readonly message: string;
    readonly cause: Place | null;
  };
}

/** What `cokernel check --json` prints. */
export interface CheckReport {
  readonly schema: 1;
  readonly findings: readonly FindingReport[];
}

export interface FindingReport extends Place {
  readonly severity: 'error' | 'warning' | 'information' | 'hint';
  readonly code: string;
  readonly message: string;
}

/** What a design takes of an FPGA, or what a part has. */
export interface Resources {
  readonly luts: number;
  readonly flipFlops: number;
  readonly carries: number;
  readonly blockRams: number;
  readonly multipliers: number;
}

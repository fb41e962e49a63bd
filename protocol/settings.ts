import type { FabricChoices } from './fabric';
import type { Measures } from './report';
import type { StackChoices } from './stack';

/** The editor's settings are under this section: `cokernel.hover.enabled`, and so on. */
export const settingsSection = 'cokernel';

export const statementLensChoices = ['factorable', 'all', 'none'] as const;

/** `auto` leaves a feature to another Verilog extension, if there is one. */
export const sharingChoices = ['auto', 'on', 'off'] as const;
export type Sharing = (typeof sharingChoices)[number];

/** What starts the work on figures. */
export const triggerChoices = ['onType', 'onSave', 'onRequest'] as const;
/** What the gutter is tinted by. Only the editor reads this setting. */
export type Heat = 'off' | 'area' | 'slack' | 'power';

export type Trigger = (typeof triggerChoices)[number];

export const changesSinceChoices = ['save', 'head', 'off'] as const;

export const memoryChoices = ['registers', 'blocks'] as const;
export type MemoryChoice = (typeof memoryChoices)[number];

export const statePolarityChoices = ['kept', 'free'] as const;
export type StatePolarity = (typeof statePolarityChoices)[number];

export const effortChoices = ['fast', 'default', 'high'] as const;
export type Effort = (typeof effortChoices)[number];

export const goalChoices = ['area', 'delay', 'power'] as const;
export type Goal = (typeof goalChoices)[number];

/** The inputs that a LUT may have. 0 stands for the library's cells. */
export const lutChoices: readonly number[] = [0, 2, 3, 4, 5, 6, 7, 8];

export const coveringChoices = ['boolean', 'tree'] as const;
export type CoveringChoice = (typeof coveringChoices)[number];

export const padChoices = ['cone', 'proximity', 'ring', 'clockwise', 'random', 'fixed'] as const;
export const partitionerChoices = ['fm', 'kl', 'delay'] as const;
export const sideChoices = ['left', 'top', 'right', 'bottom'] as const;

/** A side of the core, or a point in µm from its lower left corner. */
export type PadPlace = (typeof sideChoices)[number] | readonly [x: number, y: number];

/** How a design is placed. Each is explained in docs/placement.md. */
export interface LayoutChoices extends FabricChoices {
  readonly lef?: string | readonly string[];
  /** As `--placer`. */
  readonly placer?: string;
  readonly pads?: (typeof padChoices)[number];
  readonly partitioner?: (typeof partitionerChoices)[number];
  /** A file, or the places by the name of a port or of one bit. */
  readonly fixedPads?: string | Readonly<Record<string, PadPlace>>;
  readonly rows?: number;
  /** Of the core, in µm. */
  readonly width?: number;
  readonly utilization?: number;
  readonly timingDriven?: boolean;
  /** Of 1 µm of wire: in kΩ and pF, or in a genlib's own units. */
  readonly wireResistance?: number;
  readonly wireCapacitance?: number;
  /** Whether the placed cells are mapped again, with their layout. */
  readonly remap?: boolean;
  /** Whether long wires get buffers. */
  readonly buffers?: boolean;
  /** Whether the nets are routed. On a fabric they are, unless this is `false`. */
  readonly route?: boolean;
  /** The share of the tracks that signals may use, up to 1. */
  readonly trackShare?: number;
  /** Whether the nets are routed in channels between the rows, and may change tracks there. */
  readonly channels?: boolean;
  readonly doglegs?: boolean;
  /** Whether the placement view shows a floorplan of the instances. */
  readonly floorplan?: boolean;
  /** A die or a stack of dies whose temperatures are solved: a number of layers, or more. */
  readonly stack?: number | StackChoices | false;
}

export interface Settings {
  /** Off hides every lens and hint, whatever their own settings say. */
  readonly figures: { readonly enabled: boolean };
  readonly run: Trigger;
  readonly codeLens: {
    readonly enabled: boolean;
    /** Whether a module's lens shows its power. */
    readonly power: boolean;
    /** Which statements get a lens of their own. */
    readonly statements: (typeof statementLensChoices)[number];
  };
  /** What a module's lens compares it with: the last save, or git's HEAD. */
  readonly changesSince: (typeof changesSinceChoices)[number];
  readonly layout: {
    readonly enabled: boolean;
    /** A module with more cells is placed on request only. */
    readonly mostCells: number;
  };
  readonly inlayHints: { readonly enabled: boolean };
  readonly hover: { readonly enabled: boolean };
  readonly codeActions: { readonly enabled: boolean };
  readonly diagnostics: { readonly enabled: boolean };
  readonly navigation: Sharing;
  /** The findings that any linter has. */
  readonly lint: Sharing;
  /** Whether it is dimmed. */
  readonly inactiveCode: { readonly enabled: boolean };
  /** Library files, relative to the workspace folder; none means the built-in `generic`. */
  readonly library: readonly string[];
  /** One of `lutChoices`. */
  readonly lut: number;
  /** A family of FPGAs and one of its parts, or empty. Either wins over `library` and `lut`. */
  readonly target: string;
  readonly device: string;
  readonly effort: Effort;
  readonly goal: Goal;
  readonly seed: number;
  /** A configuration of `cokernel.json`; empty for the first that contains each file. */
  readonly configuration: string;
  readonly memories: MemoryChoice;
  /** The codes of the warnings and hints that are not shown. */
  readonly silence: readonly string[];
}

export const defaultSettings: Settings = {
  figures: { enabled: true },
  run: 'onType',
  codeLens: { enabled: true, power: true, statements: 'factorable' },
  changesSince: 'save',
  layout: { enabled: true, mostCells: 5000 },
  inlayHints: { enabled: true },
  hover: { enabled: true },
  codeActions: { enabled: true },
  diagnostics: { enabled: true },
  navigation: 'auto',
  lint: 'auto',
  inactiveCode: { enabled: true },
  library: [],
  lut: 0,
  target: '',
  device: '',
  effort: 'default',
  goal: 'area',
  seed: 1,
  configuration: '',
  memories: 'registers',
  silence: [],
};

export const projectFileName = 'cokernel.json';

/** What `cokernel.json` holds. It wins over the editor's settings, and a flag wins over it. */
export interface ProjectFile extends ProjectConfiguration {
  /** By name. Each adds to what stands outside them all. */
  readonly configurations?: Readonly<Record<string, ProjectConfiguration>>;
}

/** One figure for all ports, or one for each name or pattern, where the last that matches holds. */
export type PortFigures = number | Readonly<Record<string, number>>;

/** Times are in the report's unit of delay, and loads in pF or a genlib's own units. */
export interface TimingChoices {
  /** Of one clock for all registers and ports. */
  readonly period?: number;
  /** A file of constraints, in place of `period` and the port delays. */
  readonly sdc?: string;
  readonly inputDelay?: PortFigures;
  readonly outputDelay?: PortFigures;
  readonly inputSlew?: PortFigures;
  readonly outputLoad?: PortFigures;
}

export interface ActivityChoices {
  /** The share of cycles in which a signal is 1. */
  readonly probability?: number;
  /** Its changes in a cycle. */
  readonly toggles?: number;
}

/** What power is estimated from. Each is explained in docs/activities.md. */
export interface PowerChoices {
  /** In MHz. */
  readonly frequency?: number;
  readonly glitches?: boolean;
  /** A value change dump of a simulation, and the top module's scope in it. */
  readonly vcd?: string;
  readonly scope?: string;
  /** For the inputs of which nothing else is said, but for clocks and resets. */
  readonly default?: ActivityChoices;
  /** By name or pattern, where the last that matches holds. */
  readonly signals?: Readonly<Record<string, ActivityChoices>>;
}

type Limits<Amount> = { readonly [Measure in keyof Measures]?: Amount };

/** The most that a module's settled figures may be, in the report's units. */
export interface BudgetChoices extends Limits<number> {
  /** The most that they may exceed those of a file written by `report --json`. */
  readonly growth?: Limits<number | `${number}%`> & { readonly against: string };
  /** The black boxes that the figures may leave out. */
  readonly blackBoxes?: string | readonly string[];
}

/** Paths are relative to `cokernel.json`. */
export interface ProjectConfiguration extends TimingChoices {
  readonly top?: string;
  /** Lists of files and options, as `-f` takes them. They are read before `files`. */
  readonly lists?: string | readonly string[];
  readonly files?: string | readonly string[];
  readonly includeFolders?: string | readonly string[];
  readonly defines?: Readonly<Record<string, string | number | boolean>>;
  readonly parameters?: Readonly<Record<string, string | number | boolean>>;
  /** Library files, or `generic`. */
  readonly library?: string | readonly string[];
  /** One of `lutChoices`. */
  readonly lut?: number;
  /** A family of FPGAs, in place of `library` and `lut`. */
  readonly target?: string;
  /** A part, which implies its target. */
  readonly device?: string;
  readonly statePolarity?: StatePolarity;
  readonly memories?: MemoryChoice;
  readonly silence?: string | readonly string[];
  readonly effort?: Effort;
  readonly goal?: Goal;
  readonly seed?: number;
  readonly layout?: LayoutChoices;
  readonly power?: PowerChoices;
  /** By the name of a module. */
  readonly budgets?: Readonly<Record<string, BudgetChoices>>;
}

import type { Family } from '../engine/fpga/family';
import type { IndexRange, Module, Signal, Wire } from '../engine/netlist/netlist';
import type { ActivityChoices } from '../protocol/settings';
import type { Finding } from './findings/catalogue';
import type { LogicSite } from './logic-site';
import type { Probes, Probing } from './probes';
import type { SourceFile, Span } from './source';
import type { FileSymbols } from './symbols';
import type { Writer } from './writer';

/** A text format that holds designs. */
export interface Language {
  readonly id: string;
  /** Lower case, with the dot. */
  readonly extensions: readonly string[];
  /** Whether a file that starts so is no text. Its `SourceFile` has a character for each byte. */
  isBinary?(start: string): boolean;
  parse(source: SourceFile, options: ParseOptions): ParsedFile;
  /** By the extension of the file to write. */
  readonly writers?: Readonly<Record<string, Writer>>;
}

export interface ParseOptions {
  /** The macros defined before the file starts. */
  readonly macros?: ReadonlyMap<string, Macro>;
  /** The file before it in a list. Its macros and global declarations carry over, and `macros` is not read. */
  readonly after?: ParsedFile;
  /** An earlier parse of the file, which may save work. It changes no result, and is not kept. */
  readonly previous?: ParsedFile;
  /** Finds a file that `from` names. */
  readonly findInclude?: (name: string, from: SourceFile) => FoundFile;
}

/** A string says why the file cannot be read, as in "cannot read 'a.vh': it is a directory". */
export type FoundFile = SourceFile | string | undefined;

export interface Macro {
  readonly parameters?: readonly { readonly name: string; readonly defaultText?: string }[];
  readonly text: string;
  /** The name in its definition, if it was defined in a file. */
  readonly span?: Span;
}

/** Parsing never throws: what cannot be read is left out, with a finding. */
export interface ParsedFile {
  readonly source: SourceFile;
  readonly definitions: readonly Definition[];
  readonly findings: readonly Finding[];
  /** The text that conditional compilation or `translate_off` leaves out. */
  readonly inactive?: readonly Span[];
  /** Makes its names, for navigation. Ask `symbolsOf`, which keeps them. */
  symbols?(): FileSymbols;
}

/** A module or model as written. */
export interface Definition {
  readonly name: string;
  readonly span: Span;
  readonly nameSpan: Span;
  /** Only a `module` is a candidate for top; a `stub` has ports and no contents. */
  readonly role: 'module' | 'stub' | 'testbench' | 'package' | 'interface';
  /** It counts as a testbench only because it has no ports. */
  readonly lacksOnlyPorts?: boolean;
  /** The names of the definitions it instantiates, under any parameters. */
  readonly uses: readonly string[];
  /** The names of the parameters that can be set from outside. */
  readonly parameters?: readonly string[];
  /** Definitions with equal fingerprints elaborate alike, wherever in their file they stand. */
  readonly fingerprint?: readonly string[];
  /**
   * Sets parameters to values written in the definition's language, and keeps the rest of `base`.
   * Throws a `FindingError` for a bad one.
   */
  overridesFrom?(values: ReadonlyMap<string, string>, base?: Overrides): Overrides;
  /** What one of `parameters` is. Only the declarations that it depends on are worked out. */
  settingOf?(
    name: string,
    find: ElaborationContext['findDefinition'],
    overrides?: Overrides,
  ): ParameterSetting;
  /** Never throws for a fault in the text. Call it through `Elaborator.elaborate`. */
  elaborate(context: ElaborationContext, overrides?: Overrides): ElaboratedModule;
}

export interface ParameterSetting {
  /** Its name in its declaration. */
  readonly span: Span;
  /** As a literal. Absent for a type, and for a value that is unknown or has an error. */
  readonly value?: string;
  readonly integer?: bigint;
  /** Other values worth trying: a flag's other one, half and double a size, an enum's members. */
  readonly alternatives: readonly string[];
}

/** What an instance changes in a definition. Equal keys mean equal results. */
export interface Overrides {
  readonly key: string;
  /** They also bring in text, such as an interface's, so the key holds within one version only. */
  readonly exceedsKey?: boolean;
}

export interface ElaborationContext {
  /** A module that `lacksOnlyPorts` is elaborated as any other. */
  readonly admitsPortless?: boolean;
  /** The target's, whose primitives need no definition. */
  readonly family?: Family;
  findDefinition(name: string, from: SourceFile): Definition | undefined;
  /** A cell of the chosen library, as a module with one-bit ports. */
  findCell(name: string): Module | undefined;
  /** Finds a data file that `from` names. */
  findFile(name: string, from: SourceFile): FoundFile;
  /** Throws a `FindingError` at `use` if the hierarchy has no end. */
  instantiate(definition: Definition, use: Span, overrides?: Overrides): ElaboratedModule;
  /** Present where the definition is likely to be elaborated again after an edit. */
  readonly parts?: PartMemory;
  /** Present in an elaboration for proofs. */
  readonly probing?: Probing;
}

/** What earlier elaborations made of parts of their text, by keys that a language chooses. */
export interface PartMemory {
  get(key: string): object | undefined;
  set(key: string, record: object, bytes: number): void;
}

/** A definition under one set of parameters: its netlist, and the way back to its text. */
export interface ElaboratedModule {
  readonly definition: Definition;
  readonly netlist: Module;
  /** In the order they were met. A statement that is repeated stands once. */
  readonly statements: readonly Statement[];
  /** For each node of the netlist, its statement. */
  readonly origins: readonly number[];
  /** The child at each instance node, by node index. Library cells have none. */
  readonly children: ReadonlyMap<number, ElaboratedModule>;
  readonly signals: readonly DeclaredSignal[];
  /** The `always` blocks. A block's statements are those inside its span. */
  readonly blocks: readonly Span[];
  /** Its own, without those of its children or of parsing. */
  readonly findings: readonly Finding[];
  /** Some of its own text has no logic here: a broken line, an error or an unknown module. */
  readonly partial: boolean;
  /** Some of its text did not parse, so what else seems wrong may only follow from that. */
  readonly broken?: boolean;
  /** The answer to `probing`, in a language that has expressions and branches. */
  readonly probes?: Probes;
}

export interface DeclaredSignal extends Wire {
  /** Where it is declared, or first named. */
  readonly span: Span;
  /** The other places that name it. */
  readonly references: Span[];
  /** What was inferred for it, in a few words. */
  inferred?: string;
  /** What its attributes say of each of its bits. */
  activity?: ActivityChoices;
  /** Absent for a plain vector. */
  readonly shape?: Shape;
}

/** How the text names the parts of a value: by index, or by member. */
export interface Shape {
  readonly width: number;
  readonly array?: { readonly range: IndexRange; readonly element: Shape };
  readonly members?: readonly {
    readonly name: string;
    readonly offset: number;
    readonly shape: Shape;
  }[];
}

export type StatementKind =
  'assignment' | 'condition' | 'instance' | 'gate' | 'cover' | 'register' | 'memory';

/** What cells are charged to. */
export interface Statement {
  readonly kind: StatementKind;
  readonly span: Span;
  /** The names of the signals it drives. */
  readonly targets: string[];
  /** The values it computes, whose latest arrival is the statement's. */
  readonly results: Signal[];
  /** How often a loop or a generate block ran it. */
  repeats: number;
  /** The parameters that switch it off, if it never ran for that reason. */
  disabledBy?: readonly string[];
  /** For each write port of a memory, the first statement that writes through it. */
  writers?: readonly number[];
  /** Its Boolean expressions, outermost first. Computed on each call. */
  sites(): readonly LogicSite[];
  /** Equal keys, in any text, mean sites with equal formulas, and numbers at the same atoms. */
  siteKey?(): string | undefined;
  /** Its syntax and the names in view there, in a form that only its own language knows. */
  written?(): object | undefined;
}

import { findPrimitive } from '../engine/fpga/vendor/catalogue';
import { cellModule } from '../engine/library/cell-module';
import type { LibraryCell } from '../engine/library/library';
import type { Lowering } from '../engine/netlist/lowering';
import { isLargeMemory } from '../engine/netlist/memories';
import type { Module } from '../engine/netlist/netlist';
import type { Definition, ElaboratedModule, ParsedFile, FoundFile } from '../language/design';
import { languageOf } from '../language/languages';
import type { SourceFile } from '../language/source';
import { Dependencies } from './dependencies';
import type { Project } from './project';
import { onlyModels } from './projects/primitive-models';
import { Variants } from './projects/variants';
import { lowerFlat, lowerOnTarget, lowerWithAllRegisters } from './reuse/lowerings';
import type { ModuleMemory } from './reuse/module-memory';

/** What a snapshot can see beyond its own files. */
export interface Outside {
  /** The file that defines a name, for a user of that name in `from`. */
  findDefiningFile(name: string, from: SourceFile): ParsedFile | undefined;
  findFile(name: string, from: SourceFile): FoundFile;
  /** The files that may instantiate a definition. */
  findUsers?(definition: Definition): readonly ParsedFile[];
  /** Reads another text of a file as the file itself is read. */
  parse?(source: SourceFile): ParsedFile;
  explainChoice?(name: string, from: SourceFile): string | undefined;
}

/** One version of some files under one project. It computes each result once, when asked. */
export class Snapshot {
  /** Which parameters each module is elaborated with. */
  readonly variants: Variants;
  private readonly read = new Dependencies();
  private readonly fileOfDefinition = new Map<Definition, ParsedFile>();
  private readonly ownFiles = new Map<string, ParsedFile>();
  private readonly retirement = new AbortController();

  constructor(
    readonly files: readonly ParsedFile[],
    readonly project: Project,
    private readonly outside: Outside,
    memory?: ModuleMemory,
  ) {
    for (const file of files.toReversed()) {
      for (const definition of file.definitions) {
        this.fileOfDefinition.set(definition, file);
        this.ownFiles.set(definition.name, file);
      }
    }
    const cells = new Map(project.library.cells.map((cell) => [cell.name, cell]));
    this.variants = new Variants(
      project.configuration,
      {
        admitsPortless: project.admitsPortless,
        family: project.library.target?.family,
        findDefinition: (name, from) => this.findDefinition(name, from),
        findCell: (name) => moduleOfCell(cells.get(name)),
        findFile: (name, from) =>
          this.read.track(`file\0${from.path}\0${name}`, () => outside.findFile(name, from)),
        findTop: (name) => this.findDefinition(name, files[0].source),
        usersOf: (definition) => this.usersOf(definition),
      },
      memory,
    );
  }

  get definitions(): Definition[] {
    return this.files.flatMap((file) => file.definitions);
  }

  /** All that it has taken from outside is still the same. */
  get upToDate(): boolean {
    return !this.signal.aborted && this.read.unchanged;
  }

  /** Aborted once a newer version makes its results useless. */
  get signal(): AbortSignal {
    return this.retirement.signal;
  }

  retire(): void {
    this.retirement.abort();
  }

  /** Of another text of one file alone. All other files, and that file's users, stay as they are. */
  withText(source: SourceFile): Snapshot {
    const parsed = this.outside.parse?.(source) ?? languageOf(source.path)!.parse(source, {});
    const { outside } = this;
    return new Snapshot([parsed], this.project, {
      findDefiningFile(name, from) {
        const found = outside.findDefiningFile(name, from);
        return found?.source.path === source.path ? parsed : found;
      },
      findFile: (name, from) => outside.findFile(name, from),
      parse: outside.parse?.bind(outside),
    });
  }

  /** Of a new file alone, which may instantiate one of this snapshot's modules. */
  around(file: ParsedFile, used: Definition): Snapshot {
    return new Snapshot([file], this.project, {
      findDefiningFile: (name, from) => {
        const found = from === file.source ? used : this.findDefinition(name, from);
        return found?.name === name ? this.fileOf(found) : undefined;
      },
      findFile: (name, from) => this.outside.findFile(name, from),
    });
  }

  /** Of the same text, where one module has other values for some parameters. It is retired apart. */
  withParameters(definition: Definition, values: ReadonlyMap<string, string>): Snapshot {
    const varied = new Snapshot(this.files, this.project, this.outside);
    for (const [each, file] of this.fileOfDefinition) varied.fileOfDefinition.set(each, file);
    varied.variants.vary(this.variants, definition, values);
    return varied;
  }

  /** Of the same text under other settings, where one module keeps its parameters. It is retired apart. */
  withProject(project: Project, module: ElaboratedModule): Snapshot {
    const other = new Snapshot(this.files, project, this.outside);
    for (const [each, file] of this.fileOfDefinition) other.fileOfDefinition.set(each, file);
    other.variants.adopt(other.variants.like(this.variants, module, module.definition));
    return other;
  }

  /** With the parameters that its figures are for. */
  elaborate(definition: Definition): ElaboratedModule {
    return this.variants.of(definition).module;
  }

  lower(module: ElaboratedModule): Lowering {
    const { asIs, memories } = this.project;
    return (asIs ? lowerWithAllRegisters : lowerFlat)(module, memories);
  }

  /** The circuit that an edit is checked on. On an FPGA, a large RAM stays a black box. */
  lowerForChecks(module: ElaboratedModule): Lowering {
    const { asIs, library, memories } = this.project;
    const keepsRams = library.target && !asIs && memories !== 'blocks' && hasLargeMemory(module);
    return keepsRams ? lowerFlat(module, 'largeBlocks') : this.lower(module);
  }

  /** The circuit that is mapped and gives the figures: on an FPGA, with its hard blocks. */
  lowerForMapping(module: ElaboratedModule): Lowering {
    const { target } = this.project.library;
    return target ? lowerOnTarget(module, target) : this.lower(module);
  }

  fileOf(definition: Definition): ParsedFile | undefined {
    return this.fileOfDefinition.get(definition);
  }

  /**
   * The user's own file wins, then the configured one, then the nearest that is not a stub.
   * A mere model of one of the target's primitives is none.
   */
  findDefinition(name: string, from: SourceFile): Definition | undefined {
    const file =
      this.read.track(`definition\0${from.path}\0${name}`, () =>
        this.outside.findDefiningFile(name, from),
      ) ?? this.ownFiles.get(name);
    if (file === undefined) return undefined;
    const definition = definitionIn(file, name);
    if (definition === undefined) return undefined;
    this.fileOfDefinition.set(definition, file);
    const { library, root } = this.project;
    const isPrimitive = findPrimitive(name, library.target?.family.name) !== undefined;
    return isPrimitive && onlyModels(definition, from, root) ? undefined : definition;
  }

  /** Which of several definitions of a name is used in a file, and why, in plain sentences. */
  explainChoice(name: string, from: SourceFile): string | undefined {
    return this.outside.explainChoice?.(name, from);
  }

  /** The files that may instantiate a definition, testbenches among them. */
  filesUsing(definition: Definition): readonly ParsedFile[] {
    return this.read.trackList(
      `users\0${definition.span.file.path}\0${definition.name}`,
      () => this.outside.findUsers?.(definition) ?? this.files,
    );
  }

  /** The modules that instantiate a definition, under any parameters. */
  usersOf(definition: Definition): Definition[] {
    const { name } = definition;
    return this.filesUsing(definition).flatMap((file) =>
      file.definitions.filter((user) => {
        if (user.role !== 'module' || !user.uses.includes(name)) return false;
        this.fileOfDefinition.set(user, file);
        return this.findDefinition(name, user.span.file) === definition;
      }),
    );
  }
}

function hasLargeMemory(top: ElaboratedModule): boolean {
  return hierarchyOf(top).some(({ netlist }) =>
    netlist.nodes.some((node) => node.kind === 'memory' && isLargeMemory(node)),
  );
}

const cellModules = new WeakMap<LibraryCell, Module>();

function moduleOfCell(cell: LibraryCell | undefined): Module | undefined {
  if (cell === undefined) return undefined;
  if (!cellModules.has(cell)) cellModules.set(cell, cellModule(cell));
  return cellModules.get(cell);
}

const definitionsByName = new WeakMap<ParsedFile, Map<string, Definition>>();

/** A file's first definition of a name. */
export function definitionIn(file: ParsedFile, name: string): Definition | undefined {
  let byName = definitionsByName.get(file);
  if (byName === undefined) {
    byName = new Map(file.definitions.toReversed().map((found) => [found.name, found]));
    definitionsByName.set(file, byName);
  }
  return byName.get(name);
}

/** A module and all below it, each once. */
export function hierarchyOf(top: ElaboratedModule): ElaboratedModule[] {
  const modules = new Set([top]);
  for (const module of modules) for (const child of module.children.values()) modules.add(child);
  return [...modules];
}

import * as path from 'node:path';
import { genericLibrary } from '../engine/library/generic';
import type { Library } from '../engine/library/library';
import { lutLibrary } from '../engine/library/luts';
import type { Finding } from '../language/findings/catalogue';
import type { SourceFile } from '../language/source';
import { defaultSettings, type LayoutChoices, projectFileName } from '../protocol/settings';
import { Dependencies } from './dependencies';
import { InputError } from './errors';
import { chooseFabric } from './fabrics/settings';
import type { FileStore } from './file-store';
import { nameOfFile, stampOf } from './files';
import { layoutSettingsOf } from './layout/settings';
import { chosenLut, loadLibrary } from './libraries';
import { canonicalPath, withCapitalDrive } from './paths';
import { loadPower, type PowerSection } from './power/settings';
import type { Project } from './project';
import { type ProjectSettings, readProjectFile } from './project-file';
import { type Choice, Configurations } from './projects/choose-configuration';
import { type Configuration, type Given, listedFiles } from './projects/configuration';
import { ListReader, readGiven } from './projects/file-list';
import { choosesMapping, libraryOfTarget, type MappingChoice } from './targets';
import { loadTiming } from './timing/settings';
import { distrustOf } from './trust';

/** Paths are relative to the working directory. */
export interface Flags extends ProjectSettings {
  readonly configuration?: string;
  readonly asIs?: boolean;
  readonly skipPower?: boolean;
  readonly admitsPortless?: boolean;
  readonly layoutChoices?: LayoutChoices;
  readonly power?: PowerSection;
  /** Reads and checks the power of all the library's cells at once. */
  readonly withPower?: boolean;
  readonly lists?: readonly string[];
  readonly includeFolders?: readonly string[];
  readonly defines?: ReadonlyMap<string, string>;
}

export interface EditorSettings extends ProjectSettings {
  /** Preferred for the files that it contains, and for those that no other contains. */
  readonly configuration?: string;
}

export interface ProjectSources {
  /** The working directory or workspace folder; `flags` and `editor` name files relative to it. */
  readonly folder: string;
  /** These win over `cokernel.json`, which wins over `editor`. */
  readonly flags?: Flags;
  readonly editor?: EditorSettings;
  /** The lists around, nearest first. One may serve a file that no configuration contains. */
  readonly findLists?: () => readonly string[];
  /** What stays in use if the chosen library is broken. */
  readonly lastGoodLibrary?: (project: Project) => Library | undefined;
}

/** The project of some design files, or of none. `read` comes to know the files that it was made from. */
export function loadProject(
  store: FileStore,
  files: readonly string[],
  sources: ProjectSources,
  read: Dependencies = new Dependencies(),
): Project {
  const { folder, flags, editor } = sources;
  const readFile = (name: string): SourceFile =>
    read.track(name, () => store.find(name)) ?? store.read(name);
  const start = [...files, ...(flags?.lists ?? [])].at(0);
  const projectFile = read.track(
    projectFileName,
    () =>
      (start && findProjectFile(path.dirname(canonicalPath(folder, start)))) ||
      findProjectFile(withCapitalDrive(folder)),
  );
  const root = projectFile === undefined ? folder : path.dirname(projectFile);
  const { effort, goal, seed } = defaultSettings;
  let project: Project = { root, library: genericLibrary, effort, goal, seed };
  try {
    const contents = projectFile === undefined ? undefined : readProjectFile(readFile(projectFile));
    const configurations = new Configurations(contents, root, readFile);
    const findLists = (): SourceFile[] =>
      read
        .track('lists', () => sources.findLists?.().join('\0') ?? '')
        .split('\0')
        .flatMap((list) => (list && read.track(list, () => store.find(list))) || []);
    const { section, configuration, faults } = choose(configurations, files, sources, findLists);
    const ofFlags = applyFlags(configuration, sources, readFile);
    project = {
      ...project,
      effort: flags?.effort ?? section.effort ?? editor?.effort ?? effort,
      goal: flags?.goal ?? section.goal ?? editor?.goal ?? goal,
      covering: flags?.covering ?? section.covering,
      asIs: flags?.asIs,
      skipPower: flags?.skipPower,
      admitsPortless: flags?.admitsPortless,
      layout: layoutSettingsOf(flags?.layoutChoices, section.layout, folder, readFile),
      seed: flags?.seed ?? section.seed ?? editor?.seed ?? seed,
      memories: flags?.memories ?? section.memories ?? editor?.memories,
      statePolarity: flags?.statePolarity ?? section.statePolarity,
      silenced: new Set([flags, section, editor].flatMap((each) => each?.silence ?? [])),
      libraryChosenIn:
        flags?.library === undefined && choosesMapping(section) ? projectFile : undefined,
      configuration,
      budgets: section.budgets?.size ? { byModule: section.budgets, read: readFile } : undefined,
      file: contents && { configurations: configurations.names, warnings: contents.warnings },
    };
    refuseFaults([...faults, ...ofFlags, ...unreadable(listedFiles(configuration), store, read)]);
    if (flags?.asIs && (flags.target ?? flags.device) !== undefined)
      throw new InputError(
        "--as-is keeps a netlist's own cells, so it cannot be used with a target",
      );
    const fabric = chooseFabric(flags, section, project.layout);
    const ofTarget =
      flags?.asIs || fabric
        ? undefined
        : libraryOfTarget([flags, section, editor && choiceOfEditor(editor)]);
    const load = (): Library =>
      flags?.library === undefined && section.library !== undefined
        ? loadLibrary(section.library, root, readFile, flags?.withPower)
        : loadLibrary(flags?.library ?? editor?.library ?? [], folder, readFile, flags?.withPower);
    const loaded = ofTarget
      ? { ...project, library: ofTarget }
      : withLibrary(project, load, sources);
    const lut = ofTarget ? 0 : (fabric?.lutInputs ?? chosenLut([flags, section, editor]));
    const library = lut === 0 ? loaded.library : lutLibrary(lut, loaded.library.cells);
    project = { ...loaded, library, fabric };
    return {
      ...project,
      timing: loadTiming(flags, section, library, folder, readFile),
      power: loadPower(flags?.power, section.power, folder, store, read),
    };
  } catch (fault) {
    if (!(fault instanceof InputError)) throw fault;
    return { ...project, fault };
  }
}

/** The editor's settings always have values, and may come from several scopes: a target wins. */
const choiceOfEditor = ({ target, device }: EditorSettings): MappingChoice => ({
  target: target || undefined,
  device: device || undefined,
});

function withLibrary(project: Project, load: () => Library, sources: ProjectSources): Project {
  try {
    return { ...project, library: load() };
  } catch (fault) {
    const library = sources.lastGoodLibrary?.(project);
    if (library === undefined || !(fault instanceof InputError)) throw fault;
    return { ...project, library, libraryFault: fault };
  }
}

function choose(
  configurations: Configurations,
  files: readonly string[],
  { flags, editor }: ProjectSources,
  findLists: () => SourceFile[],
): Choice {
  if (flags?.configuration !== undefined) return configurations.named(flags.configuration);
  if (flags?.lists?.length) return configurations.shared();
  if (files.length === 0) return configurations.first();
  // The setting serves every folder that the editor has open, and some may have no configurations.
  const preferred =
    editor?.configuration && configurations.names.length > 0
      ? configurations.named(editor.configuration)
      : undefined;
  if (preferred && listedFiles(preferred.configuration).some(({ text }) => text === files[0]))
    return preferred;
  const fromList = (): Choice | undefined => {
    const choice = configurations.listNaming(files[0], findLists());
    // A file that may not be read is taken to be there, so that its refusal is shown.
    const exists = ({ text }: Given): boolean => (distrustOf(text) ?? stampOf(text)) !== undefined;
    return choice && listedFiles(choice.configuration).every(exists) ? choice : undefined;
  };
  return configurations.containing(files) ?? preferred ?? fromList() ?? configurations.shared();
}

/** Returns the faults of the lists. */
function applyFlags(
  configuration: Configuration,
  { folder, flags = {} }: ProjectSources,
  readFile: (file: string) => SourceFile,
): Finding[] {
  const resolved = (names: readonly string[] = []): string[] =>
    names.map((name) => canonicalPath(folder, name));
  const reader = new ListReader(configuration, folder, readFile);
  for (const text of resolved(flags.lists)) reader.read({ text });
  configuration.includeFolders.unshift(...resolved(flags.includeFolders));
  for (const [name, text] of flags.defines ?? []) configuration.defines.set(name, text);
  return reader.faults;
}

/** The project depends on whether each file is there, and not on its text. */
function unreadable(files: readonly Given[], store: FileStore, read: Dependencies): Finding[] {
  const faults: Finding[] = [];
  for (const file of files) {
    read.track(`exists\0${file.text}`, () => store.find(file.text) !== undefined);
    readGiven(file, (name) => store.readDesign(name), faults);
  }
  return faults;
}

function refuseFaults(faults: readonly Finding[]): void {
  if (faults.length === 0) return;
  throw new InputError(`cannot use '${nameOfFile(faults[0].span.file.path)}'`, faults);
}

function findProjectFile(start: string): string | undefined {
  for (let folder = start; ; folder = path.dirname(folder)) {
    const file = path.join(folder, projectFileName);
    if (stampOf(file) !== undefined) return file;
    if (folder === path.dirname(folder)) return undefined;
  }
}

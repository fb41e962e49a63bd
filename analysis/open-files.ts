import type { SourceFile } from '../language/source';
import {
  coveringChoices,
  effortChoices,
  goalChoices,
  lutChoices,
  memoryChoices,
  projectFileName,
} from '../protocol/settings';
import { InputError } from './errors';
import { FileStore } from './file-store';
import { nameOfFile } from './files';
import { type Flags, loadProject } from './load-project';
import { canonicalPath } from './paths';
import type { Project } from './project';
import { isSeed, largestSeed, lutValues, refusalToSilence } from './project-file';
import { emptyConfiguration, isMacroName } from './projects/configuration';
import { isFileList } from './projects/file-list';
import { Finder } from './projects/finder';
import { Search } from './projects/search';
import { Snapshot } from './snapshot';
import { chooseTop, type Top } from './top';

export interface RunFlags extends Flags {
  readonly top?: string;
  /** Those of the top module. */
  readonly parameters?: ReadonlyMap<string, string>;
  /** What reads the files, if not a new one. */
  readonly store?: FileStore;
  /** The project whose cells and goal are used, so that figures can be compared with its own. */
  readonly mappedLike?: Project;
}

/**
 * Reads and parses files for one run: those named and listed, or else a configuration's. Throws an
 * `InputError` that names the cause.
 */
export function openFiles(names: readonly string[], flags: RunFlags = {}): Snapshot {
  const { store = new FileStore(), mappedLike } = flags;
  checkFlags(flags);
  const named = names.filter((name) => !isFileList(name)).map((name) => canonicalPath('.', name));
  const lists = [...(flags.lists ?? []), ...names.filter(isFileList)];
  for (const file of named) store.readDesign(file);
  const project = loadProject(store, named, { folder: process.cwd(), flags: { ...flags, lists } });
  if (project.fault !== undefined) throw project.fault;

  const { file, configuration = emptyConfiguration() } = project;
  configuration.files.push(...named.map((text) => ({ text })));
  const isWhole = named.length === 0 || lists.length > 0;
  const paths = isWhole ? configuration.files.map(({ text }) => text) : named;
  const sources = [...new Set(paths)].map((each) => store.read(each));
  if (sources.length === 0) throw nothingGiven(lists, file !== undefined);
  if (sources.every(({ text }) => text.trim() === '')) {
    const list = sources.map((source) => `'${nameOfFile(source.path)}'`).join(', ');
    throw new InputError(`${list} ${sources.length === 1 ? 'is' : 'are'} empty`);
  }
  const { library, goal, memories } = mappedLike ?? project;
  const snapshot = snapshotOf(sources, { ...project, library, goal, memories }, store);
  setTop(snapshot, flags, isWhole);
  return snapshot;
}

/** The same files under the same settings, where what is open in `store` hides the disk. */
export function reopen({ files, project, variants }: Snapshot, store: FileStore): Snapshot {
  const sources = files.map(({ source }) => store.read(source.path));
  const snapshot = snapshotOf(sources, project, store);
  const { asked } = variants;
  if (asked) snapshot.variants.setTop(chooseTop(snapshot, asked.top.name).definition, asked.values);
  return snapshot;
}

function snapshotOf(sources: readonly SourceFile[], project: Project, store: FileStore): Snapshot {
  // Only a project file says where the workspace is.
  const finder = new Finder(store, project, project.file && new Search(store, [project.root]));
  const files = sources.map((source) => finder.parse(source));
  return new Snapshot(files, project, finder);
}

/** The top module of a snapshot that `openFiles` has made. */
export function topOfRun(snapshot: Snapshot): Top {
  const definition = snapshot.variants.asked?.top;
  return definition === undefined ? chooseTop(snapshot) : { definition, rivals: [] };
}

function checkFlags({
  seed,
  lut,
  target,
  device,
  effort,
  goal,
  covering,
  memories,
  silence = [],
  defines,
}: RunFlags): void {
  if (seed !== undefined && !isSeed(seed))
    throw new InputError(`the seed must be a whole number from 0 to ${largestSeed}`);
  if (lut !== undefined && !lutChoices.includes(lut))
    throw new InputError(`lut must be ${lutValues}`);
  if ([target, device].some((name) => name !== undefined && typeof name !== 'string'))
    throw new InputError('target and device must be names');
  checkChoice('effort', effort, effortChoices);
  checkChoice('goal', goal, goalChoices);
  checkChoice('covering', covering, coveringChoices);
  checkChoice('memories', memories, memoryChoices);
  for (const refusal of silence.map(refusalToSilence)) if (refusal) throw new InputError(refusal);
  for (const name of defines?.keys() ?? []) {
    if (!isMacroName(name)) throw new InputError(`'${name}' is not the name of a macro`);
  }
}

function checkChoice(name: string, value: string | undefined, choices: readonly string[]): void {
  if (value !== undefined && !choices.includes(value))
    throw new InputError(`${name} must be '${choices.join("' or '")}'`);
}

function nothingGiven(lists: readonly string[], hasProjectFile: boolean): InputError {
  if (lists.length > 0) return new InputError(`'${lists.join("', '")}' names no design files`);
  const cause = hasProjectFile
    ? `${projectFileName} lists none`
    : `there is no ${projectFileName}; 'cokernel init' drafts one`;
  return new InputError(`no files were given, and ${cause}`);
}

/** A top is sought only if something is said of it, as `check` needs none. */
function setTop(snapshot: Snapshot, { top, parameters }: RunFlags, isWhole: boolean): void {
  const { configuration } = snapshot.project;
  const configured = isWhole ? configuration?.top : undefined;
  const values = new Map([...(parameters ?? [])].map(([name, text]) => [name, { text }]));
  const hasValues = values.size > 0 || (isWhole && Boolean(configuration?.parameters.size));
  if (top === undefined && configured === undefined && !hasValues) return;
  const { definition } = chooseTop(snapshot, top ?? configured);
  snapshot.variants.setTop(definition, values);
  const { fault } = snapshot.variants.of(definition);
  if (fault !== undefined) throw fault;
}

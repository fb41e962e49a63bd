import type { Library } from '../../engine/library/library';
import type { ParsedFile } from '../../language/design';
import type { Finding } from '../../language/findings/catalogue';
import type { SourceFile } from '../../language/source';
import { activitySettingsFindings } from '../activities/findings';
import { budgetFaults } from '../budgets/faults';
import { Dependencies } from '../dependencies';
import { FileStore } from '../file-store';
import { type EditorSettings, loadProject } from '../load-project';
import type { Project } from '../project';
import { Finder } from '../projects/finder';
import { Search } from '../projects/search';
import { confineReading } from '../trust';
import { ModuleMemory } from '../reuse/module-memory';
import { definitionIn, Snapshot } from '../snapshot';
import { clashFindings } from '../stacks/clashes';
import { constraintFindings } from '../timing/constraints';

/** The most lists that are read in search of one that names a file. */
const mostLists = 64;

interface Setting {
  readonly project: Project;
  readonly finder: Finder;
  readonly read: Dependencies;
}

const libraryKeyOf = ({ root, configuration }: Project): string =>
  `${root}\0${configuration?.name ?? ''}`;

/**
 * The files that an editor has open, and those around them. An edit only invalidates: a file's
 * snapshot is replaced when it is next asked for, and only if something that it used has changed.
 */
export class Workspace {
  readonly store = new FileStore();
  readonly memory = new ModuleMemory((file) => this.store.find(file.path) === file);
  search = new Search(this.store, []);
  /** Counts edits, to any file or setting. */
  revision = 0;
  private editor: EditorSettings = {};
  private readonly snapshots = new Map<string, Snapshot>();
  private readonly settings = new Map<string, Setting>();
  /** Files under one configuration share a finder, and with it their parses. */
  private readonly finders = new Map<string, Finder>();
  /** By file, then by module: the path of the instance whose parameters it is shown with. */
  private readonly picks = new Map<string, Map<string, string>>();
  /** By `libraryKeyOf`: the last that loaded. */
  private readonly goodLibraries = new Map<string, Library>();

  /** One that is not trusted confines all reading on its thread to its folders. */
  constructor(private readonly trust: { readonly isTrusted: boolean } = { isTrusted: true }) {}

  /** Neither of these two counts as an edit while no file is open. */
  setFolders(folders: readonly string[]): void {
    if (!this.trust.isTrusted) confineReading(folders);
    this.search = new Search(this.store, folders);
    this.forgetProjects();
  }

  setSettings(settings: EditorSettings): void {
    if (JSON.stringify(settings) === JSON.stringify(this.editor)) return;
    this.editor = settings;
    this.forgetProjects();
  }

  /** Opens a file, or gives an open one new text. */
  edit(file: string, text: string, languageId?: string): void {
    this.revision++;
    this.store.open(file, text, languageId);
    if (this.snapshots.get(file)?.files[0].source.text !== text) this.drop(file);
  }

  close(file: string): void {
    this.store.close(file);
    this.memory.keepOnly(new Set(this.store.openPaths));
    this.diskChanged();
  }

  diskChanged(): void {
    this.revision++;
    this.search.invalidate();
    const open = new Set(this.store.openPaths);
    for (const file of this.settings.keys()) {
      if (open.has(file)) continue;
      this.drop(file);
      this.settings.delete(file);
    }
  }

  /** Takes over another's work on some files, so that the same text is not worked on twice. */
  adopt(other: Workspace, isWanted: (file: string) => boolean): void {
    this.store.adopt(other.store, isWanted);
    this.memory.adopt(other.memory, isWanted);
  }

  /** Shows a module with the parameters of an instance, or without a path with its own again. */
  pickInstance(file: string, module: string, path: string | undefined): void {
    const picks = new Map(this.picks.get(file));
    if (path === undefined) picks.delete(module);
    else picks.set(module, path);
    this.picks.set(file, picks);
    this.revision++;
    this.drop(file);
  }

  /** The present text of a file, as its configuration reads it. It may throw, as `snapshotOf` does. */
  parse(file: string): ParsedFile {
    const source = this.store.readDesign(file);
    const { finder } = this.settingOf(file);
    finder.refresh();
    return finder.parse(source);
  }

  /** Of the present text. A file that is not open is read from disk, which may throw. */
  snapshotOf(file: string): Snapshot {
    const parsed = this.parse(file);
    const { project, finder } = this.settings.get(file)!;
    const known = this.snapshots.get(file);
    if (known?.files[0] === parsed && known.project === project && known.upToDate) return known;
    this.drop(file);
    this.memory.advance(parsed);
    const snapshot = new Snapshot([parsed], project, finder, this.memory);
    snapshot.variants.allowInstances(this.picks.get(file) ?? new Map());
    this.snapshots.set(file, snapshot);
    return snapshot;
  }

  /** The one that the file was last read under. */
  knownProjectOf(file: string): Project | undefined {
    return this.settings.get(file)?.project;
  }

  /** The included or data file that `from` means by a name. */
  findFile(name: string, from: SourceFile): SourceFile | undefined {
    const found = this.settingOf(from.path).finder.findFile(name, from);
    return typeof found === 'string' ? undefined : found;
  }

  /** What is wrong in the project files, lists and libraries that the snapshots have used. */
  settingsFindings(): Finding[] {
    return [...this.snapshots.values()]
      .flatMap(({ project, variants }) =>
        [project.fault ?? project.libraryFault ?? [], variants.faults].flat(),
      )
      .flatMap(({ findings }) => findings)
      .concat([...this.snapshots.values()].flatMap((snapshot) => constraintFindings(snapshot)))
      .concat([...this.snapshots.values()].flatMap(activitySettingsFindings))
      .concat([...this.snapshots.values()].flatMap(({ project }) => clashFindings(project.layout)))
      .concat(
        [...this.snapshots].flatMap(([file, snapshot]) => this.budgetFaultsOf(file, snapshot)),
      );
  }

  /** Asks the finder, so that the snapshot does not come to depend on every module with a budget. */
  private budgetFaultsOf(file: string, snapshot: Snapshot): Finding[] {
    const { project, files } = snapshot;
    if ((project.fault ?? project.libraryFault) !== undefined) return [];
    return budgetFaults(snapshot, snapshot.definitions, (name) => {
      const home = this.settings.get(file)?.finder.findDefiningFile(name, files[0].source);
      return definitionIn(home ?? files[0], name);
    });
  }

  private drop(file: string): void {
    this.snapshots.get(file)?.retire();
    this.snapshots.delete(file);
  }

  private forgetProjects(): void {
    for (const file of this.settings.keys()) this.drop(file);
    this.settings.clear();
    this.finders.clear();
    if (this.store.openPaths.length > 0) this.revision++;
  }

  private settingOf(file: string): Setting {
    const known = this.settings.get(file);
    if (known?.read.unchanged) return known;
    const { store, search, editor } = this;
    const read = new Dependencies();
    const findLists = (): string[] => search.listsAround(file).slice(0, mostLists);
    const lastGoodLibrary = (project: Project): Library | undefined =>
      this.goodLibraries.get(libraryKeyOf(project));
    const sources = { folder: search.folderOf(file), editor, findLists, lastGoodLibrary };
    const project = loadProject(store, [file], sources, read);
    if (project.fault === undefined) this.goodLibraries.set(libraryKeyOf(project), project.library);
    const setting = { project, finder: this.finderOf(project), read };
    this.settings.set(file, setting);
    return setting;
  }

  private finderOf(project: Project): Finder {
    const key = JSON.stringify([project.root, project.configuration], (name, value: unknown) =>
      name === 'span' ? undefined : value instanceof Map ? [...value] : value,
    );
    const finder = this.finders.get(key) ?? new Finder(this.store, project, this.search);
    const used = new Set([...this.settings.values()].map((setting) => setting.finder));
    for (const [other, each] of this.finders) if (!used.has(each)) this.finders.delete(other);
    this.finders.set(key, finder);
    return finder;
  }
}

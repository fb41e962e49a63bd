import * as path from 'node:path';
import type { ParsedFile } from '../../language/design';
import { languages } from '../../language/languages';
import type { SourceFile } from '../../language/source';
import { Dependencies } from '../dependencies';
import { FileStore } from '../file-store';
import { isInside } from '../files';
import { loadProject, type Project } from '../project';
import type { ProjectSettings } from '../project-file';
import { definitionIn, Snapshot } from '../snapshot';
import { DefinitionIndex, scanNames } from './definition-index';

/**
 * The files that an editor has open, and those around them. An edit only invalidates: a file's
 * snapshot is replaced when it is next asked for, and only if something that it used has changed.
 */
export class Workspace {
  readonly store = new FileStore();
  /** Counts edits, to any file or setting. */
  revision = 0;
  private folders: readonly string[] = [];
  private settings: ProjectSettings = {};
  private readonly snapshots = new Map<string, Snapshot>();
  private readonly projects = new Map<string, { project: Project; read: Dependencies }>();
  private readonly indexes = new Map<string, DefinitionIndex>();
  private readonly scannedNames = new WeakMap<SourceFile, Set<string>>();

  /** Neither of these two counts as an edit while no file is open. */
  setFolders(folders: readonly string[]): void {
    this.folders = folders;
    this.indexes.clear();
    this.forgetProjects();
  }

  setSettings(settings: ProjectSettings): void {
    if (JSON.stringify(settings) === JSON.stringify(this.settings)) return;
    this.settings = settings;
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
    this.diskChanged();
  }

  diskChanged(): void {
    this.revision++;
    for (const index of this.indexes.values()) index.invalidate();
    const open = new Set(this.store.openPaths);
    for (const file of this.snapshots.keys()) if (!open.has(file)) this.drop(file);
  }

  /** Of the present text. A file that is not open is read from disk, which may throw. */
  snapshotOf(file: string): Snapshot {
    const parsed = this.store.parse(this.store.read(file));
    const project = this.projectOf(file);
    const known = this.snapshots.get(file);
    if (known?.files[0] === parsed && known.project === project && known.upToDate) return known;
    this.drop(file);
    const snapshot = new Snapshot([parsed], project, {
      findDefiningFile: (name, from) => this.findDefiningFile(name, from),
      findFile: (name, from) => this.store.findNamed(name, from),
    });
    this.snapshots.set(file, snapshot);
    return snapshot;
  }

  /** The files that a search from `file` covers, in its language; without one, all design files. */
  filesAround(file?: string): string[] {
    const own = file === undefined ? undefined : this.store.languageOf(file);
    const sought = own === undefined ? languages : [own];
    const open = this.store.openPaths.filter((each) =>
      sought.includes(this.store.languageOf(each)!),
    );
    const folders = file === undefined ? this.folders : this.foldersAround(file);
    const onDisk = folders.flatMap((folder) =>
      sought.flatMap(({ id }) => this.indexOf(folder, id).files),
    );
    return [...new Set([...open, ...onDisk])];
  }

  /** The names that those files seem to define. */
  namesAround(file: string): string[] {
    const sources = this.filesAround(file).flatMap((each) => this.store.find(each) ?? []);
    return [...new Set(sources.flatMap((source) => [...this.namesIn(source)]))];
  }

  private foldersAround(file: string): readonly string[] {
    const home = this.folderOf(file);
    return this.folders.includes(home) || !path.isAbsolute(file) ? this.folders : [home];
  }

  private drop(file: string): void {
    this.snapshots.get(file)?.retire();
    this.snapshots.delete(file);
  }

  private forgetProjects(): void {
    this.projects.clear();
    if (this.store.openPaths.length > 0) this.revision++;
  }

  private projectOf(file: string): Project {
    const known = this.projects.get(path.dirname(file));
    if (known?.read.unchanged) return known.project;
    const read = new Dependencies();
    const sources = { folder: this.folderOf(file), editor: this.settings };
    const project = loadProject(this.store, file, sources, read);
    this.projects.set(path.dirname(file), { project, read });
    return project;
  }

  /** The innermost workspace folder around a file, or else its own. A new file has no path yet. */
  private folderOf(file: string): string {
    if (!path.isAbsolute(file)) return this.folders.at(0) ?? process.cwd();
    const around = this.folders.filter((folder) => isInside(folder, file));
    return around.sort((first, second) => second.length - first.length).at(0) ?? path.dirname(file);
  }

  /** Open files come first, then those on disk; in each group the nearest; any before a stub. */
  private findDefiningFile(name: string, from: SourceFile): ParsedFile | undefined {
    let stub: ParsedFile | undefined;
    for (const file of this.candidates(name, from)) {
      const source = this.store.find(file);
      if (source === undefined || !this.namesIn(source).has(name)) continue;
      const parsed = this.store.parse(source);
      const role = definitionIn(parsed, name)?.role;
      if (role === 'stub') stub ??= parsed;
      else if (role !== undefined) return parsed;
    }
    return stub;
  }

  private *candidates(name: string, from: SourceFile): Iterable<string> {
    const language = this.store.languageOf(from.path);
    if (language === undefined) return;
    const distance = (file: string): number =>
      path.relative(path.dirname(from.path), file).split(path.sep).length;
    const byNearness = (files: readonly string[]): string[] =>
      files.toSorted().sort((first, second) => distance(first) - distance(second));

    yield from.path;
    yield* byNearness(
      this.store.openPaths.filter((file) => this.store.languageOf(file) === language),
    );
    const folders = this.foldersAround(from.path);
    yield* byNearness(
      folders.flatMap((folder) => this.indexOf(folder, language.id).filesNaming(name)),
    );
  }

  private indexOf(folder: string, languageId: string): DefinitionIndex {
    const key = `${languageId} ${folder}`;
    let index = this.indexes.get(key);
    if (index === undefined) {
      index = new DefinitionIndex(folder, languageId, this.folders.includes(folder));
      this.indexes.set(key, index);
    }
    return index;
  }

  private namesIn(source: SourceFile): Set<string> {
    let names = this.scannedNames.get(source);
    if (names === undefined) this.scannedNames.set(source, (names = scanNames(source.text)));
    return names;
  }
}

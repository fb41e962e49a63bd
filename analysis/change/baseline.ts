import * as path from 'node:path';
import { projectFileName } from '../../protocol/settings';
import { FileStore } from '../file-store';
import { Workspace } from '../live/workspace';
import type { EditorSettings } from '../load-project';
import type { Snapshot } from '../snapshot';

/** By file: its committed text where that on disk is another, or `null` if it has none. */
export type CommittedTexts = ReadonlyMap<string, string | null>;

/** An editor makes a file's line ends alike as it opens it. */
export const isSameText = (first: string, second: string): boolean =>
  first === second || first.replace(/\r\n?/g, '\n') === second.replace(/\r\n?/g, '\n');

/**
 * The one earlier state of a workspace: the files on disk, under any committed texts. Its settings
 * are always the present ones, since figures in two libraries cannot be subtracted.
 */
export class Baseline {
  readonly workspace = new Workspace();
  private readonly disk = new FileStore();
  private committed: CommittedTexts = new Map();
  /** The instances that were picked, by file and then by module. */
  private readonly picks = new Map<string, Map<string, string | undefined>>();

  constructor(private readonly present: Workspace) {}

  /** It grows with each change of the baseline. */
  get revision(): number {
    return this.workspace.revision;
  }

  /** Some file's present text is not its earlier one. */
  get differs(): boolean {
    const { store } = this.present;
    const isEdited = (file: string): boolean => {
      const text = this.textOf(file);
      return text !== undefined && !isSameText(text, store.read(file).text);
    };
    const open = store.openPaths;
    return open.some(isEdited) || [...this.committed.keys()].some((file) => !open.includes(file));
  }

  setCommitted(texts: CommittedTexts): void {
    this.committed = new Map(
      [...texts].filter(([file]) => path.basename(file) !== projectFileName),
    );
  }

  setSettings(settings: EditorSettings): void {
    this.workspace.setSettings(settings);
  }

  diskChanged(): void {
    this.workspace.search.invalidate();
  }

  /**
   * Takes in the files that were opened, closed, saved or committed. Their present text has been
   * worked on, and that work is taken over before an edit replaces it.
   */
  refresh(): void {
    const { workspace, present } = this;
    const { folders } = present.search;
    if (String(folders) !== String(workspace.search.folders)) workspace.setFolders(folders);
    const texts = new Map<string, string>();
    for (const file of [...present.store.openPaths, ...this.committed.keys()]) {
      const text = this.textOf(file);
      if (text !== undefined) texts.set(file, text);
    }
    const open = new Set(workspace.store.openPaths);
    for (const file of open) {
      if (texts.has(file)) continue;
      workspace.close(file);
      this.disk.close(file);
    }
    const caughtUp = new Set<string>();
    for (const [file, text] of texts) {
      if (open.has(file) && workspace.store.read(file).text === text) continue;
      workspace.edit(file, text, present.store.languageOf(file)?.id);
      if (present.store.find(file)?.text === text) caughtUp.add(file);
    }
    if (!this.differs) workspace.adopt(present, () => true);
    else if (caughtUp.size > 0) workspace.adopt(present, (file) => caughtUp.has(file));
  }

  /** A file that was never saved has no earlier version. */
  has(file: string): boolean {
    return this.textOf(file) !== undefined;
  }

  /** `instances` says, by module, whose parameters the present version is shown with. */
  snapshotOf(file: string, instances: ReadonlyMap<string, string | undefined>): Snapshot {
    const picks = this.picks.get(file) ?? new Map<string, string | undefined>();
    for (const [module, instance] of instances) {
      if (picks.get(module) === instance) continue;
      this.picks.set(file, picks.set(module, instance));
      this.workspace.pickInstance(file, module, instance);
    }
    return this.workspace.snapshotOf(file);
  }

  private textOf(file: string): string | undefined {
    if (this.committed.has(file)) return this.committed.get(file) ?? '';
    return path.isAbsolute(file) ? this.disk.find(file)?.text : undefined;
  }
}

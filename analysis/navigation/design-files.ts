import * as path from 'node:path';
import type { SourceFile } from '../../language/source';
import { InputError } from '../errors';
import type { Workspace } from '../live/workspace';
import { listedFiles } from '../projects/configuration';
import type { Snapshot } from '../snapshot';

const INCLUDE = /`include\s*["<](?:[^">\r\n]*[/\\])?([^">\r\n]+)/g;

/** The files that may use what a snapshot's file declares, or declare what it uses. */
export class Surroundings {
  /** In the language of that file. */
  readonly designs: readonly SourceFile[];
  private readonly paths: readonly string[];

  constructor(
    private readonly workspace: Workspace,
    { files, project }: Snapshot,
  ) {
    const { store, search } = workspace;
    const from = files[0].source.path;
    const listed = project.configuration === undefined ? [] : listedFiles(project.configuration);
    this.paths = [
      ...new Set([
        ...store.openPaths,
        ...listed.map(({ text }) => text),
        ...search.filesAround(from),
      ]),
    ];
    this.designs = this.read((file) => store.languageOf(file) === store.languageOf(from));
  }

  /** The paths of `first`, of those whose text is accepted, and of all that include any of them. */
  select(first: readonly string[], accepts: (text: string) => boolean): string[] {
    const includers = new Map<string, string[]>();
    for (const source of this.designs) {
      for (const [, name] of source.text.matchAll(INCLUDE)) {
        if (!includers.has(name)) includers.set(name, []);
        includers.get(name)!.push(source.path);
      }
    }
    // Included text may have any extension.
    const included = this.read((file) => includers.has(path.basename(file)));
    const accepted = [...new Set([...this.designs, ...included])].filter(({ text }) =>
      accepts(text),
    );
    const files = new Set([...first, ...accepted.map((source) => source.path)]);
    for (const file of files)
      for (const includer of includers.get(path.basename(file)) ?? []) files.add(includer);
    return [...files];
  }

  private read(isWanted: (file: string) => boolean): SourceFile[] {
    return this.paths.filter(isWanted).flatMap((file) => this.workspace.store.find(file) ?? []);
  }
}

/** Undefined if the file cannot be read as a design. */
export function readableSnapshot(workspace: Workspace, file: string): Snapshot | undefined {
  try {
    return workspace.snapshotOf(file);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

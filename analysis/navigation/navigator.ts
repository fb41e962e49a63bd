import * as path from 'node:path';
import type { ParsedFile } from '../../language/design';
import type { SourceFile } from '../../language/source';
import { type Declaration, type FileSymbols, isUnit, type View } from '../../language/symbols';
import { symbolsOf } from '../../language/symbols-of';
import { InputError } from '../errors';
import type { Workspace } from '../live/workspace';
import type { Snapshot } from '../snapshot';

const INCLUDE = /`include\s*["<](?:[^">\r\n]*[/\\])?([^">\r\n]+)/g;

/** The workspace as one question about a file sees it. It must not outlive an edit. */
export class Navigator {
  readonly source: SourceFile;
  readonly view: View;
  private readonly snapshots = new Map<string, Snapshot | undefined>();
  private readonly units = new Map<string, Declaration | undefined>();

  constructor(
    private readonly workspace: Workspace,
    readonly snapshot: Snapshot,
  ) {
    this.source = snapshot.files[0].source;
    this.snapshots.set(this.source.path, snapshot);
    this.view = {
      findUnit: (name, from) => this.findUnit(name, from),
      unitNames: (from) => workspace.namesAround(from.path),
      findFile: (name, from) => workspace.store.findNamed(name, from),
    };
  }

  get symbols(): FileSymbols {
    return symbolsOf(this.snapshot.files[0]);
  }

  /** This file, those whose text is accepted, and all that include any of them. */
  filesWhere(accepts: (source: SourceFile) => boolean): ParsedFile[] {
    const { workspace } = this;
    const sources = workspace
      .filesAround(this.source.path)
      .flatMap((file) => workspace.store.find(file) ?? []);
    const includers = new Map<string, string[]>();
    for (const source of sources) {
      for (const [, name] of source.text.matchAll(INCLUDE))
        includers.set(name, [...(includers.get(name) ?? []), source.path]);
    }
    const files = new Set([this.source, ...sources.filter(accepts)].map((source) => source.path));
    for (const file of files)
      for (const includer of includers.get(path.basename(file)) ?? []) files.add(includer);
    return [...files].flatMap((file) => this.snapshotOf(file)?.files[0] ?? []);
  }

  /** Undefined if the file cannot be read. */
  snapshotOf(file: string): Snapshot | undefined {
    if (!this.snapshots.has(file)) this.snapshots.set(file, readableSnapshot(this.workspace, file));
    return this.snapshots.get(file);
  }

  /** The one that synthesis would take. */
  private findUnit(name: string, from: SourceFile): Declaration | undefined {
    const key = `${from.path}\0${name}`;
    if (!this.units.has(key)) {
      const snapshot = this.snapshotOf(from.path);
      const definition = snapshot?.findDefinition(name, from);
      const file = definition && snapshot?.fileOf(definition);
      const outline = file === undefined ? [] : symbolsOf(file).outline;
      this.units.set(
        key,
        outline.find((each) => each.name === name && isUnit(each)),
      );
    }
    return this.units.get(key);
  }
}

export function readableSnapshot(workspace: Workspace, file: string): Snapshot | undefined {
  try {
    return workspace.snapshotOf(file);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

import type { ParsedFile } from '../../language/design';
import type { SourceFile } from '../../language/source';
import { type Declaration, type FileSymbols, isUnit, type View } from '../../language/symbols';
import { symbolsOf } from '../../language/symbols-of';
import type { Workspace } from '../live/workspace';
import { scanDefinitions } from '../projects/scans';
import type { Snapshot } from '../snapshot';
import { readableSnapshot, Surroundings } from './design-files';

const scannedNames = new WeakMap<SourceFile, string[]>();

/** The workspace as one question about a file sees it. It must not outlive an edit. */
export class Navigator {
  readonly source: SourceFile;
  readonly view: View;
  private readonly snapshots = new Map<string, Snapshot | undefined>();
  private readonly units = new Map<string, Declaration | undefined>();
  private knownSurroundings?: Surroundings;

  constructor(
    private readonly workspace: Workspace,
    readonly snapshot: Snapshot,
  ) {
    this.source = snapshot.files[0].source;
    this.snapshots.set(this.source.path, snapshot);
    this.view = {
      findUnit: (name, from) => this.findUnit(name, from),
      unitNames: () => new Set(this.surroundings.designs.flatMap(unitNamesIn)),
      findFile: (name, from) => workspace.findFile(name, from),
    };
  }

  get symbols(): FileSymbols {
    return symbolsOf(this.snapshot.files[0]);
  }

  /** This file first, `other`, those whose text is accepted, and all that include any of them. */
  filesWhere(accepts: (text: string) => boolean, other: SourceFile = this.source): ParsedFile[] {
    const files = this.surroundings.select([this.source.path, other.path], accepts);
    return files.flatMap((file) => this.snapshotOf(file)?.files[0] ?? []);
  }

  snapshotOf(file: string): Snapshot | undefined {
    if (!this.snapshots.has(file)) this.snapshots.set(file, readableSnapshot(this.workspace, file));
    return this.snapshots.get(file);
  }

  private get surroundings(): Surroundings {
    return (this.knownSurroundings ??= new Surroundings(this.workspace, this.snapshot));
  }

  /** The one that synthesis would take. */
  private findUnit(name: string, from: SourceFile): Declaration | undefined {
    const key = `${from.path}\0${name}`;
    if (!this.units.has(key)) {
      const snapshot = this.snapshotOf(from.path);
      const definition = snapshot?.findDefinition(name, from);
      const file = definition && snapshot?.fileOf(definition);
      const outline = file === undefined ? [] : symbolsOf(file).outline;
      const unit = outline.find((each) => each.name === name && isUnit(each));
      this.units.set(key, unit);
    }
    return this.units.get(key);
  }
}

/** Prose speaks of modules and interfaces too, so the scan is not shown the comments. */
function unitNamesIn(source: SourceFile): string[] {
  let names = scannedNames.get(source);
  if (names === undefined) {
    const code = source.text.replace(/\/\/.*|\/\*[^]*?\*\/|"[^"\n]*"|^[ \t]*#(?![ \t]*\().*/gm, '');
    scannedNames.set(source, (names = [...scanDefinitions(code)]));
  }
  return names;
}

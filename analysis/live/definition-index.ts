import { type Dirent, readdirSync } from 'node:fs';
import * as path from 'node:path';
import { languageOf } from '../../language/languages';
import { InputError } from '../errors';
import { readSource, stampOf } from '../files';

/** Bounds the search, for someone who opens a home folder. */
const mostEntries = 50_000;

const header =
  /(?:\b(?:(?:macro)?module|interface|package|primitive)|\.model)\s+(?=(?:(?:automatic|static)\s+)?(?:\\(\S+)|([^\s;(#]+)))/g;

/** The names that a text seems to define, found without parsing it. A parse has the last word. */
export function scanNames(text: string): Set<string> {
  const names = new Set<string>();
  for (const [, escaped, plain] of text.matchAll(header)) names.add(escaped ?? plain);
  return names;
}

interface Scan {
  readonly stamp?: string;
  readonly names: ReadonlySet<string>;
}

/** Which files under a folder may define a name. Nothing is read until a name is asked for. */
export class DefinitionIndex {
  private scans = new Map<string, Scan>();
  private filesByName?: Map<string, string[]>;

  constructor(
    private readonly folder: string,
    private readonly languageId: string,
    private readonly deep: boolean,
  ) {}

  /** Files may have come, gone or changed. Only those that did are read again. */
  invalidate(): void {
    this.filesByName = undefined;
  }

  get files(): string[] {
    this.filesByName ??= this.build();
    return [...this.scans.keys()];
  }

  filesNaming(name: string): readonly string[] {
    return (this.filesByName ??= this.build()).get(name) ?? [];
  }

  private build(): Map<string, string[]> {
    this.scans = new Map(this.listFiles().map((file) => [file, this.scan(file)]));
    const filesByName = new Map<string, string[]>();
    for (const [file, { names }] of this.scans) {
      for (const name of names) filesByName.set(name, [...(filesByName.get(name) ?? []), file]);
    }
    return filesByName;
  }

  private scan(file: string): Scan {
    const stamp = stampOf(file);
    const known = this.scans.get(file);
    if (known !== undefined && known.stamp === stamp) return known;
    try {
      return { stamp, names: scanNames(readSource(file).text) };
    } catch (error) {
      if (error instanceof InputError) return { stamp, names: new Set() };
      throw error;
    }
  }

  /** Shallow files first. Links to folders are not followed, since they may form a cycle. */
  private listFiles(): string[] {
    const files: string[] = [];
    const folders = [this.folder];
    let entries = 0;
    for (const folder of folders) {
      for (const entry of entriesOf(folder)) {
        if (++entries > mostEntries) return files;
        if (entry.name.startsWith('.') || entry.name === 'node_modules') continue;
        if (entry.isDirectory()) {
          if (this.deep) folders.push(path.join(folder, entry.name));
        } else if (languageOf(entry.name)?.id === this.languageId) {
          files.push(path.join(folder, entry.name));
        }
      }
    }
    return files;
  }
}

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}

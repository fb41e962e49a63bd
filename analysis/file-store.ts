import * as path from 'node:path';
import type { Language, ParsedFile } from '../language/design';
import { finding } from '../language/findings/catalogue';
import { languageOf, languages } from '../language/languages';
import { SourceFile } from '../language/source';
import { Dependencies } from './dependencies';
import { looksBinary } from './encoding';
import { InputError } from './errors';
import { nameOfFile, readSource, stampOf } from './files';

interface Parse {
  readonly parsed: ParsedFile;
  readonly after?: ParsedFile;
  /** The files that it included. */
  readonly read: Dependencies;
}

/**
 * The present text of any file, by absolute path, and its parse. An open document hides the file on
 * disk. While a text stays the same, so does the identity of its `SourceFile` and `ParsedFile`.
 */
export class FileStore {
  private readonly documents = new Map<string, { source: SourceFile; language?: Language }>();
  private readonly disk = new Map<string, { stamp?: string; source: SourceFile }>();
  private readonly parses = new WeakMap<SourceFile, Parse>();

  constructor(
    private readonly includeFolders: readonly string[] = [],
    private readonly defines: ReadonlyMap<string, string> = new Map(),
  ) {}

  get openPaths(): string[] {
    return [...this.documents.keys()];
  }

  /** `languageId` is the editor's; it counts where the file's extension says nothing. */
  open(file: string, text: string, languageId?: string): void {
    const known = this.documents.get(file) ?? this.disk.get(file);
    const source = known?.source.text === text ? known.source : new SourceFile(file, text);
    const id = languageId === 'systemverilog' ? 'verilog' : languageId;
    const language = languageOf(file) ?? languages.find((language) => language.id === id);
    this.documents.set(file, { source, language });
  }

  close(file: string): void {
    this.documents.delete(file);
    this.disk.delete(file);
  }

  languageOf(file: string): Language | undefined {
    return this.documents.get(file)?.language ?? languageOf(file);
  }

  /** Throws an `InputError` that names the cause. */
  read(file: string): SourceFile {
    const document = this.documents.get(file);
    if (document !== undefined) return document.source;
    const stamp = stampOf(file);
    const known = this.disk.get(file);
    if (known !== undefined && known.stamp === stamp) return known.source;
    this.disk.delete(file);
    const fresh = readSource(file);
    const source = known?.source.text === fresh.text ? known.source : fresh;
    this.disk.set(file, { stamp, source });
    return source;
  }

  /** As `read`, where a file that cannot be read is as good as none. */
  find(file: string): SourceFile | undefined {
    try {
      return this.read(file);
    } catch (error) {
      if (error instanceof InputError) return undefined;
      throw error;
    }
  }

  /** Finds a file that another names: beside it, or else in the working directory. */
  findNamed(name: string, from: SourceFile): SourceFile | undefined {
    for (const folder of [path.dirname(from.path), ...this.includeFolders, '']) {
      const found = this.find(path.resolve(folder, name));
      if (found !== undefined) return found;
    }
    return undefined;
  }

  /** `after` is the file before it in a list, whose macros carry over. */
  parse(source: SourceFile, after?: ParsedFile): ParsedFile {
    const known = this.parses.get(source);
    if (known !== undefined && known.after === after && known.read.unchanged) return known.parsed;
    const language = this.languageOf(source.path);
    if (language === undefined) throw unknownFormat(source.path);
    const read = new Dependencies();
    const parsed = looksBinary(source.text)
      ? binaryFile(source)
      : language.parse(source, {
          after,
          macros: new Map([...this.defines].map(([name, text]) => [name, { text }])),
          findInclude: (name, from) =>
            read.track(`${from.path}\0${name}`, () => this.findNamed(name, from)),
        });
    this.parses.set(source, { parsed, after, read });
    return parsed;
  }
}

function unknownFormat(file: string): InputError {
  const known = languages.flatMap((language) => language.extensions).join(', ');
  return new InputError(`cannot read '${nameOfFile(file)}': its extension is none of ${known}`);
}

function binaryFile(source: SourceFile): ParsedFile {
  const start = { file: source, start: 0, end: 1 };
  return {
    source,
    definitions: [],
    findings: [finding('syntax', start, 'This is a binary file, not text')],
  };
}

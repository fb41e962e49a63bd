import * as fs from 'node:fs';
import * as path from 'node:path';
import type * as zlib from 'node:zlib';
import { languageOf } from '../language/languages';
import { limits, pastLimit } from '../language/limits';
import { SourceFile } from '../language/source';
import { decode, encode, type Encoding, looksBinary, plainUtf8, rawBytes } from './encoding';
import { errorCode, InputError } from './errors';
import { Replacements } from './replacements';
import { distrustOf, isInside } from './trust';

/** A file as read from disk. Its path is absolute. */
export class DiskFile extends SourceFile {
  constructor(
    file: string,
    text: string,
    readonly encoding: Encoding,
  ) {
    super(file, text);
  }
}

/** Throws an `InputError` if the file lies outside a workspace that is not trusted. */
export function requireTrust(file: string): void {
  const cause = distrustOf(file);
  if (cause !== undefined) throw unreadable(file, cause);
}

/** As `stampOf`, where what may not be read is not there. */
export const trustedStampOf = (file: string): string | undefined =>
  distrustOf(file) === undefined ? stampOf(file) : undefined;

export const unreadable = (file: string, cause: string): InputError =>
  new InputError(`cannot read '${nameOfFile(file)}': ${cause}`);

export const isGzip = (bytes: Uint8Array): boolean => bytes[0] === 0x1f && bytes[1] === 0x8b;

function sizeOfRegular(file: string): number {
  const status = fs.statSync(file);
  if (status.isDirectory()) throw unreadable(file, 'it is a directory');
  // A device or a pipe may never end.
  if (!status.isFile()) throw unreadable(file, 'it is not a regular file');
  return status.size;
}

/** Some bytes of a file of any size; none at its end. Throws an `InputError` that names the cause. */
export function readPiece(file: string, position: number, length: number): Buffer {
  requireTrust(file);
  try {
    const bytes = Buffer.allocUnsafe(Math.max(0, Math.min(length, sizeOfRegular(file) - position)));
    const descriptor = fs.openSync(file, 'r');
    try {
      return bytes.subarray(0, fs.readSync(descriptor, bytes, 0, bytes.length, position));
    } finally {
      fs.closeSync(descriptor);
    }
  } catch (error) {
    throw error instanceof InputError ? error : unreadable(file, causeOf(error));
  }
}

/** Throws an `InputError` that names the cause. */
export function readSource(file: string): DiskFile {
  requireTrust(file);
  const refuse = (cause: string): InputError => unreadable(file, cause);
  let bytes: Buffer;
  try {
    if (sizeOfRegular(file) > limits.fileBytes)
      throw refuse(pastLimit('fileBytes', 'it is too large'));
    bytes = fs.readFileSync(file);
    if (isGzip(bytes)) {
      // A design that `fix` may write again is not unpacked.
      if (languageOf(file) && !isPacked(file)) throw refuse(unpackFirst);
      bytes = unpack(bytes, refuse);
    }
  } catch (error) {
    throw error instanceof InputError ? error : refuse(causeOf(error));
  }
  if (languageOf(file)?.isBinary?.(bytes.toString('latin1', 0, 16)))
    return new DiskFile(path.resolve(file), bytes.toString('latin1'), rawBytes);
  const { text, encoding } = decode(bytes);
  if (looksBinary(text)) throw refuse('it is a binary file, not text');
  return new DiskFile(path.resolve(file), text, encoding);
}

export const isPacked = (file: string): boolean => /\.gz$/i.test(file);
export const unpackFirst = 'it is packed with gzip, so unpack it first';

function unpack(bytes: Buffer, refuse: (cause: string) => InputError): Buffer {
  try {
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- it takes milliseconds to load
    const { gunzipSync } = require('node:zlib') as typeof zlib;
    return gunzipSync(bytes, { maxOutputLength: limits.fileBytes, chunkSize: 1 << 20 });
  } catch (error) {
    if (errorCode(error) !== 'ERR_BUFFER_TOO_LARGE') throw refuse('its gzip data is damaged');
    throw refuse(pastLimit('fileBytes', 'it is too large when unpacked'));
  }
}

/** Writes a file whole or not at all, keeping its permissions and any link to it. */
export function writeFile(
  file: string,
  contents: string | Uint8Array,
  encoding: Encoding = plainUtf8,
): void {
  writeFiles(
    new Map([[file, typeof contents === 'string' ? encode(contents, encoding) : contents]]),
  );
}

/** The same for files that belong together: all of them are written, or none. */
export function writeFiles(
  files: ReadonlyMap<string, string | Uint8Array>,
  { keepsHardLinks = false }: { keepsHardLinks?: boolean } = {},
): void {
  const replacements = new Replacements(keepsHardLinks);
  try {
    const steps = [...files].map(([file, contents], index) => {
      const isLast = index === files.size - 1;
      return [file, writing(file, () => replacements.draft(file, contents, isLast))] as const;
    });
    for (const [file, finish] of steps) writing(file, finish);
  } catch (error) {
    const notes = replacements
      .undo()
      .map(({ file, copy }) => `; the earlier '${nameOfFile(file)}' is in '${nameOfFile(copy)}'`);
    throw notes.length === 0 ? error : new InputError((error as Error).message + notes.join(''));
  } finally {
    replacements.removeTemporaries();
  }
}

function writing<Result>(file: string, step: () => Result): Result {
  try {
    return step();
  } catch (error) {
    const cause = errorCode(error) === 'ENOENT' ? 'its folder does not exist' : causeOf(error);
    throw new InputError(`cannot write '${nameOfFile(file)}': ${cause}`);
  }
}

/** Throws an `InputError` if the file no longer has the text that it was read with. */
export function checkUnchanged({ path: file, text }: SourceFile): void {
  if (readSource(file).text !== text) throw changedMeanwhile(file);
}

const changedMeanwhile = (file: string): InputError =>
  new InputError(`'${nameOfFile(file)}' has changed meanwhile, so nothing was written`);

/** As `readSource`, where a file that is yet to be made has no text. */
export function savedOrEmpty(file: string): SourceFile {
  requireTrust(file);
  return stampOf(file) === undefined ? new SourceFile(file, '') : readSource(file);
}

/** Makes a file or rewrites it, provided that it still has the earlier text. */
export function changeFile(file: string, earlier: string, text: string): void {
  const saved = savedOrEmpty(file);
  if (saved.text !== earlier) throw changedMeanwhile(file);
  rewriteSources(new Map([[saved, text]]));
}

/** Gives files new text, all or none, each in the encoding that it was read in. */
export function rewriteSources(texts: ReadonlyMap<SourceFile, string>): void {
  const files = [...texts].map(([source, text]) => {
    const encoding = source instanceof DiskFile ? source.encoding : plainUtf8;
    return [source.path, encode(text, encoding)] as const;
  });
  writeFiles(new Map(files), { keepsHardLinks: true });
}

/** A path for messages: relative if it is under the working directory. */
export function nameOfFile(file: string): string {
  if (!path.isAbsolute(file)) return file;
  return isInside(process.cwd(), file) ? path.relative(process.cwd(), file) || '.' : file;
}

/** Changes whenever a file on disk does; `undefined` if there is none. */
export function stampOf(file: string): string | undefined {
  try {
    const status = fs.statSync(file, { throwIfNoEntry: false });
    return status && `${status.ino} ${status.size} ${status.mtimeMs} ${status.ctimeMs}`;
  } catch {
    return undefined;
  }
}

const causes: Readonly<Record<string, string>> = {
  ENOENT: 'no such file',
  ENOTDIR: 'part of its path is not a folder',
  EISDIR: 'it is a directory',
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  EROFS: 'the file system is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the system allows no file so large',
  EBUSY: 'it is in use',
  ELOOP: 'too many symbolic links',
  ENAMETOOLONG: 'its name is too long',
};

function causeOf(error: unknown): string {
  return causes[errorCode(error) ?? ''] ?? (error as Error).message;
}

/** An output must not replace an input, under any name or link. */
export function refuseInputs(output: string, inputs: readonly string[]): void {
  const stamp = stampOf(output);
  if (stamp !== undefined && inputs.some((input) => stampOf(input) === stamp)) {
    throw new InputError(`cannot write '${nameOfFile(output)}': it is one of the input files`);
  }
}

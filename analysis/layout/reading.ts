import { FindingError } from '../../language/findings/catalogue';
import type { SourceFile } from '../../language/source';
import { InputError } from '../errors';
import { nameOfFile, readSource } from '../files';
import type { LayoutSettings } from './settings';

export const sourceOf = (file: string, { read = readSource }: LayoutSettings): SourceFile =>
  read(file);

/** Turns a reader's fault into an `InputError`. `what` is what the file is to the user. */
export function reading<Result>(what: string, source: SourceFile, read: () => Result): Result {
  const failure = `cannot use ${what} '${nameOfFile(source.path)}'`;
  if (source.text.trim() === '') throw new InputError(`${failure}: it is empty`);
  try {
    return read();
  } catch (error) {
    if (!(error instanceof FindingError)) throw error;
    throw new InputError(failure, [error.finding]);
  }
}

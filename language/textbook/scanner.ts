import { FindingError } from '../findings/catalogue';
import type { SourceFile } from '../source';

/** A place in a line of textbook notation. Spaces before a token are passed over. */
export class Scanner {
  private offset = 0;

  constructor(readonly file: SourceFile) {}

  /** Where the next token starts. */
  get start(): number {
    while (/\s/.test(this.file.text.charAt(this.offset))) this.offset++;
    return this.offset;
  }

  get rest(): string {
    return this.file.text.slice(this.start);
  }

  /** A pattern must start with `^`. */
  sees(pattern: RegExp): boolean {
    return pattern.test(this.rest);
  }

  take(pattern: RegExp): string | undefined {
    const token = pattern.exec(this.rest)?.[0];
    this.skip(token?.length ?? 0);
    return token;
  }

  skip(length: number): void {
    this.offset += length;
  }

  expect(pattern: RegExp, wanted: string): string {
    const token = this.take(pattern);
    if (token !== undefined) return token;
    const [next] = this.rest;
    throw this.fault(
      'syntax',
      `Expected ${wanted}, and found ${next === undefined ? 'the end' : `'${next}'`}`,
    );
  }

  fault(
    code: 'syntax' | 'undeclared' | 'invalid' | 'limit',
    message: string,
    start: number = this.start,
  ): FindingError {
    const end = Math.min(this.file.text.length, Math.max(start + 1, this.offset));
    return new FindingError(code, { file: this.file, start, end }, message);
  }
}

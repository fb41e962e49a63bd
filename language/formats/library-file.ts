import type { Library } from '../../engine/library/library';
import type { Finding } from '../findings/catalogue';
import type { SourceFile } from '../source';
import { readGenlib } from './genlib';
import { type LibertyOptions, readLiberty } from './liberty/reader';

export interface LibraryFile {
  readonly format: 'Liberty' | 'genlib';
  readonly libraries: readonly Library[];
  readonly findings: readonly Finding[];
}

/** Both formats go by `.lib`, so the text decides, and the name only where the text does not. */
export function readLibraryFile(source: SourceFile, options: LibertyOptions): LibraryFile {
  const start = /^\s*(\/[*/]|library\b)|^\s*(#|GATE\b|LATCH\b)/.exec(source.text);
  if (start === null ? /\.lib(?:erty)?(?:\.gz)?$/i.test(source.path) : start[1] !== undefined) {
    return { format: 'Liberty', ...readLiberty(source, options) };
  }
  const { library, findings } = readGenlib(source);
  return { format: 'genlib', libraries: [library], findings };
}

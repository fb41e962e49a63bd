import { readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { Script } from 'node:vm';

/** The line that starts both a bundle and the code cache made from it. See scripts/bytecode.mjs. */
const STAMP_LENGTH = 44;

/**
 * Runs a bundle with the bytecode that the build saved for it, which spares compiling a megabyte at
 * each start. V8 rejects the bytecode of another version, and then compiles as usual.
 */
export function runCachedBundle(file: string): unknown {
  const source = readFileSync(file, 'latin1');
  const module = { exports: {} };
  const script = new Script(source, { filename: file, cachedData: cacheOf(file, source) });
  script.runInThisContext()(module.exports, require, module, file, dirname(file));
  return module.exports;
}

/** V8 itself compares only the length of the source, so the stamps must agree. */
function cacheOf(file: string, source: string): Buffer | undefined {
  try {
    const saved = readFileSync(`${file}.cache`);
    const isCurrent = source.startsWith(saved.toString('latin1', 0, STAMP_LENGTH));
    return isCurrent ? saved.subarray(STAMP_LENGTH) : undefined;
  } catch {
    return undefined;
  }
}

import { readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { Script } from 'node:vm';

/** Of the line that starts a bundle. Its cache repeats it, and names the engine. See scripts/bytecode.mjs. */
const STAMP_LENGTH = 44;

/**
 * Runs a bundle with the bytecode that the build saved for it, which spares compiling a megabyte at
 * each start. Where the bytecode is another engine's, the bundle is compiled as usual.
 */
export function runCachedBundle(file: string): unknown {
  const source = readFileSync(file, 'latin1');
  const module = { exports: {} };
  const script = new Script(source, { filename: file, cachedData: cacheOf(file, source) });
  script.runInThisContext()(module.exports, require, module, file, dirname(file));
  return module.exports;
}

/** V8 itself compares only the source's length, and a version that leaves out Node's patches to it. */
export function cacheOf(file: string, source: string): Buffer | undefined {
  const stamp = `${source.slice(0, STAMP_LENGTH)}${process.versions.v8} ${process.arch}\n`;
  try {
    const saved = readFileSync(`${file}.cache`);
    const isCurrent = saved.toString('latin1', 0, stamp.length) === stamp;
    return isCurrent ? saved.subarray(stamp.length) : undefined;
  } catch {
    return undefined;
  }
}

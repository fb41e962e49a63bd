// Saves V8's bytecode beside a bundle, for `runCachedBundle`.
import { Buffer } from 'node:buffer';
import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { setFlagsFromString } from 'node:v8';
import { Script } from 'node:vm';

const MOST_REHEARSAL_MILLISECONDS = 120_000;

const escaped = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;

/** Wraps a bundle as a function, under a first line that its cache repeats. */
function wrap(file) {
  // ASCII loads several times sooner, and esbuild escapes all but regular expressions.
  const code = readFileSync(file, 'utf8').replace(/[\x80-\uffff]/g, escaped);
  const stamp = `// ${createHash('sha1').update(code).digest('hex')}\n`;
  const source = `${stamp}(function (exports, require, module, __filename, __dirname) {${code}\n})`;
  writeFileSync(file, source);
  return source;
}

/** Writes what V8 has compiled of a wrapped bundle so far. */
export function writeCache(file, source, script) {
  const firstLine = source.slice(0, source.indexOf('\n') + 1);
  const stamp = Buffer.from(`${firstLine}${process.versions.v8} ${process.arch}\n`);
  writeFileSync(`${file}.cache`, Buffer.concat([stamp, script.createCachedData()]));
}

/** For a thread that lives long, and comes to use much of its bundle. */
export function saveAllBytecode(file) {
  const source = wrap(file);
  // Otherwise V8 compiles only the outermost function. The cache records the flags, so they go back.
  setFlagsFromString('--no-lazy');
  const script = new Script(source);
  setFlagsFromString('--lazy');
  writeCache(file, source, script);
}

/** A command uses a small part of its bundle, and loading the rest takes longer than a small job. */
export async function saveRehearsedBytecode(file) {
  wrap(file);
  const script = fileURLToPath(new URL('rehearse.mjs', import.meta.url));
  try {
    await promisify(execFile)(process.execPath, [script, file], {
      timeout: MOST_REHEARSAL_MILLISECONDS,
    });
  } catch (error) {
    // The bundle is whole without its cache, and the tests tell more about a broken command.
    console.error(`warning: ${error.message}`);
  }
}

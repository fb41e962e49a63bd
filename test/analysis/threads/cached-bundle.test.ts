import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Script } from 'node:vm';
import { afterAll, expect, test } from 'vitest';
import { cacheOf } from '../../../analysis/threads/cached-bundle';
import { writeCache } from '../../../scripts/bytecode.mjs';

const folder = mkdtempSync(join(tmpdir(), 'cokernel-'));
afterAll(() => rmSync(folder, { recursive: true }));

const sourceWith = (digit) => `// ${digit.repeat(40)}\n(function () {})`;
const source = sourceWith('1');

function saved(name) {
  const file = join(folder, name);
  writeCache(file, source, new Script(source));
  return file;
}

test('V8 takes the bytecode that the build saves', () => {
  const cachedData = cacheOf(saved('own.js'), source);
  expect(new Script(source, { cachedData }).cachedDataRejected).toBe(false);
});

test('the bytecode of another source of the same length is not used', () => {
  expect(cacheOf(saved('changed.js'), sourceWith('2'))).toBeUndefined();
});

test.each([process.versions.v8, process.arch])('bytecode that is not for %s is not used', (own) => {
  const file = saved('foreign.js');
  const cache = readFileSync(`${file}.cache`, 'latin1');
  writeFileSync(`${file}.cache`, cache.replace(own, '0'.repeat(own.length)), 'latin1');
  expect(cacheOf(file, source)).toBeUndefined();
});

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { randomModel } from '../analysis/designs';
import { folderWith } from '../analysis/scratch';
import { built, builtCli, cokernel } from './command';

test.each([
  ['--effort fast', 0],
  ['--goal delay', 0],
  ['--effort high', 5],
])('%s writes the same equivalent file on one thread as on two', async (flags, rounds) => {
  const at = folderWith({ 'a.blif': randomModel(3, 60) });
  for (const jobs of ['1', '2']) {
    const args = ['optimize', 'a.blif', ...flags.split(' '), '--jobs', jobs, '-o', `${jobs}.blif`];
    const { status, error } = await built(at(), ...args);
    expect(status).toBe(0);
    expect(error.match(/search round \d of 5: \d+ AND nodes/g) ?? []).toHaveLength(rounds);
  }
  expect(readFileSync(at('2.blif'), 'utf8')).toBe(readFileSync(at('1.blif'), 'utf8'));
  expect((await cokernel(at(), 'equiv', 'a.blif', '1.blif')).out).toMatch(/^equivalent/);
});

test('an interrupted search leaves the old output, and no other file', async () => {
  const at = folderWith({ 'a.blif': randomModel(3, 400), 'b.blif': 'old' });
  const args = ['optimize', at('a.blif'), '--effort', 'high', '-o', at('b.blif')];
  const command = spawn(process.execPath, [builtCli, ...args]);
  command.stderr.on('data', (text) => /search round 1/.test(text) && command.kill('SIGINT'));
  expect(await once(command, 'exit')).toEqual([null, 'SIGINT']);
  expect(readFileSync(at('b.blif'), 'utf8')).toBe('old');
  expect(readdirSync(at()).sort()).toEqual(['a.blif', 'b.blif']);
});

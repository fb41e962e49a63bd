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
    const { status, error } = await (jobs === '1' ? cokernel : built)(at(), ...args);
    expect(status).toBe(0);
    expect(error.match(/search round \d of 5: \d+ AND nodes/g) ?? []).toHaveLength(rounds);
  }
  expect(readFileSync(at('2.blif'), 'utf8')).toBe(readFileSync(at('1.blif'), 'utf8'));
  expect((await cokernel(at(), 'equiv', 'a.blif', '1.blif')).out).toMatch(/^equivalent/);
});

test('--goal power follows the given activities, and prints what switches', async () => {
  const at = folderWith({
    'a.v': 'module a(input p, q, r, s, output y); assign y = p & q & r & s; endmodule',
    'cokernel.json': JSON.stringify({
      power: { signals: { r: { probability: 0.1 }, s: { probability: 0.1 } } },
    }),
  });
  // The inputs give 1.36 and the output 0.005. Then p & q gives 0.375 and p & q & r 0.049, or r & s 0.02 and the next 0.01.
  expect((await cokernel(at(), 'optimize', 'a.v', '--goal', 'power', '-o', 'b.blif')).out).toBe(
    '3 AND nodes, from 3; 3 levels, from 3; 1.39 pin toggles a cycle, from 1.79\n',
  );
});

test('an interrupted search leaves the old output, and no other file', async () => {
  const at = folderWith({ 'a.blif': randomModel(3, 150), 'b.blif': 'old' });
  const args = ['optimize', at('a.blif'), '--effort', 'high', '-o', at('b.blif')];
  const command = spawn(process.execPath, [builtCli, ...args]);
  command.stderr.on('data', (text) => /search round 1/.test(text) && command.kill('SIGINT'));
  expect(await once(command, 'exit')).toEqual([null, 'SIGINT']);
  expect(readFileSync(at('b.blif'), 'utf8')).toBe('old');
  expect(readdirSync(at()).sort()).toEqual(['a.blif', 'b.blif']);
});

import { spawn } from 'node:child_process';
import { existsSync, readFileSync, symlinkSync, utimesSync, writeFileSync } from 'node:fs';
import { expect, onTestFinished, test, vi } from 'vitest';
import { environment } from '../../bench/commands';
import { NotingStore } from '../../analysis/change/noting-store';
import { nandLibrary } from '../analysis/designs';
import { folderWith } from '../analysis/scratch';
import { built, builtCli, cokernel } from './command';

const gate = (body: string) => `module m(input a, b, output y);\n  ${body}\nendmodule\n`;

test('--html replaces no input and no design, and needs its folder', async () => {
  const files = {
    'm.v': `\`include "f.inc"\n${gate('assign y = `F;')}`,
    'f.inc': '`define F a & b\n',
    'other.v': gate('assign y = a;'),
    'all.f': 'm.v\n',
    'cells.genlib': nandLibrary,
    'm.sdc': 'create_clock -name clock -period 9\n',
    'cokernel.json': '{}',
  };
  const at = folderWith(files);
  symlinkSync(at('m.v'), at('link.html'));
  const expectRefused = async (page: string, cause: string) => {
    const options = ['-f', 'all.f', '--lib', 'cells.genlib', '--sdc', 'm.sdc', '--html', page];
    const ending = await cokernel(at(), 'report', ...options);
    expect(ending).toMatchObject({ status: 2, out: '' });
    expect(ending.error).toContain(`cannot write '${page}': ${cause}`);
  };
  for (const page of ['f.inc', 'all.f', 'cells.genlib', 'm.sdc', 'cokernel.json', 'link.html']) {
    await expectRefused(page, 'it is one of the input files');
  }
  for (const page of ['m.v', 'other.v'])
    await expectRefused(page, 'it has the extension of a design');
  await expectRefused('gone/m.html', 'its folder does not exist');
  for (const [name, text] of Object.entries(files))
    expect(readFileSync(at(name), 'utf8')).toBe(text);
});

test('the page of a design with errors says that its figures are partial', async () => {
  const at = folderWith({ 'm.v': gate('assign y = a & ;') });
  const ending = await built(at(), 'report', 'm.v', '--html', 'm.html');
  expect(ending).toMatchObject({ status: 1, error: expect.stringContaining('m.v:2:') });
  expect(readFileSync(at('m.html'), 'utf8')).toContain('The figures are partial');
});

test('a watch writes the page again after a change', async () => {
  const at = folderWith({ 'm.v': gate('unknown box(a, b, y);') });
  const child = spawn(
    process.execPath,
    [builtCli, 'report', 'm.v', '--watch', '--html', 'm.html'],
    {
      cwd: at(),
      env: environment,
      stdio: 'ignore',
    },
  );
  onTestFinished(() => void child.kill());
  const untilPageHas = (text: string) =>
    vi.waitUntil(
      () => existsSync(at('m.html')) && readFileSync(at('m.html'), 'utf8').includes(text),
      {
        timeout: 50_000,
      },
    );
  await untilPageHas('unknown box(');
  writeFileSync(at('m.v'), gate('assign y = a ^ b;'));
  await untilPageHas('assign y = a ^ b;');
});

test("a watch overlooks its own change to a folder, but not another's before it", () => {
  const at = folderWith();
  const store = new NotingStore();
  store.note(at());
  const touch = (time: number) => utimesSync(at(), time, time);
  store.overlook(at(), () => touch(1));
  expect(store.isOutdated).toBe(false);
  touch(2);
  store.overlook(at(), () => touch(3));
  expect(store.isOutdated).toBe(true);
});

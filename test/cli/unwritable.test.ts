import { execFileSync, spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { environment } from '../../bench/commands';
import { lines } from '../analysis/designs';
import { folderWith } from '../analysis/scratch';
import { builtCli, cokernel } from './command';

const factorable = (name: string) =>
  lines(`module ${name} (input a, b, c, output y);`, 'assign y = a & b | a & c;', 'endmodule');
const padding = `// ${'-'.repeat(5000)}\n`;

function inShell(folder: string, script: string, ...args: string[]) {
  const words = ['-c', script, 'sh', process.execPath, builtCli, ...args];
  return spawnSync('sh', words, { cwd: folder, env: environment, encoding: 'utf8' });
}

const contentsOf = (folder: string) =>
  fs.readdirSync(folder).map((name) => [name, fs.readFileSync(`${folder}/${name}`, 'utf8')]);

describe.skipIf(process.platform !== 'linux')('on Linux', () => {
  test.each([
    ['convert a.v -o old.blif', 0],
    ['optimize a.v -o old.blif', 0],
    ['map a.v -o new.v', 0],
    ['place a.v -o old.def -o new.svg', 0],
    ['report a.v --html old.html', 4],
    ['init', 0],
    ['fix --write a.v large.v', 4],
  ])('without room, `%s` leaves the folder as it was', (command, blocks) => {
    const folder = folderWith({
      'a.v': factorable('a1'),
      'large.v': factorable('large1') + padding,
      'old.blif': '# old',
      'old.def': 'old',
      'old.html': 'old',
    })();
    const before = contentsOf(folder);
    const script = `ulimit -f ${blocks}; exec "$@"`;
    const { status, stderr } = inShell(folder, script, ...command.split(' '));
    expect(stderr).toMatch(/error: cannot write '.*': the system allows no file so large\n$/);
    expect(status).toBe(2);
    expect(contentsOf(folder)).toEqual(before);
  });

  test('with few addresses, a command gives its usual result and status', () => {
    const folder = folderWith({ 'a.v': factorable('a1') })();
    const limited = (file: string) =>
      inShell(folder, 'ulimit -v 8000000; exec "$@"', 'report', file);
    const { status, stdout } = limited('a.v');
    expect(status).toBe(0);
    expect(stdout).toBe(inShell(folder, 'exec "$@"', 'report', 'a.v').stdout);
    expect(limited('missing.v').status).toBe(2);
  });

  test('a full or closed standard output gives no stack trace', () => {
    const folder = folderWith({ 'a.v': factorable('a1') })();
    const full = inShell(folder, 'exec "$@" >/dev/full', 'report', 'a.v');
    expect(full.stderr).toMatch(/^cokernel: error: cannot write to standard output: .*\n$/);
    expect(full.status).toBe(2);
    expect(inShell(folder, 'exec "$@" >&-', 'report', 'a.v')).toMatchObject({ stderr: '' });
  });

  test('fix --write keeps modes, symbolic links and hard links', async () => {
    const at = folderWith({ 'real.txt': factorable('a1'), 'b.v': factorable('b1') });
    fs.chmodSync(at('real.txt'), 0o640);
    fs.symlinkSync('real.txt', at('a.v'));
    fs.linkSync(at('b.v'), at('twin.txt'));
    expect(await cokernel(at(), 'fix', '--write', 'a.v', 'b.v')).toMatchObject({ status: 0 });
    for (const name of ['real.txt', 'twin.txt'])
      expect(fs.readFileSync(at(name), 'utf8')).toMatch(/a & \(b \| c\);\nendmodule\n$/);
    expect(fs.statSync(at('real.txt')).mode & 0o777).toBe(0o640);
    expect(fs.readdirSync(at())).toEqual(['a.v', 'b.v', 'real.txt', 'twin.txt']);
  });

  test('an include or a memory file that is a pipe or a folder is refused by its cause', async () => {
    const at = folderWith({
      'folder/a': '',
      'include.v': lines('`include "pipe"', '`include "folder"', factorable('a1')),
      'rom.v': lines(
        'module m (input a, output y); reg rom [0:1]; assign y = rom[a];',
        'initial $readmemh("pipe", rom);',
        'initial $readmemb("folder", rom);',
        'endmodule',
      ),
    });
    execFileSync('mkfifo', [at('pipe')]);
    const { out } = await cokernel(at(), 'check', 'include.v', 'rom.v');
    for (const [file, line] of [
      ['include.v', 1],
      ['rom.v', 2],
    ] as const) {
      expect(out).toMatch(new RegExp(`${file}:${line}:.*'pipe': it is not a regular file`));
      expect(out).toMatch(new RegExp(`${file}:${line + 1}:.*'folder': it is a directory`));
    }
  });
});

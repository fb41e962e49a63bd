import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { type Command, cokernel as cokernelCommand, environment } from '../../bench/commands';
import { cokernel as runHere } from '../cli/command';

/** What a program prints to standard output. Rejects if the program is missing or fails. */
export async function run([program, ...args]: Command): Promise<string> {
  return (await promisify(execFile)(program, args, { env: environment, maxBuffer: 1 << 28 }))
    .stdout;
}

export const cokernel = (...args: string[]) => run(cokernelCommand(...args));

/** The same in this process, for sweeps: on a small circuit, starting and warming up is most of a run. */
export async function cokernelInPlace(...args: string[]): Promise<string> {
  const { status, out, error } = await runHere(process.cwd(), ...args, '--jobs', '1');
  if (status !== 0) throw new Error(`cokernel ${args.join(' ')} ended with ${status}:\n${error}`);
  return out;
}

/** The distribution's build, then the newer one if COKERNEL_YOSYS_BIN names its folder. */
function builds(onPath: string, inFolder: string): string[] {
  const folder = process.env.COKERNEL_YOSYS_BIN;
  return folder ? [onPath, join(folder, inFolder)] : [onPath];
}

export const abcPrograms = builds('berkeley-abc', 'yosys-abc');
export const yosysPrograms = builds('yosys', 'yosys');

export const abc = (script: string, program = abcPrograms[0]) => run([program, '-q', script]);
export const yosys = (script: string, program = yosysPrograms[0]) =>
  run([program, '-q', '-p', script]);

/** Gives paths in a folder that is removed when the test ends. */
export function scratch({ onTestFinished }): (name: string) => string {
  const folder = mkdtempSync(join(tmpdir(), 'cokernel-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return (name) => join(folder, name);
}

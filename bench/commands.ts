import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { median } from './suite';

/** A program and its arguments. */
export type Command = readonly [string, ...string[]];

/** The built command line. Benchmarks run from the root of the checkout. */
export function cokernel(...args: string[]): Command {
  return [process.execPath, resolve('dist', 'cli.js'), ...args];
}

export function yosys(script: string): Command {
  const folder = process.env.COKERNEL_YOSYS_BIN;
  return [folder ? join(folder, 'yosys') : 'yosys', '-q', '-p', script];
}

/** The ABC that comes with that Yosys, or else Debian's. */
export function abc(script: string): Command {
  const folder = process.env.COKERNEL_YOSYS_BIN;
  return [folder ? join(folder, 'yosys-abc') : 'berkeley-abc', '-q', script];
}

/** The absolute path of a file or folder of the corpus. */
export function corpusPath(...path: string[]): string {
  const corpus = process.env.COKERNEL_CORPUS;
  if (!corpus) throw new Error('Set COKERNEL_CORPUS to the corpus folder: see docs/benchmarks.md.');
  const result = resolve(corpus, ...path);
  if (!existsSync(result)) throw new Error(`The corpus lacks ${result}: see docs/benchmarks.md.`);
  return result;
}

/** The files directly in a folder of the corpus that end in `extension`, sorted. */
export function corpusFiles(folder: string, extension: string): string[] {
  return readdirSync(corpusPath(folder))
    .filter((name) => name.endsWith(extension))
    .sort()
    .map((name) => corpusPath(folder, name));
}

/** Node.js reads the certificates that this names at each start, which can take longer than a command. */
export const environment: NodeJS.ProcessEnv = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

/** What a command prints to standard output. Throws if it fails, so that no failure is measured. */
export function outputOf([program, ...args]: Command): string {
  const result = spawnSync(program, args, {
    env: environment,
    encoding: 'utf8',
    maxBuffer: 1 << 30,
  });
  if (result.error) throw new Error(`Cannot run ${program}: ${result.error.message}`);
  if (result.status !== 0) {
    const ending = result.signal ?? `status ${result.status}`;
    throw new Error(`${program} ${args.join(' ')} ended with ${ending}:\n${result.stderr}`);
  }
  return result.stdout;
}

export function millisecondsOf(command: Command): number {
  const start = performance.now();
  outputOf(command);
  return performance.now() - start;
}

/** The median wall time of up to five runs: as many as start within the given time. */
export function medianMilliseconds(command: Command, allowedMilliseconds: number): number {
  const end = performance.now() + allowedMilliseconds;
  const times = [millisecondsOf(command)];
  while (times.length < 5 && performance.now() + times[0] < end)
    times.push(millisecondsOf(command));
  return median(times);
}

/**
 * The median wall time of two commands, in milliseconds. They take turns, so that a change in the
 * machine's load falls on both, and each runs once unmeasured to fill the file cache.
 */
export function race(
  ours: Command,
  theirs: Command,
  rounds: number,
): { measured: number; peer: number; unit: string } {
  const times = Array.from({ length: rounds + 1 }, () => [ours, theirs].map(millisecondsOf));
  const medianOf = (side: number): number => median(times.slice(1).map((round) => round[side]));
  return { measured: medianOf(0), peer: medianOf(1), unit: 'ms' };
}

/** What a process took, all its threads together. */
export interface Usage {
  readonly seconds: number;
  readonly processorSeconds: number;
  /** The most that it held at once. */
  readonly megabytes: number;
}

/** Of one run of a Node.js command. */
export function usageOf([program, ...args]: Command): Usage {
  const report = "process.on('exit', () => console.log(JSON.stringify(process.resourceUsage())))";
  const start = performance.now();
  const output = outputOf([program, '--import', `data:text/javascript,${report}`, ...args]);
  const usage = JSON.parse(output.trim().split('\n').at(-1)!) as NodeJS.ResourceUsage;
  return {
    seconds: (performance.now() - start) / 1000,
    processorSeconds: (usage.userCPUTime + usage.systemCPUTime) / 1e6,
    megabytes: usage.maxRSS / 1024,
  };
}

export const peakMegabytesOf = (command: Command): number => usageOf(command).megabytes;

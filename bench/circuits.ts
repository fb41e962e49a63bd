import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { abc, type Command, corpusPath, environment, outputOf } from './commands';

export const RESYN2 =
  'balance; rewrite; refactor; balance; rewrite; rewrite -z; balance; refactor -z; rewrite -z; balance';
export const SETS = ['epfl', 'iscas85', 'mcnc'];

/** A row of `baselines/combinational.tsv`. */
export interface Circuit {
  readonly set: string;
  readonly name: string;
  readonly file: string;
  readonly hasDontCares: boolean;
  readonly nodes: number;
}

export function combinationalCircuits(): Circuit[] {
  const table = readFileSync(corpusPath('baselines', 'combinational.tsv'), 'utf8');
  const [header, ...rows] = table
    .trim()
    .split('\n')
    .map((row) => row.split('\t'));
  return rows.map((row) => {
    const field = (name: string): string => row[header.indexOf(name)];
    return {
      set: field('set'),
      name: field('circuit'),
      file: corpusPath(field('file')),
      hasDontCares: field('has_exdc') === '1',
      nodes: Number(field('aig_nodes')),
    };
  });
}

/** ABC's commands that load a circuit as an AIG, without its external don't cares. */
export function abcRead({ file, hasDontCares }: Circuit): string {
  return `read "${file}"; ${hasDontCares ? 'exdc_free; ' : ''}strash`;
}

/** `&cec` reads only AIGER, and `cec` aborts on external don't cares, so ABC converts the source. */
export function asAiger(circuit: Circuit, folder: string): string {
  if (circuit.file.endsWith('.aig')) return circuit.file;
  const converted = join(folder, 'source.aig');
  outputOf(abc(`${abcRead(circuit)}; write_aiger -s "${converted}"`));
  return converted;
}

/** For a pair that must be equivalent: any other verdict throws. Infinite if there is none in time. */
export function secondsToProve([program, ...args]: Command, limitSeconds?: number): number {
  const start = performance.now();
  const timeout = limitSeconds && Math.ceil(1000 * limitSeconds);
  const options = { env: environment, encoding: 'utf8', timeout } as const;
  const { stdout, stderr } = spawnSync(program, args, options);
  const seconds = (performance.now() - start) / 1000;
  if (/^(?:Networks are )?equivalent/m.test(stdout)) return seconds;
  const gaveUp =
    limitSeconds !== undefined && (seconds >= limitSeconds || /undecided/i.test(stdout));
  if (gaveUp) return Infinity;
  throw new Error(`${args.join(' ')} did not prove the pair:\n${stdout}${stderr}`);
}

export function inScratchFolder<Result>(work: (folder: string) => Result): Result {
  const folder = mkdtempSync(join(tmpdir(), 'cokernel-bench-'));
  try {
    return work(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export async function inScratchFolderAsync<Result>(
  work: (folder: string) => Promise<Result>,
): Promise<Result> {
  const folder = mkdtempSync(join(tmpdir(), 'cokernel-bench-'));
  return work(folder).finally(() => rmSync(folder, { recursive: true }));
}

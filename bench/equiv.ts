import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { extname, join } from 'node:path';
import { abc, cokernel, type Command, corpusPath, outputOf } from './commands';
import type { Measurement, Suite } from './suite';

/** A run of ABC is stopped after this long, and counts as having taken no longer. */
const PEER_LIMIT_SECONDS = 120;

interface Times {
  readonly set: string;
  readonly ours: number;
  readonly peer: number;
}

/** Every pair is equivalent, so any other verdict ends the suite. Infinite if there is none. */
function secondsToProve([program, ...args]: Command, limitSeconds?: number): number {
  const start = performance.now();
  const timeout = limitSeconds && Math.ceil(1000 * limitSeconds);
  const { stdout, stderr } = spawnSync(program, args, { encoding: 'utf8', timeout });
  const seconds = (performance.now() - start) / 1000;
  if (/^(?:Networks are )?equivalent/m.test(stdout)) return seconds;
  const gaveUp =
    limitSeconds !== undefined && (seconds >= limitSeconds || /undecided/i.test(stdout));
  if (gaveUp) return Infinity;
  throw new Error(`${args.join(' ')} did not prove the pair:\n${stdout}${stderr}`);
}

/** `&cec` reads only AIGER, and `cec` aborts on external don't cares, so ABC converts the source. */
function asAiger(file: string, folder: string): string {
  if (extname(file) === '.aig') return file;
  const converted = join(folder, 'source.aig');
  const hasDontCares = /^\.exdc/m.test(readFileSync(file, 'utf8'));
  const steps = [`read "${file}"`, ...(hasDontCares ? ['exdc_free'] : []), 'strash'];
  outputOf(abc(`${steps.join('; ')}; write_aiger -s "${converted}"`));
  return converted;
}

function timesOf(set: string, file: string, folder: string): Times {
  const source = asAiger(corpusPath(file), folder);
  const optimized = join(folder, 'optimized.aig');
  outputOf(cokernel('optimize', source, '-o', optimized));
  const ours = secondsToProve(cokernel('equiv', source, optimized));
  // The second checker only matters for as long as it might be the faster.
  const peer = ['&cec', 'cec'].reduce(
    (best, checker) =>
      Math.min(best, secondsToProve(abc(`${checker} "${source}" "${optimized}"`), best)),
    PEER_LIMIT_SECONDS,
  );
  if (peer === PEER_LIMIT_SECONDS) console.log(`ABC gave no verdict on ${file} in ${peer} s.\n`);
  return { set, ours, peer };
}

function total(name: string, times: readonly Times[]): Measurement {
  return {
    name: `equiv of each circuit and its optimized form, ${name} (${times.length} pairs)`,
    unit: 's',
    measured: times.reduce((sum, { ours }) => sum + ours, 0),
    peerName: "the faster of ABC's cec and &cec",
    peer: times.reduce((sum, { peer }) => sum + peer, 0),
  };
}

export const equiv: Suite = {
  name: 'equiv',
  run() {
    const rows = readFileSync(corpusPath('baselines', 'combinational.tsv'), 'utf8')
      .trim()
      .split('\n')
      .slice(1);
    const folder = mkdtempSync(join(tmpdir(), 'cokernel-equiv-'));
    try {
      const times = rows
        .map((row) => row.split('\t'))
        .map(([set, , file]) => timesOf(set, file, folder));
      const sets = [...new Set(times.map(({ set }) => set))];
      return [
        ...sets.map((name) =>
          total(
            name,
            times.filter(({ set }) => set === name),
          ),
        ),
        { ...total('all', times), target: 3 },
      ];
    } finally {
      rmSync(folder, { recursive: true });
    }
  },
};

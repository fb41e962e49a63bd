import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { corpusPath } from '../../bench/commands';
import { cokernel } from '../cli/command';
import { compareBySimulation } from './comparison';
import { scratch, yosys } from './programs';
import { newestYosys, writeStepped, writeSteppedGates } from './stepped-netlist';

const CYCLES = 400;
/** How many files of each suite a recent Yosys reads, at least. */
const FILES_WITH_OUTPUTS = { 'yosys-simple': 70, 'sv-tests': 11 };

function filesOf(suite: string) {
  const folder = corpusPath('verilog-tests', suite);
  return readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => /\.s?v$/.test(name))
    .sort()
    .map((name) => join(folder, name));
}

const readCommand = (file: string) =>
  `read_verilog -noblackbox ${file.endsWith('.sv') ? '-sv' : ''} ${file}`;

/** Undefined if Yosys does not read the file. */
async function modulesWithOutputs(file: string, json: string) {
  const isRead = await yosys(`${readCommand(file)}; proc; write_json ${json}`, newestYosys).then(
    () => true,
    () => false,
  );
  if (!isRead) return undefined;
  const { modules } = JSON.parse(readFileSync(json, 'utf8'));
  return Object.keys(modules).filter((name) =>
    Object.values<{ direction: string }>(modules[name].ports).some(
      ({ direction }) => direction === 'output',
    ),
  );
}

/** `'matches'`, `'unsupported'`, or what is wrong. */
async function outcomeOf(file: string, top: string, path) {
  const { status, error } = await cokernel(
    path(''),
    'convert',
    file,
    '--top',
    top,
    '-o',
    path('ours.v'),
  );
  if (status !== 0) return /:\d+:\d+: error: .*\[unsupported\]/.test(error) ? 'unsupported' : error;
  await Promise.all([
    writeStepped(readCommand(file), top, path('reference.blif')),
    writeSteppedGates(path('ours.v'), path('tested.blif')),
  ]);
  return (
    compareBySimulation(path('reference.blif'), path('tested.blif'), CYCLES).mismatch ?? 'matches'
  );
}

test.for(Object.keys(FILES_WITH_OUTPUTS))(
  'the files of %s match Yosys or are refused',
  { timeout: 900_000 },
  async (suite, context) => {
    const path = scratch(context);
    const outcomes: { file: string; matches: boolean }[] = [];
    for (const file of filesOf(suite)) {
      const checked = await cokernel(path(''), 'check', file);
      expect.soft(checked.status, `${file}: ${checked.error}`).toBeLessThan(2);
      expect.soft(checked.error, file).not.toMatch(/internal|\n\s+at /i);
      const tops = await modulesWithOutputs(file, path('modules.json'));
      if (tops === undefined) continue;
      if (!readFileSync(file, 'utf8').includes(':should_fail_because:'))
        expect.soft(checked.out, file).not.toContain('[syntax]');
      const results: string[] = [];
      for (const top of tops) {
        results.push(await outcomeOf(file, top, path).catch((error) => String(error)));
        expect.soft(results.at(-1), `${top} of ${file}`).toMatch(/^(matches|unsupported)$/);
      }
      if (tops.length > 0)
        outcomes.push({ file, matches: results.every((result) => result === 'matches') });
    }
    const refused = outcomes.filter(({ matches }) => !matches).map(({ file }) => file);
    console.log(
      `${suite}: ${outcomes.length - refused.length} of ${outcomes.length} files match`,
      refused,
    );
    expect(outcomes.length).toBeGreaterThanOrEqual(FILES_WITH_OUTPUTS[suite]);
    expect(refused.length).toBeLessThanOrEqual(0.1 * outcomes.length);
  },
);

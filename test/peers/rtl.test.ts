import { readFileSync, writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { cokernelArguments, NO_RTL, rtlDesigns, yosysRead } from '../../bench/rtl-designs';
import { compareBySimulation } from './comparison';
import { abcPrograms, cokernel, run, scratch } from './programs';
import { writeStepped, writeSteppedGates } from './stepped-netlist';

const designs = rtlDesigns() ?? [];
/** Random instructions soon lead a processor into what its source leaves open. */
const MOST_UNKNOWN = 0.8;
const CYCLES = 10_000;
const PROOF_SECONDS = '15';

if (designs.length === 0) console.warn(`The RTL designs are not checked. ${NO_RTL}`);

const writeReference = (design, output) =>
  writeStepped(yosysRead(design), design.top, output).catch(() =>
    writeStepped(yosysRead(design, 'read_slang'), design.top, output),
  );

const findingsOf = async (...args) =>
  JSON.parse(await cokernel('check', '--json', ...args)).findings;

/** Whether ABC proves two stepped netlists equivalent from a start at 0, within its time. */
async function isProved(reference: string, tested: string) {
  const withZeros = (file: string) =>
    readFileSync(file, 'utf8').replace(/^(\.latch .*) [23]$/gm, '$1 0');
  for (const file of [reference, tested]) writeFileSync(`${file}.zero.blif`, withZeros(file));
  const command = `${withZeros(reference).includes('.latch') ? 'dsec' : 'cec'} ${reference}.zero.blif ${tested}.zero.blif`;
  const answer = await run(['timeout', PROOF_SECONDS, abcPrograms.at(-1)!, '-q', command]).catch(
    () => '',
  );
  return answer.includes('are equivalent');
}

describe.runIf(designs.length > 0).each(designs)('$name', (design) => {
  test('has no error, and its testbench gets at most a note', async () => {
    const loud = (await findingsOf(...cokernelArguments(design))).filter(
      ({ severity }) => severity === 'error',
    );
    expect(loud).toEqual([]);
    for (const testbench of design.testbenches) {
      const findings = (await findingsOf(testbench)).filter(({ file }) => testbench.endsWith(file));
      expect(findings.filter(({ code }) => code !== 'verification')).toEqual([]);
      expect(findings.length).toBeLessThanOrEqual(1);
    }
  });

  test(
    'converts and maps to netlists that match the source',
    { timeout: 1_800_000 },
    async (context) => {
      const path = scratch(context);
      const [reference, tested] = [path('reference.blif'), path('tested.blif')];
      await writeReference(design, reference);
      for (const [command, output] of [
        ['convert', 'logic.v'],
        ['map', 'cells.blif'],
      ]) {
        await cokernel(command, ...cokernelArguments(design), '-o', path(output));
        await writeSteppedGates(path(output), tested);
        if (await isProved(reference, tested)) {
          console.log(`${design.name}, ${command}: proved`);
          continue;
        }
        const { mismatch, unknown } = compareBySimulation(reference, tested, CYCLES);
        expect(mismatch).toBeUndefined();
        expect(unknown).toBeLessThan(MOST_UNKNOWN);
        console.log(
          `${design.name}, ${command}: simulated, ${Math.round(100 * unknown)}% of the source's outputs x`,
        );
      }
    },
  );
});

test.runIf(designs.length > 0).for(['picorv32', 'forencich_uart'])(
  'one wrong gate in %s is caught',
  async (name, context) => {
    const design = designs.find((candidate) => candidate.name === name)!;
    const path = scratch(context);
    await writeReference(design, path('reference.blif'));
    await cokernel('convert', ...cokernelArguments(design), '-o', path('logic.blif'));
    const netlist = readFileSync(path('logic.blif'), 'utf8');
    writeFileSync(path('logic.blif'), netlist.replace(/^11 1$/m, '1- 1'));
    await writeSteppedGates(path('logic.blif'), path('tested.blif'));
    expect(await isProved(path('reference.blif'), path('tested.blif'))).toBe(false);
    expect(
      compareBySimulation(path('reference.blif'), path('tested.blif'), CYCLES).mismatch,
    ).toMatch(/differs/);
  },
);

import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { describe, test } from 'vitest';
import { corpusPath } from '../../bench/commands';
import { referenceOf, textCircuits } from '../../bench/mapped-corpus';
import { abc, abcPrograms, cokernel, cokernelInPlace, scratch } from './programs';

const EQUIVALENT = /^Networks are equivalent/m;
const MCNC = corpusPath('cells', 'mcnc.genlib');

/** One large circuit of each kind. The benchmark `mapped-corpus` proves them all. */
const LARGE_SAMPLE = [
  'epfl/bar.blif',
  'epfl/sin.v',
  'iscas85/c6288.blif',
  'iscas89/s13207.blif',
  'itc99/b14.blif',
  'mcnc/ex1010.blif',
];
const LARGE_BYTES = 80_000;
const circuits = [
  ...LARGE_SAMPLE,
  ...textCircuits().filter((circuit) => statSync(corpusPath(circuit)).size < LARGE_BYTES),
];

/** Pairs ports and registers by name. */
const cec = (reference: string, mapped: string, library: string, program?: string) =>
  abc(`read_library "${library}"; cec "${reference}" "${mapped}"`, program);

describe("mapped to mcnc.genlib, a circuit passes ABC's cec", () => {
  test.concurrent.for(circuits)('%s', async (circuit, context) => {
    const path = scratch(context);
    await cokernelInPlace('map', corpusPath(circuit), '--lib', MCNC, '-o', path('mapped.blif'));
    const reference = referenceOf(corpusPath(circuit), path('reference.blif'));
    context.expect(await cec(reference, path('mapped.blif'), MCNC)).toMatch(EQUIVALENT);
  });
});

test('a netlist with one wrong gate does not', async (context) => {
  const [source, mapped] = [corpusPath('iscas85', 'c432.blif'), scratch(context)('mapped.blif')];
  await cokernel('map', source, '--lib', MCNC, '-o', mapped);
  writeFileSync(mapped, readFileSync(mapped, 'utf8').replace('.gate nand2', '.gate nor2'));
  const verdict = await cec(source, mapped, MCNC);
  context.expect(verdict).toMatch(/NOT EQUIVALENT/);
  context.expect(verdict).not.toMatch(EQUIVALENT);
});

const WIRES = `.model wires
.inputs a b
.outputs a copy twice again zero one q alias
.names a copy\n1 1\n.names a b twice\n10 1\n.names twice again\n1 1\n.names zero\n.names one\n1
.latch again q 0\n.latch a hidden 1\n.latch one fixed 0\n.names hidden alias\n1 1
.end
`;

// minimal.genlib has no buffer.
describe.each(abcPrograms)('%s', (program) => {
  test.for(['mcnc.genlib', 'minimal.genlib', 'lib2.genlib'])(
    'reads wires, constants and registers mapped to %s',
    async (name, context) => {
      const [path, library] = [scratch(context), corpusPath('cells', name)];
      writeFileSync(path('wires.blif'), WIRES);
      await cokernel('map', path('wires.blif'), '--lib', library, '-o', path('mapped.blif'));
      const verdict = await cec(path('wires.blif'), path('mapped.blif'), library, program);
      context.expect(verdict).toMatch(EQUIVALENT);
      context.expect(verdict).not.toMatch(/Skipping|non-driven/);
    },
  );

  test.for(['convert', 'map'])('needs no library for what %s writes', async (command, context) => {
    const [source, written] = [corpusPath('iscas89', 's1423.blif'), scratch(context)('out.blif')];
    await cokernel(command, source, '-o', written);
    context.expect(await abc(`cec "${source}" "${written}"`, program)).toMatch(EQUIVALENT);
  });
});

test('gates that ABC has mapped are read as what they compute', async (context) => {
  const [path, source] = [scratch(context), corpusPath('iscas89', 's1196.blif')];
  const gates = path('gates.blif');
  await abc(`read_library "${MCNC}"; read "${source}"; strash; map; write_blif "${gates}"`);
  await cokernel('convert', gates, '--lib', MCNC, '-o', path('logic.blif'));
  context.expect(await cec(source, path('logic.blif'), MCNC)).toMatch(EQUIVALENT);
});

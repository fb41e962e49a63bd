import { readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { corpusPath } from '../../bench/commands';
import { plaBaselines } from '../../bench/two-level';
import { boundsAsBlif } from './pla-bounds';
import { abc, cokernelInPlace, scratch } from './programs';

type Paths = (name: string) => string;

/** Whether ABC proves that each output of one file implies the same output of the other. */
async function implies(first: string, second: string) {
  const verdict = await abc(`miter -i -n "${first}" "${second}"; iprove`);
  expect(verdict).toMatch(/SATISFIABLE/);
  return verdict.includes('UNSATISFIABLE');
}

/** Whether the result holds the on-set, and whether it stays inside that and the don't cares. */
async function boundsKept(source: string, result: string, at: Paths) {
  const { lower, upper } = boundsAsBlif(readFileSync(source, 'utf8'));
  writeFileSync(at('lower.blif'), lower);
  writeFileSync(at('upper.blif'), upper);
  return [await implies(at('lower.blif'), result), await implies(result, at('upper.blif'))];
}

const files = plaBaselines().map(({ file }) => file);

test.for(files)('the minimized %s lies between its bounds', async (file, context) => {
  const at = scratch(context);
  await cokernelInPlace('optimize', corpusPath(file), '-o', at('out.pla'));
  expect(await boundsKept(corpusPath(file), at('out.pla'), at)).toEqual([true, true]);
});

test.for(files)('the logic of %s lies between its bounds', async (file, context) => {
  const at = scratch(context);
  await cokernelInPlace('convert', corpusPath(file), '-o', at('out.aig'));
  expect(await boundsKept(corpusPath(file), at('out.aig'), at)).toEqual([true, true]);
});

test.for([
  ['5xp1', 63],
  ['Z9sym', 84],
  ['duke2_fr', 86],
  ['inc', 29],
  ['opa', 77],
] as const)('the minimum of %s has %i cubes', async ([name, cubes], context) => {
  const [source, at] = [corpusPath('pla', `${name}.pla`), scratch(context)];
  await cokernelInPlace('optimize', source, '--exact', '-o', at('out.pla'));
  expect(readFileSync(at('out.pla'), 'utf8')).toContain(`\n.p ${cubes}\n`);
  expect(await boundsKept(source, at('out.pla'), at)).toEqual([true, true]);
});

test('a lost row or a lost literal is caught', async (context) => {
  const [source, at] = [corpusPath('pla', 'inc.pla'), scratch(context)];
  await cokernelInPlace('optimize', source, '-o', at('out.pla'));
  const text = readFileSync(at('out.pla'), 'utf8').replace(/^\.p .*\n/m, '');
  writeFileSync(at('row.pla'), text.replace(/^[01-]+ [01]+\n/m, ''));
  writeFileSync(at('literal.pla'), text.replace(/^(-*)[01]/m, '$1-'));
  expect(await boundsKept(source, at('row.pla'), at)).toEqual([false, true]);
  expect(await boundsKept(source, at('literal.pla'), at)).toEqual([true, false]);
});

test.for(['mcnc/z4ml.blif', 'mcnc/alu2.blif', 'epfl/int2float.aig', 'iscas85/c17.blif'])(
  'ABC finds the collapsed %s equivalent',
  async (file, context) => {
    const at = scratch(context);
    for (const command of ['convert', 'optimize']) {
      await cokernelInPlace(command, corpusPath(file), '-o', at('out.pla'));
      expect(await abc(`cec "${corpusPath(file)}" "${at('out.pla')}"`)).toContain('are equivalent');
    }
  },
);

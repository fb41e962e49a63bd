import { writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { corpusPath } from '../../bench/commands';
import { abc, abcPrograms, cokernel, scratch } from './programs';

async function expectEquivalent(check: string, first: string, second: string) {
  for (const program of abcPrograms)
    expect(await abc(`${check} ${first} ${second}`, program)).toContain('Networks are equivalent');
}

test.for([
  'epfl/ctrl.aig',
  'epfl/router.aig',
  'iscas85/c432.bench',
  'iscas89/s641.bench',
  'itc99/b12.bench',
])('ABC reads what we write of %s, and we read what it writes', async (name, context) => {
  const at = scratch(context);
  const source = corpusPath(name);
  await cokernel('convert', source, '-o', at('ours.aag'));
  for (const file of ['ours.aig', 'ours.bench']) {
    await cokernel('convert', at('ours.aag'), '-o', at(file));
    await expectEquivalent('cec', source, at(file));
  }
  const writes = `write_aiger -s ${at('named.aig')}; write_aiger ${at('bare.aig')}`;
  await abc(`read ${source}; strash; ${writes}; if -K 7; write_bench ${at('tables.bench')}`);
  for (const file of ['named.aig', 'bare.aig', 'tables.bench']) {
    await cokernel('convert', at(file), '-o', at('back.blif'));
    await expectEquivalent('cec', at(file), at('back.blif'));
  }
});

test.for(['out.aig', 'out.bench'])('%s starts in the same state', async (file, context) => {
  const at = scratch(context);
  const ring = (initial: number) =>
    `.model ring\n.inputs a\n.outputs y\n.latch q p ${initial}\n.latch p q 0\n.names a q y\n11 1\n.end\n`;
  writeFileSync(at('ring.blif'), ring(1));
  writeFileSync(at('other.blif'), ring(0));
  await cokernel('convert', at('ring.blif'), '-o', at(file));
  await expectEquivalent('dsec', at('ring.blif'), at(file));
  expect(await abc(`dsec ${at('other.blif')} ${at(file)}`)).toContain('NOT EQUIVALENT');
});

test('the gates that ABC adds to bench mean what they do there', async (context) => {
  const at = scratch(context);
  const gates = ['MUX(a, b, c)', 'NXOR(a, b)', 'LUT 0x2 ( a, b )', 'BUF(c)', 'vdd', 'gnd'];
  const lines = gates.map((gate, index) => `OUTPUT(y${index})\ny${index} = ${gate}\n`);
  writeFileSync(at('in.bench'), `INPUT(a)\nINPUT(b)\nINPUT(c)\n${lines.join('')}`);
  await cokernel('convert', at('in.bench'), '-o', at('out.bench'));
  await expectEquivalent('cec', at('in.bench'), at('out.bench'));
});

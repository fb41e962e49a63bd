import { readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { corpusPath } from '../../bench/commands';
import { Random } from '../../engine/random';
import { cokernel } from '../cli/command';
import { abc, scratch } from './programs';

/** The BLIF that ABC writes of an AIG, read and run by code that shares nothing with Cokernel. */
interface Netlist {
  inputs: string[];
  outputs: string[];
  latches: { data: string; name: string; initial: number }[];
  /** Each has one row, or none. */
  gates: { fanins: string[]; name: string; row?: string; value: string }[];
}

function parse(text: string): Netlist {
  const netlist: Netlist = { inputs: [], outputs: [], latches: [], gates: [] };
  for (const line of text.replace(/\\\n/g, ' ').split('\n')) {
    const [first, ...words] = line.trim().split(/\s+/);
    if (first === '.inputs') netlist.inputs.push(...words);
    else if (first === '.outputs') netlist.outputs.push(...words);
    else if (first === '.latch')
      netlist.latches.push({ data: words[0], name: words[1], initial: +words[2] });
    else if (first === '.names')
      netlist.gates.push({ name: words.pop()!, fanins: words, value: '1' });
    else if (/^[01]/.test(first)) {
      const [row, value] = words.length === 0 ? ['', first] : [first, words[0]];
      Object.assign(netlist.gates.at(-1)!, { row, value });
    }
  }
  return netlist;
}

const write = ({ inputs, outputs, latches, gates }: Netlist) =>
  [
    `.model m\n.inputs ${inputs.join(' ')}\n.outputs ${outputs.join(' ')}`,
    ...latches.map(({ data, name, initial }) => `.latch ${data} ${name} ${initial}`),
    ...gates.map(
      ({ fanins, name, row, value }) =>
        `.names ${[...fanins, name].join(' ')}${row === undefined ? '' : `\n${row} ${value}`}`,
    ),
    '.end\n',
  ].join('\n');

/** The signals at the last step. */
function simulate({ latches, gates }: Netlist, steps: Record<string, number>[]) {
  let state = latches.map(({ initial }) => initial);
  let values = new Map<string, number>();
  for (const inputs of steps) {
    values = new Map(Object.entries(inputs));
    latches.forEach(({ name }, index) => values.set(name, state[index]));
    for (const { fanins, name, row, value } of gates) {
      const matches = row === fanins.map((fanin) => values.get(fanin)).join('');
      values.set(name, Number(matches === (value === '1')));
    }
    state = latches.map(({ data }) => values.get(data)!);
  }
  return values;
}

/** Inverts a gate's input, rewires it, or adds a third, which often changes little or nothing. */
function mutate(netlist: Netlist, random: Random): Netlist {
  const gates = [...netlist.gates];
  const ands = [...gates.keys()].filter((index) => gates[index].fanins.length === 2);
  const index = ands[random.below(ands.length)];
  const { fanins, row = '' } = gates[index];
  const earlier = [...netlist.inputs, ...gates.slice(0, index).map(({ name }) => name)].filter(
    (name) => !fanins.includes(name),
  );
  const near = earlier.at(-1 - random.below(Math.min(6, earlier.length)))!;
  const changes = [
    { row: `${1 - +row[0]}${row[1]}` },
    { fanins: [fanins[0], near] },
    ...['0', '1', '0'].map((bit) => ({ fanins: [...fanins, near], row: row + bit })),
  ];
  gates[index] = { ...gates[index], ...changes[random.below(changes.length)] };
  return { ...netlist, gates };
}

async function judgeMutants(context, file: string, script: string, check: string, count: number) {
  const at = scratch(context);
  const read = `read ${corpusPath(file)}; strash${check === 'cec' ? '' : '; zero'}`;
  await abc(`${read}; write_blif ${at('a.blif')}; ${script}; write_blif ${at('b.blif')}`);
  const [original, optimized] = ['a.blif', 'b.blif'].map((name) =>
    parse(readFileSync(at(name), 'utf8')),
  );
  const random = new Random(original.gates.length);
  const verdicts: string[] = [];
  for (let index = 0; index <= count; index++) {
    const mutant = index === 0 ? optimized : mutate(optimized, random);
    writeFileSync(at('b.blif'), write(mutant));
    const theirs = await abc(`${check} ${at('a.blif')} ${at('b.blif')}`);
    expect(theirs).toMatch(/Networks are (equivalent|NOT EQUIVALENT)/i);
    const { out } = await cokernel(
      at(''),
      'equiv',
      'a.blif',
      'b.blif',
      '--json',
      '--budget',
      '200',
    );
    const { verdict, counterexample } = JSON.parse(out);
    const expected = /Networks are equivalent/.test(theirs) ? 'equivalent' : 'not-equivalent';
    // Induction over registers cannot prove all that ABC's sequential engines can.
    const mayBeOpen = check !== 'cec' && index > 0 && expected === 'equivalent';
    expect(mayBeOpen ? [expected, 'undecided'] : [expected], `${file} ${index}`).toContain(verdict);
    verdicts.push(verdict);
    if (counterexample === null) continue;
    const runs = [original, mutant].map((netlist) => simulate(netlist, counterexample.inputs));
    const differences = original.outputs
      .map((name) => ({ name, values: runs.map((values) => values.get(name)) }))
      .filter(({ values }) => values[0] !== values[1]);
    expect(differences).not.toEqual([]);
    expect(counterexample.differences).toEqual(differences);
  }
  return verdicts.slice(1);
}

test('agrees with ABC on 200 mutants, and each counterexample replays', async (context) => {
  const files = [
    ...['c432', 'c880', 'c1908', 'c7552'].map((name) => `iscas85/${name}.bench`),
    ...['apex2', 'dalu', 'alu4'].map((name) => `mcnc/${name}.blif`),
    ...['i2c', 'priority', 'router'].map((name) => `epfl/${name}.aig`),
  ];
  const verdicts: string[] = [];
  for (const file of files) verdicts.push(...(await judgeMutants(context, file, 'dc2', 'cec', 20)));
  expect(verdicts).toHaveLength(200);
  expect(verdicts.filter((verdict) => verdict === 'equivalent').length).toBeGreaterThan(5);
}, 300_000);

test('agrees with ABC on sequential mutants whose registers were merged', async (context) => {
  const verdicts: string[] = [];
  for (const name of ['s298', 's641', 's1196', 's5378']) {
    verdicts.push(
      ...(await judgeMutants(context, `iscas89/${name}.bench`, 'lcorr; dc2', 'dsec', 6)),
    );
  }
  expect(verdicts.filter((verdict) => verdict === 'not-equivalent').length).toBeGreaterThan(12);
});

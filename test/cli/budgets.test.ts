import { writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { checkBudgets } from '../../analysis/budgets/check';
import { openFiles } from '../../analysis/open-files';
import { inPlace } from '../../analysis/threads/executor';
import { lines } from '../analysis/designs';
import { folderWith } from '../analysis/scratch';
import { cokernel } from './command';

const parity = (width = 4) =>
  lines(
    `module parity #(parameter WIDTH = ${width}) (input clock, input [WIDTH-1:0] d, output reg p);`,
    '  always @(posedge clock) p <= ^d;',
    'endmodule',
  );

const store = lines(
  'module store (input clock, a, input [2:0] d, output [2:0] q, output p);',
  '  reg [2:0] words [0:1];',
  '  always @(posedge clock) words[a] <= d;',
  '  assign q = words[a];',
  '  parity #(3) check (clock, q, p);',
  'endmodule',
);

const boxed = lines(
  'module boxed (input a, b, output y, z);',
  '  pll first (.i(a & b), .o(y));',
  '  pad second (.i(a), .o(z));',
  'endmodule',
);

function project(budgets: unknown, files = {}, settings = {}) {
  const at = folderWith({
    'parity.v': parity(),
    'store.v': store,
    'cokernel.json': JSON.stringify({ budgets, ...settings }),
    ...files,
  });
  const run = (...args: string[]) => cokernel(at(), ...args);
  const save = async (...args: string[]) =>
    writeFileSync(at('old.json'), (await run('report', '--json', ...args)).out);
  return { at, run, save };
}

const check = (budgets: unknown, ...args: string[]) => project(budgets).run('check', ...args);

describe('limits', () => {
  test("the report's own figures keep a budget, and anything less does not", async () => {
    const { totals } = JSON.parse((await project({}).run('report', 'store.v', '--json')).out);
    const exact = { area: totals.cells.area, delay: totals.delay, registers: 7, memoryBits: 6 };
    expect(await check({ store: exact }, 'store.v')).toEqual({ status: 0, out: '', error: '' });
    for (const [key, value] of Object.entries(exact)) {
      const less = value - (key === 'area' || key === 'delay' ? 1e-5 : 1);
      const { status, out } = await check({ store: { ...exact, [key]: less } }, 'store.v');
      expect(status).toBe(1);
      const [, figure, most] = /budget: [a-z ]+ ([\d.]+).*, at most ([\d.]+)/.exec(out)!;
      expect(Number(figure)).toBe(value);
      expect(Number(most)).toBeCloseTo(less, 6);
    }
  });

  test('one finding at the name tells every excess, and points to the limits', async () => {
    const { out } = await check({ store: { registers: 2, memoryBits: 0 } }, 'store.v');
    expect(out).toBe(
      lines(
        "store.v:1:8: error: 'store' is over its budget: registers 7, at most 2; memory bits 6, at most 0 [budget]",
        'cokernel.json:1:34: note: The limit on registers',
        'cokernel.json:1:49: note: The limit on memory bits',
      ),
    );
  });

  test('SARIF has it as an error, whatever a comment silences', async () => {
    const files = { 'parity.v': `// cokernel lint_off\n${parity()}` };
    const { run } = project({ parity: { registers: 0 } }, files);
    const { status, out } = await run('check', 'parity.v', '--format', 'sarif');
    const [{ tool, results }] = JSON.parse(out).runs;
    expect(status).toBe(1);
    expect(results).toMatchObject([{ ruleId: 'budget', level: 'error' }]);
    expect(tool.driver.rules[results[0].ruleIndex].id).toBe('budget');
    expect(results[0].relatedLocations[0].physicalLocation.artifactLocation.uri).toBe(
      'cokernel.json',
    );
  });

  test("a configuration's budget replaces the shared one, and can count LUTs", async () => {
    const fpga = { files: 'parity.v', lut: 2, budgets: { parity: { luts: 2, delay: 1 } } };
    const { run } = project({ parity: { area: 0 } }, {}, { configurations: { fpga } });
    expect((await run('check')).out).toContain(
      'budget: LUTs 3, at most 2; delay 2 levels, at most 1 level [',
    );
  });

  test('only the modules that have a budget are synthesized', async () => {
    const { at } = project({ parity: { area: 0 } });
    const jobs: string[] = [];
    const executor = { run: (job) => (jobs.push(job.name), inPlace.run(job)) } as typeof inPlace;
    const { findings } = await checkBudgets(openFiles([at('store.v')]), undefined, executor);
    expect(findings.map(({ span }) => span.file.path)).toEqual([at('parity.v')]);
    expect(jobs.filter((name) => name === 'synthesize')).toHaveLength(1);
  });

  test('a module outside the checked design is passed over, with a note', async () => {
    expect(await check({ store: { area: 0, luts: 0 } }, 'parity.v')).toMatchObject({
      status: 0,
      error: expect.stringContaining("the budget of 'store' is not checked"),
    });
  });
});

test('a syntax error that hides a module is told with the fault of its budget', async () => {
  const { run } = project(
    { parity: { area: 9 } },
    { 'parity.v': parity().replace('module', 'modul') },
  );
  const { status, error } = await run('check', 'parity.v');
  expect(status).toBe(2);
  expect(error).toMatch(/parity.v:1:.*\[syntax\][^]*There is no module 'parity'/);
});

describe('growth', () => {
  const growing = (limits: object) =>
    project({ parity: { growth: { against: 'old.json', ...limits } } });

  test.each([
    [{ luts: '100%' }, 0],
    [{ luts: '99.9%' }, 1],
    [{ luts: 3 }, 0],
    [{ luts: 2 }, 1],
    [{ registers: '0%', memoryBits: '0%' }, 0],
  ])('from 3 LUTs to 6, %j exits %i', async (limits, status) => {
    const { at, run, save } = growing(limits);
    await save('parity.v', '--lut', '2');
    writeFileSync(at('parity.v'), parity(7));
    const ending = await run('check', 'parity.v', '--lut', '2');
    expect(ending.status).toBe(status);
    if (status === 1) expect(ending.out).toMatch(/LUTs 6, at most .* \(3 in 'old.json', plus /);
  });

  test.each([
    [
      { settings: { library: 'other' } },
      "its library is 'other', and the present one is 'generic'",
    ],
    [{ units: { area: 'um2', delay: 'ns' } }, 'its units are um2 and ns'],
    [{ top: 'store' }, "it is a report of 'store', not of 'parity'"],
    [{ totals: { cells: {} } }, 'is not the output of'],
    [{ memories: undefined }, 'is not the output of'],
    [{ stage: 'quick' }, 'is not the output of'],
  ])('a report with %j is refused', async (change, message) => {
    const { at, run } = growing({ area: '5%' });
    const report = JSON.parse((await run('report', 'parity.v', '--json')).out);
    writeFileSync(at('old.json'), JSON.stringify({ ...report, ...change }));
    const { status, error } = await run('check', 'parity.v');
    expect(status).toBe(2);
    expect(error).toMatch(/^cokernel.json:1:43: error: /);
    expect(error).toContain(message);
  });

  test('a missing or empty report stops the check, and not the report that replaces it', async () => {
    const { at, run, save } = growing({ area: '0%' });
    expect((await run('check', 'parity.v')).status).toBe(2);
    writeFileSync(at('old.json'), '');
    expect((await run('check', 'parity.v')).status).toBe(2);
    await save('parity.v');
    expect((await run('check', 'parity.v')).status).toBe(0);
  });

  test('whole figures are not compared with partial ones', async () => {
    const { at, run, save } = growing({ area: '500%' });
    writeFileSync(at('parity.v'), parity().replace('endmodule', 'lost one (d);\nendmodule'));
    await save('parity.v');
    writeFileSync(at('parity.v'), parity());
    expect((await run('check', 'parity.v')).status).toBe(3);
  });
});

describe('partial figures', () => {
  const checkBoxed = (budget: object, files = {}, ...args: string[]) =>
    project({ boxed: budget }, { 'boxed.v': boxed, ...files }).run('check', 'boxed.v', ...args);

  test('each black box must be declared, even if its warning is silenced', async () => {
    const { status, out } = await checkBoxed(
      { area: 9, blackBoxes: 'pll' },
      {},
      '--silence',
      'black-box',
    );
    expect(status).toBe(3);
    expect(out).toMatch(/^boxed.v:1:8: warning: .* undecided.*\nboxed.v:3:3: note: 'pad'.*\n$/);
  });

  test('the list or a stub declares one, and the budget is then checked', async () => {
    const stub = { 'pad.v': '(* blackbox *) module pad (input i, output o); endmodule\n' };
    expect((await checkBoxed({ area: 9, blackBoxes: ['pll', 'pad'] })).status).toBe(0);
    expect((await checkBoxed({ area: 9, blackBoxes: 'pll' }, stub)).status).toBe(0);
    expect((await checkBoxed({ area: 0, blackBoxes: 'pll' }, stub)).status).toBe(1);
  });

  test('a memory that cannot be built is declared by its name', async () => {
    const files = {
      'boxed.v': lines(
        'module boxed (input left, right, a, d, output q);',
        '  reg words [0:1];',
        '  always @(posedge left) words[a] <= d;',
        '  always @(posedge right) words[!a] <= d;',
        '  assign q = words[a];',
        'endmodule',
      ),
    };
    expect((await checkBoxed({ memoryBits: 2 }, files)).status).toBe(3);
    expect((await checkBoxed({ memoryBits: 2, blackBoxes: 'words' }, files)).status).toBe(0);
  });

  test('an error in the design still exits 1', async () => {
    const { status, out } = await checkBoxed({ area: 9 }, { 'boxed.v': boxed.replace('& b', '&') });
    expect(status).toBe(1);
    expect(out).toContain('is undecided');
  });
});

test.each([
  [{ party: { area: 1 } }, "1:13: error: There is no module 'party'; the nearest is 'parity'"],
  [{ parity: {} }, "1:13: error: The budget of 'parity' sets no limit"],
  [{ parity: 5 }, '1:22: error: Expected an object'],
  [{ parity: { aera: 1 } }, "1:23: error: The key 'aera' means nothing in a budget"],
  [{ parity: { area: -1 } }, "1:30: error: 'area' is a number from 0"],
  [{ parity: { area: '5%' } }, "1:30: error: 'area' is a number from 0"],
  [{ parity: { registers: 1.5 } }, "1:35: error: 'registers' is a whole number from 0"],
  [{ parity: { luts: 1 } }, "1:30: error: A limit on 'luts' needs a mapping to LUTs"],
  [{ parity: { growth: { area: 1 } } }, "1:23: error: 'growth' needs 'against'"],
  [{ parity: { growth: { against: 'a' } } }, "1:23: error: 'growth' sets no limit"],
  [{ parity: { growth: { area: '5' } } }, "1:40: error: 'area' is a number from 0, or a perc"],
])('%j exits 2', async (budgets, message) => {
  const { status, error } = await check(budgets, 'parity.v');
  expect(status).toBe(2);
  expect(error).toContain(`cokernel.json:${message}`);
});

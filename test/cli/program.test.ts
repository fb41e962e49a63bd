import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { child, flipFlop, loop, model, nandLibrary, parent, small } from '../analysis/designs';
import { folderWith } from '../analysis/scratch';
import { cokernel } from './command';

const files = {
  'small.blif': small,
  'child.blif': child,
  'parent.blif': parent,
  'loop.blif': loop,
  'state.blif': flipFlop,
  'broken.blif': small.replace('.end', '.latch a\n.end'),
  'empty.blif': ' \n',
  'binary.blif': Buffer.from([0x89, 0x50, 0x4e, 0x47, 0, 0, 0, 13]),
  'notes.txt': 'text',
  'nand.genlib': nandLibrary,
};
const run = (line: string, at = folderWith(files)) =>
  cokernel(at(), ...line.split(' ').filter(Boolean));

describe('report', () => {
  test('prints each total with its unit', async () => {
    const { out, ...rest } = await run('report small.blif');
    expect(rest).toEqual({ status: 0, error: '' });
    expect(out).toMatch(/^small, in the library generic\n/);
    expect(out).toMatch(/Literals +6 written, 5 factored\n.*\n +Gates +2\n +Area +2\.5 NAND2\n/);
    expect(out).toMatch(/Delay +0\.\d+ ns\n +Power +switched capacitance 2\.5 loads a cycle/);
    expect(out).toMatch(/Rent exponent +n\/a \(too few cells\)/);
  });

  test('--annotate prints every line after its figures', async () => {
    const { out } = await run('report small.blif --annotate');
    const listing = out.split('\n').slice(1, 10);
    expect(listing.map((line) => line.split('| ')[1])).toEqual(small.trimEnd().split('\n'));
    expect(listing[3]).toMatch(/^ +1 +1\.5 +1\.5 loads +0\.\d+ ns +4 → 3 +4 \| \.names/);
  });

  test('takes modules from several files, a top and a library', async () => {
    const json = async (line) => JSON.parse((await run(`report --json ${line}`)).out);
    expect(await json('child.blif parent.blif --lib nand.genlib')).toMatchObject({
      top: 'parent',
      totals: { cells: { area: 4 } },
      statements: [{ file: 'parent.blif' }],
    });
    expect(await json('child.blif parent.blif --top child')).toMatchObject({ top: 'child' });
  });

  test('says which top it chose, where it had a choice', async () => {
    const { error } = await run('report small.blif child.blif');
    expect(error).toBe("cokernel: note: the top module is 'small'; --top can choose 'child'\n");
  });

  test('after a half-typed line, gives one finding and the figures of the rest', async () => {
    const { status, out, error } = await run('report broken.blif --json');
    expect(status).toBe(1);
    expect(error).toMatch(/^broken\.blif:9:\d+: error: [^\n]+ \[syntax\]\n$/);
    expect(JSON.parse(out)).toMatchObject({ partial: true, totals: { cells: { count: 2 } } });
  });

  test("keeps a file's control characters from the terminal", async () => {
    const at = folderWith({ 'a.blif': `# \x1b[2J\n${small}` });
    expect((await run('report a.blif --annotate', at)).out).toContain('# \uFFFD[2J');
  });
});

describe('check', () => {
  test('prints findings as its result, and fails only on errors', async () => {
    expect(await run('check child.blif')).toEqual({ status: 0, out: '', error: '' });
    expect(await run('check parent.blif')).toEqual({
      status: 0,
      out: expect.stringMatching(/^parent\.blif:4:9: warning: 'child' .* \[black-box\]\n$/),
      error: '',
    });
    expect(await run('check loop.blif')).toEqual({
      status: 1,
      out: expect.stringMatching(/^loop\.blif:\d:\d+: error: .*'y'.* \[combinational-loop\]\n/),
      error: '',
    });
  });

  test('--top leaves out the other modules', async () => {
    expect(await run('check loop.blif child.blif --top child')).toMatchObject({
      status: 0,
      out: '',
    });
  });

  test('gives the same place in JSON and SARIF', async () => {
    const place = { endLine: 4, endColumn: 14 };
    expect(JSON.parse((await run('check parent.blif --json')).out)).toEqual({
      schema: 1,
      findings: [
        {
          file: 'parent.blif',
          line: 4,
          column: 9,
          ...place,
          severity: 'warning',
          code: 'black-box',
          message: expect.any(String),
        },
      ],
    });
    const sarif = JSON.parse((await run('check parent.blif --format sarif')).out);
    const [{ tool, results }] = sarif.runs;
    expect(sarif.version).toBe('2.1.0');
    expect(results).toMatchObject([{ ruleId: 'black-box', level: 'warning' }]);
    expect(tool.driver.rules[results[0].ruleIndex].id).toBe('black-box');
    expect(results[0].locations[0].physicalLocation).toEqual({
      artifactLocation: { uri: 'parent.blif' },
      region: { startLine: 4, startColumn: 9, ...place },
    });
  });
});

describe('convert and map', () => {
  test('convert flattens', async () => {
    const at = folderWith(files);
    const ending = await run('convert parent.blif child.blif -o out.blif', at);
    expect(ending).toEqual({ status: 0, out: '', error: '' });
    const { top, instances, totals } = JSON.parse((await run('report out.blif --json', at)).out);
    expect([top, instances, totals.cells.byType]).toEqual(['parent', [], { NAND2: 1 }]);
  });

  test('map writes the cells that report counts', async () => {
    const at = folderWith(files);
    await run('map small.blif --lib nand.genlib -o out.blif', at);
    const { totals } = JSON.parse(
      (await run('report small.blif --lib nand.genlib --json', at)).out,
    );
    expect(readFileSync(at('out.blif'), 'utf8').match(/^\.gate /gm)).toHaveLength(
      totals.cells.count,
    );
  });

  test('map tells of registers that pass through', async () => {
    const ending = await run('map state.blif --lib nand.genlib -o out.v');
    expect(ending).toMatchObject({ status: 0, error: expect.stringContaining('has no registers') });
  });

  test.each(['convert loop.blif', 'map loop.blif', 'convert broken.blif', 'map broken.blif'])(
    '%s writes nothing',
    async (line) => {
      const at = folderWith({ ...files, 'out.v': 'earlier' });
      const { status, error } = await run(`${line} -o out.v`, at);
      expect([status, readFileSync(at('out.v'), 'utf8')]).toEqual([1, 'earlier']);
      expect(error).toMatch(/\[(syntax|combinational-loop)\]\n.*'out\.v' was not written\n$/s);
      expect(readdirSync(at())).toHaveLength(Object.keys(files).length + 1);
    },
  );

  test('a black box is no error', async () => {
    const at = folderWith({ 'a.blif': model('m', 'a', 'y', '.subckt ram i=a o=y') });
    expect(await run('map a.blif -o out.blif', at)).toMatchObject({ status: 0 });
    expect(readFileSync(at('out.blif'), 'utf8')).toContain('.subckt ram');
  });
});

test.each([
  ['', /Usage: cokernel/],
  ['reprot small.blif', /unknown command 'reprot'\n\(Did you mean report\?\)/],
  ['report', /no files were given/],
  ['report small.blif --frobnicate', /unknown option/],
  ['report small.blif --seed 1.5', /whole number/],
  ['report small.blif --jobs 0', /whole number from 1/],
  ['report small.blif --json --annotate', /--annotate prints text/],
  ['report small.blif --top smal', /no module 'smal'; the nearest is 'small'/],
  ['report small.blif --lib none.genlib', /'none\.genlib': no such file/],
  ['report small.blif --lib notes.txt', /notes\.txt:1:1: error/],
  ['check small.blif --format xml', /text, json, sarif/],
  ['map small.blif', /required option '-o/],
  ['map small.blif -o out.png', /'out\.png': its extension is none of .*\.blif/],
  ['convert small.blif -o ./small.blif', /it is one of the input files/],
  ['convert small.blif -o none/out.v', /its folder does not exist/],
  ...['report', 'check', 'map -o out.v', 'convert -o out.v'].flatMap((command) => [
    [`${command} empty.blif`, /'empty\.blif' is empty/],
    [`${command} binary.blif`, /'binary\.blif': it is a binary file/],
    [`${command} none.blif`, /'none\.blif': no such file/],
    [`${command} notes.txt`, /'notes\.txt': its extension/],
    [`${command} .`, /it is a directory/],
  ]),
] as [string, RegExp][])('cokernel %s ends with 2 and names the cause', async (line, message) => {
  expect(await run(line)).toEqual({ status: 2, out: '', error: expect.stringMatching(message) });
});

/** The first word of each entry, under each heading of a help text. */
async function helpOf(command = '') {
  const { status, out } = await run(`${command} --help`);
  expect(status).toBe(0);
  const sections = [...out.matchAll(/^(\w.*):\n((?: .*\n)+)/gm)].map(([, heading, entries]) => [
    heading,
    [...entries.matchAll(/^ {2}(?:-\w, )?([\w-]+)/gm)].map(([, name]) => name),
  ]);
  return Object.fromEntries(sections) as Record<string, string[]>;
}

const subcommandGroups = async () =>
  Object.entries(await helpOf()).filter(([heading]) => heading !== 'Options');

test('--help has the everyday subcommands first, and the manual has the same groups', async () => {
  const groups = await subcommandGroups();
  expect(groups[0]).toEqual(['Everyday', ['report', 'explain', 'check', 'fix', 'equiv', 'init']]);
  const sections = readFileSync('docs/command-line.md', 'utf8').split(/^### /m).slice(1);
  const documented = sections.map((section) => [
    section.split('\n')[0],
    [...new Set(section.split(/^## /m)[0].match(/(?<=^\| `)[a-z]+(?!\w| …)/gm))],
  ]);
  expect(documented.slice(0, groups.length)).toEqual(groups);
  const index = readFileSync('docs/README.md', 'utf8').match(/(?<=^## ).*/gm)!;
  const headings = groups.map(([heading]) => heading);
  expect(index.filter((heading) => headings.includes(heading))).toEqual(headings);
});

test("a subcommand's help has its own options before the common ones", async () => {
  const help = await helpOf('report');
  expect(Object.keys(help)).toEqual([
    'Arguments',
    'Options',
    'Design',
    'Synthesis',
    'Timing and power',
  ]);
  expect(help.Options).toEqual(expect.arrayContaining(['--annotate', '--json', '--help']));
  expect(help.Design).toContain('--top');
});

test('the manual names every option', async () => {
  const manual = readFileSync('docs/command-line.md', 'utf8').match(/--[\w-]+/g)!;
  const commands = (await subcommandGroups()).flatMap(([, names]) => names);
  for (const command of commands.filter((name) => name !== 'help')) {
    const options = Object.values(await helpOf(command)).flat();
    expect(options.filter((name) => name.startsWith('--') && !manual.includes(name))).toEqual([]);
  }
});

import { existsSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import type { RowChannel } from '../../protocol/channels';
import { folderWith } from '../analysis/scratch';
import { faultsOf } from '../engine/layout/channel/checker';
import { cokernel } from './command';
import { nets, nodes, places, row } from './placeable';

async function route(files: Record<string, string>, ...args: string[]) {
  const at = folderWith(files);
  return { at, ...(await cokernel(at('.'), 'route', ...args)) };
}

test('a channel with ends and commas gives its constraints and its wires', async () => {
  const text = '1, 0, 2 # top\n\n2, 0, 1\nRight 2\nleft 1\n';
  const { status, out } = await route({ 'a.channel': text }, 'a.channel', '--json');
  const report = JSON.parse(out);
  expect(status).toBe(0);
  expect(report).toMatchObject({ name: 'a', left: [1], right: [2], zones: [[1, 2]], tracks: 3 });
  expect(report.above.join(' ')).toBe('1,2 2,1');
  expect(faultsOf(report, report)).toEqual({ open: [], shorted: [] });
});

test('a cycle that stays is named, and the rest is printed and drawn as incomplete', async () => {
  const { at, status, out, error } = await route(
    { 'a.channel': '7 12\n12 7\n' },
    'a.channel',
    '-o',
    'a.svg',
  );
  expect(status).toBe(1);
  expect(error).toContain('1 cycle of vertical constraints (7 above 12 above 7) leaves net 7 open');
  expect(out).toContain('a, a channel of 2 columns (incomplete)');
  expect(readFileSync(at('a.svg'), 'utf8')).toMatch(/\(incomplete\)[^]*<title>net 12</);
});

test('a large channel has its figures, and no picture in the text', async () => {
  const from = (first: number) => Array.from({ length: 400 }, (_, at) => first + at).join(' ');
  const { out } = await route({ 'a.channel': `${from(1)}\n${from(2)}\n` }, 'a.channel');
  expect(out).toMatch(/Tracks +399,[^]*too large to print; -o draws it.\n$/);
});

test.each([
  ['1 2\n', "2:1: error: Expected the bottom row's first net number"],
  ['1 2\n1\n', '2:2: error: Expected 2 net numbers, as in the top row, before the end'],
  ['1 2\n1 2 3\n', '2:5: error: Expected the end of the row'],
  ['1 -2\n1 2\n', "1:3: error: Expected a net number, or 0 for no pin, and found '-2'"],
  ['1 2\n1 2\n1 2\n', "3:1: error: Expected 'left' or 'right'"],
  ['1 2\n1 2\nleft\n', '3:5: error: Expected a net number before the end'],
  ['', 'it is empty'],
])('%j is refused at its fault', async (text, message) => {
  const { at, status, error } = await route({ 'a.channel': text }, 'a.channel', '-o', 'a.svg');
  expect([status, existsSync(at('a.svg'))]).toEqual([2, false]);
  expect(error).toContain(message);
});

test.each([
  [['b.v'], 'routed alone'],
  [['-o', 'a.def'], 'its extension is not .svg'],
])('a channel with %j is wrong usage', async (args, message) => {
  const { status, error } = await route({ 'a.channel': '1\n1\n' }, 'a.channel', ...args);
  expect([status, error]).toEqual([2, expect.stringContaining(message)]);
});

const pwm = { 'pwm.v': readFileSync('examples/pwm.v', 'utf8') };

test("a design's channels are routed without shorts, in place of the tiles", async () => {
  const line = 'pwm.v --channels --effort fast --json -o a.svg';
  const { status, out, at } = await route(pwm, ...line.split(' '));
  const { rows, routing, channels } = JSON.parse(out).layout;
  expect([status, routing, channels.channels.length]).toEqual([0, undefined, rows + 1]);
  for (const channel of channels.channels) {
    expect(faultsOf(channel, channel)).toEqual({ open: [], shorted: [] });
  }
  expect(channels.tracks).toBeGreaterThanOrEqual(channels.density);
  expect(channels.feedThroughs.flat().length).toBeGreaterThan(0);

  const svg = readFileSync(at('a.svg'), 'utf8');
  const drawn = (kind: string) => svg.split(`class="${kind}"`).length - 1;
  expect(['trunk', 'feed-through', 'open'].map(drawn)).toEqual([
    channels.channels.flatMap(({ trunks }: RowChannel) => trunks).length,
    channels.feedThroughs.flat().length,
    0,
  ]);
  expect(drawn('cell') + drawn('register')).toBe(JSON.parse(out).totals.cells.count);
});

test('a Bookshelf netlist has channels, unless a macro lies across them', async () => {
  const files = {
    'm.aux': 'RowBasedPlacement : m.nodes m.nets m.pl m.scl\n',
    'm.nets': nets,
    'm.pl': places,
    'm.scl': `UCLA scl 1.0\nNumRows : 3\n${row(0, 0, 12)}${row(10, 0, 12)}${row(20, 0, 12)}`,
  };
  const flat = await route(
    { ...files, 'm.nodes': nodes.replace('8 20', '8 10') },
    'm.aux',
    '--channels',
  );
  expect([flat.status, flat.out]).toEqual([0, expect.stringMatching(/^Channels\n {2}Columns/m)]);
  const tall = await route({ ...files, 'm.nodes': nodes }, 'm.aux', '--channels');
  expect([tall.status, tall.error]).toEqual([
    1,
    expect.stringContaining("'big' is more than one row"),
  ]);
});

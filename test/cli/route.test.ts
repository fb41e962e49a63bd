import { existsSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { lines } from '../analysis/designs';
import { folderWith } from '../analysis/scratch';
import { readBookshelf } from '../layout/read-bookshelf';
import { readDef } from '../layout/read-def';
import { judgeRoutes, readRoutingProblem, unmatchedNets } from '../layout/written-routes';
import { built, cokernel } from './command';
import { gates, genlib, lef } from './placeable';

const design = lines(
  'module top(input clock, input [7:0] a, b, output reg [7:0] total, output [7:0] mixed);',
  'always @(posedge clock) total <= total + a;',
  'mixer inner(a, b, mixed);',
  'endmodule',
  'module mixer(input [7:0] p, q, output [7:0] r);',
  'assign r = p + q;',
  'endmodule',
);

/** A mesh of 8 × 8 cells, a macro, and first a net of one pin, which has no wire. */
function bookshelf() {
  const cells = Array.from({ length: 64 }, (_, cell) => `c${cell}`);
  const nets = cells.flatMap((cell, index) => [
    `NetDegree : 2 next${index}\n${cell} O\n${cells[index + 1] ?? 'big'} I`,
    `NetDegree : 2 far${index}\n${cell} O\n${cells[index + 8] ?? 'big'} I`,
  ]);
  return {
    'd.nodes': lines('UCLA nodes 1.0', ...cells.map((cell) => `${cell} 12 10`), 'big 60 60'),
    'd.nets': lines('UCLA nets 1.0', 'NetDegree : 1 lone\nc0 I', ...nets),
  };
}

function folder(files: Record<string, string> = { 'top.v': design }) {
  const at = folderWith(files);
  const read = (name: string) => readFileSync(at(name), 'utf8');
  const run = (line: string) =>
    cokernel(at(), ...line.split(' '), '--no-progress', '--effort', 'fast');
  /** The report must say what the checker finds in the files. */
  async function route(line: string) {
    const ending = await run(`route ${line} --json -o o.gr -o o.route -o o.svg`);
    const report = JSON.parse(ending.out);
    const { routing } = report.layout;
    expect(judgeRoutes(read('o.gr'), read('o.route'))).toEqual({
      openNets: [],
      overflow: routing.overflow,
      overfullTiles: new Set(routing.overfullTiles.map(({ column, row }) => `${column},${row}`)),
      overfullNets: new Set(routing.overfullNets.map(({ id }) => id)),
    });
    expect(readRoutingProblem(read('o.gr')).nets).toHaveLength(report.layout.nets);
    expect(routing.complete).toBe(routing.overflow === 0);
    expect(ending.status).toBe(routing.complete ? 0 : 1);
    for (const file of ['o.route', 'o.svg'])
      expect(read(file).includes('incomplete'), file).toBe(!routing.complete);
    return { ...ending, report, routing };
  }
  return { at, read, run, route };
}

const sumOf = (values: number[]) => values.reduce((sum, value) => sum + value, 0);

describe('a design', () => {
  test('has every net connected and within capacity, and lines that add up to its length', async () => {
    const { route, read } = folder();
    const { report, routing } = await route('top.v -o o.def -o o.lef');
    expect(routing).toMatchObject({ complete: true, overflow: 0 });
    expect(unmatchedNets(read('o.gr'), readDef(read('o.def'), read('o.lef')))).toEqual([]);
    expect(routing.length).toBeGreaterThanOrEqual(report.totals.wirelength.halfPerimeter);
    const paid = report.statements.map(({ routedLength }) => routedLength);
    expect(sumOf(paid)).toBeCloseTo(routing.length, 2);
    expect(routing.delay).toBeGreaterThan(report.totals.delay);
    expect(routing.path).not.toBeNull();

    const drawn = [...read('o.svg').matchAll(/M([^ ]+) ([^H]+)H([^V]+)V([-\d.]+)/g)].map(
      ([, x, y, toX, toY]) => Math.abs(+toX - +x) + Math.abs(+toY - +y),
    );
    expect(sumOf(drawn)).toBeCloseTo(routing.length, 1);

    // The checker can fail: without a segment, and without tracks.
    const cut = read('o.route').replace(/^\(.*\n/m, '');
    expect(judgeRoutes(read('o.gr'), cut).openNets).toHaveLength(1);
    const narrow = read('o.gr').replace(/^vertical capacity .*/m, 'vertical capacity 0 1');
    expect(judgeRoutes(narrow, read('o.route')).overflow).toBeGreaterThan(0);
  });

  test('over capacity names its tiles, signals and lines, and is still written', async () => {
    const { route, read, run } = folder();
    const { routing, error } = await route('top.v --track-share 0.04');
    expect(routing.overflow).toBeGreaterThan(0);
    // Two layers each way, with ten tracks to a row of 8 µm, of which 70% serve signals.
    expect(readRoutingProblem(read('o.gr')).horizontal).toEqual([
      Math.floor(0.04 * 0.7 * 2.5 * routing.tileHeight),
      0,
    ]);
    const { nets } = readRoutingProblem(read('o.gr'));
    const named = routing.overfullNets.filter(({ id }) => !/^n\d+$/.test(nets[id].name));
    expect(named.length).toBeGreaterThan(3);
    for (const { id, signal } of named) expect(signal).toBe(nets[id].name);
    expect(routing.overfullNets).toContainEqual(
      expect.objectContaining({ signal: 'inner.r', isPart: true, file: 'top.v', line: 6 }),
    );
    expect(error).toMatch(/^top\.v:6:\d+: warning: .* tile \(\d, \d\) to .*\[overflow\]$/m);
    expect(error).not.toContain('[congestion]');
    expect(error).toMatch(/error: the routing is incomplete.* tiles: \(\d, \d\).* at top\.v:\d/);
    expect(read('o.svg').match(/class="overfull"/g)).toHaveLength(routing.overfullTiles.length);

    const { out, status } = await run('route top.v --track-share 0.04');
    expect(status).toBe(1);
    expect(out).toMatch(new RegExp(`Routing \\(incomplete\\)[^]*Overflow +${routing.overflow}, `));
    expect(out).toMatch(/Overfull tiles[^]*Nets over capacity[^]*Line +Wire +Routed/);
  });

  test('is routed with the cells and buffers that the earlier steps give', async () => {
    const { route, read } = folder({
      'top.v': `module top(input a, b, input [11:0] d, output [11:0] y);
        assign y = ~(d & {12{~(a & b)}});
      endmodule`,
      'a.genlib': `${genlib}GATE buf 3 Y=A; PIN * NONINV 1 999 1 0.05 1 0.05\n`,
      'cokernel.json': '{ "library": "a.genlib", "layout": { "wireCapacitance": 0.5, "rows": 2 } }',
    });
    const { report, routing } = await route('top.v --with-layout --buffers -o o.def -o o.lef');
    expect(report.layout).toMatchObject({ remapping: {}, buffers: {}, routing: { overflow: 0 } });
    expect(report.layout.buffers.count).toBeGreaterThan(0);
    const written = readDef(read('o.def'), read('o.lef'));
    expect(written.cells).toHaveLength(report.totals.cells.count);
    expect(unmatchedNets(read('o.gr'), written)).toEqual([]);
    const paid = report.statements.map(({ routedLength }) => routedLength);
    expect(sumOf(paid)).toBeCloseTo(routing.length, 2);
  });

  test('with no track at all is still connected', async () => {
    expect((await folder().route('top.v --track-share 0.001')).routing.complete).toBe(false);
  });

  test('as it is keeps the names of its nets', async () => {
    const { route, read } = folder({ 'g.blif': gates, 'a.genlib': genlib, 'a.lef': lef });
    const core = '--rows 1 --width 200 --pads clockwise --track-share 0.01';
    const { routing } = await route(`g.blif --as-is --lib a.genlib --lef a.lef ${core}`);
    const { nets } = readRoutingProblem(read('o.gr'));
    expect(routing.overfullNets).not.toEqual([]);
    for (const { id, signal } of routing.overfullNets) expect(signal).toBe(nets[id].name);
  });

  test('without nets has nothing to route', async () => {
    const { route } = folder({ 'top.v': 'module top(input a); endmodule' });
    expect((await route('top.v')).routing).toMatchObject({ complete: true, length: 0 });
  });

  test('has its routing in the HTML report, if cokernel.json asks for it', async () => {
    const layout = { route: true };
    const { at, read, run } = folder({
      'top.v': design,
      'cokernel.json': JSON.stringify({ layout }),
    });
    const { length } = JSON.parse((await run('place top.v --json')).out).layout.routing;
    await built(at(), 'report', 'top.v', '--effort', 'fast', '--html', 'o.html');
    const shown = Math.round(length).toLocaleString('en');
    expect(read('o.html')).toContain(`routed ${shown} µm, overflow 0`);
  });
});

describe('a Bookshelf netlist', () => {
  test('has fewer tracks over its macro', async () => {
    const { at, route, read } = folder(bookshelf());
    expect((await route('d.nets -o o.aux')).routing.complete).toBe(true);
    expect(unmatchedNets(read('o.gr'), readBookshelf(at('o.aux')))).toEqual([]);
    expect(readRoutingProblem(read('o.gr')).adjusted.size).toBeGreaterThan(0);
  });

  test('over capacity names its nets', async () => {
    const { route, read } = folder(bookshelf());
    const { routing, error } = await route('d.nets --track-share 0.04');
    const { nets } = readRoutingProblem(read('o.gr'));
    expect(nets[0].name).toBe('next0');
    for (const { id, signal } of routing.overfullNets) expect(signal).toBe(nets[id].name);
    expect(error).toMatch(/nets: '(next|far)\d+', /);
  });
});

test.each([
  ['place top.v -o o.route', /only 'cokernel route' has routes/],
  ['route top.v -o o.route --track-share 0', /above 0, up to 1/],
])('%s is wrong usage', async (line, message) => {
  const { at, run } = folder();
  expect(await run(line)).toEqual({ status: 2, out: '', error: expect.stringMatching(message) });
  expect(existsSync(at('o.route'))).toBe(false);
});

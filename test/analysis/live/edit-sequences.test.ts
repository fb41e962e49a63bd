import { writeFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, onTestFinished, test } from 'vitest';
import { reportOf } from '../../../analysis/figures/report';
import { Random } from '../../../engine/random';
import { lines } from '../designs';
import { folderWith } from '../scratch';
import { neverRefining, sit, turn } from './sitting';

const start = {
  'top.sv': lines(
    '`include "widths.vh"',
    'module top import masks::*; (input clock, input [`BITS-1:0] a, b, c,',
    '    output [`BITS-1:0] x, y, output z, output reg [`BITS-1:0] q);',
    '  leaf #(.W(`BITS)) u (.p(a), .q(b), .r(x));',
    '  assign y = a & MASK | c;',
    '  assign z = a[0] ^ x[1] & b[0];',
    '  always @(posedge clock) if (z) q <= x ^ c;',
    'endmodule',
  ),
  'leaf.sv': lines(
    'module leaf #(parameter W = 2) (input [W-1:0] p, q, output [W-1:0] r);',
    '  wire [W-1:0] t, s;',
    '  assign t = p | q >> 1;',
    '  assign s = p & q;',
    '  assign r = t ^ s;',
    'endmodule',
  ),
  'masks.sv': lines('package masks;', '  localparam MASK = 5;', 'endpackage'),
  'widths.vh': lines('`define BITS 2'),
};
type Name = keyof typeof start;

/** One edit of a file's text. */
function mutate(name: Name, text: string, random: Random): string {
  const pick = <Item>(items: Item[]) => items[random.below(items.length)];
  if (name === 'widths.vh') return lines(`\`define BITS ${pick([2, 3])}`);
  if (name === 'masks.sv') return text.replace(/\d/, String(random.below(8)));
  const rows = text.split('\n');
  const items = [...rows.keys()].filter((row) => /^ {2}(assign|always)/.test(rows[row]));
  const [one, other] = [pick(items), pick(items)];
  const kind = random.below(6);
  if (kind === 0) [rows[one], rows[other]] = [rows[other], rows[one]];
  else if (kind === 1) rows.splice(one, 0, `  // note ${random.below(100)}`);
  else if (kind === 2) return text.replace(/\b([tu])\d*\b/g, `$1${random.below(10)}`);
  else rows[one] = rows[one].replace(/ [&|^+] /, ` ${pick(['&', '|', '^', '+'])} `);
  return rows.join('\n');
}

function damage(text: string, random: Random): string {
  const cut = random.below(text.length);
  return random.below(2) ? text.slice(0, cut) : `${text.slice(0, cut)} ( ${text.slice(cut + 3)}`;
}

test('after each of 200 sequences of edits, both stages equal those of a cold start', async () => {
  const at = folderWith({ ...start, 'cokernel.json': '{ "effort": "fast" }' });
  const live = sit(at);
  onTestFinished(live.leave);
  const texts = { ...start };
  const history: [Name, string][] = [];
  const open = new Set<Name>(['top.sv']);
  live.edit('top.sv', texts['top.sv']);
  const put = (name: Name, text: string) => {
    writeFileSync(at(name), text);
    if (open.has(name)) live.edit(name, text);
    else live.diskChanged();
  };
  const areas = new Set<number>();

  for (let seed = 1; seed <= 200; seed++) {
    const random = new Random(seed);
    for (let edits = 1 + random.below(4); edits > 0; edits--) {
      const names: Name[] = ['top.sv', 'top.sv', 'leaf.sv', 'leaf.sv', 'masks.sv', 'widths.vh'];
      let name = names[random.below(names.length)];
      const kind = random.below(8);
      if (kind === 0 && history.length > 0) {
        const [undone, text] = history.pop()!;
        texts[(name = undone)] = text;
      } else if (kind === 1 && name !== 'top.sv') {
        if (open.delete(name)) live.close(name);
        else open.add(name);
      } else {
        if (kind < 4) {
          put(name, damage(texts[name], random));
          await sleep(random.below(4));
        }
        history.push([name, texts[name]]);
        texts[name] = mutate(name, texts[name], random);
      }
      put(name, texts[name]);
      // The next edit cuts the work short, at another point each time.
      if (random.below(2)) await sleep(0);
      for (let turns = random.below(12); turns > 0; turns--) await turn();
    }

    await live.scheduler.settled(at('top.sv'));
    const cold = sit(at, { pauses: neverRefining });
    for (const stage of ['quick', 'refined'] as const) {
      const report = await live.report('top.sv', stage);
      expect(report, `${stage}, seed ${seed}`).toEqual(await cold.report('top.sv', stage));
      expect(report.partial).toBe(false);
      areas.add(report.totals.cells.area);
    }
    const [{ result, stale }] = live.scheduler.shown(at('top.sv'));
    expect(stale).toBe(false);
    expect(reportOf(result as never)).toEqual(await cold.report('top.sv', 'refined'));
    cold.leave();
  }
  expect(live.faults).toEqual([]);
  expect(areas.size).toBeGreaterThan(30);
}, 300_000);

import { writeFileSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { LiveChanges } from '../../../analysis/change/live-changes';
import { inPlace } from '../../../analysis/threads/executor';
import { lines } from '../designs';
import { sit } from '../live/sitting';
import { folderWith } from '../scratch';

const gate = (name: string, value: string) =>
  lines(`module ${name}(input a, b, c, output y);`, `assign y = ${value};`, 'endmodule');
const top = (value: string) =>
  lines(
    '`include "f.vh"',
    'module top(input a, b, c, output y, z);',
    'leaf u (a, b, c, y);',
    `assign z = ${value};`,
    'endmodule',
  ) + gate('apart', 'a ^ b');

test('the earlier version takes over the work on the text that was opened or saved', async () => {
  const at = folderWith({
    'top.v': top('`F'),
    'leaf.v': gate('leaf', 'a | b'),
    'f.vh': lines('`define F ~(a & b)'),
  });
  const { workspace, scheduler, edit, diskChanged, leave, faults } = sit(at);
  onTestFinished(leave);
  const proofs: string[] = [];
  const run = (job, signal) => (proofs.push(job.name), inPlace.run(job, signal));
  const changes = new LiveChanges(workspace, scheduler, { run });
  const after = async (text: string) => {
    edit('top.v', text);
    await scheduler.settled(at('top.v'));
    await changes.settled(at('top.v'));
    return scheduler.shown(at('top.v')).map((shown) => changes.of(at('top.v'), shown)?.change);
  };

  expect(await after(top('`F'))).toEqual([undefined, undefined]);
  expect(await after(top('a'))).toMatchObject([{ cost: { cells: -1 } }, undefined]);
  writeFileSync(at('top.v'), top('a'));
  diskChanged();
  changes.update();
  expect(await after(top('a'))).toEqual([undefined, undefined]);
  expect(await after(top('~a'))).toMatchObject([
    { cost: { cells: 1 }, verdict: 'changed' },
    undefined,
  ]);
  expect(changes.baseline.workspace.memory.elaborations).toBe(0);
  expect(proofs).toEqual(['compare', 'compare']);
  expect(faults).toEqual([]);
});

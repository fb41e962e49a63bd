import { renameSync, rmSync, writeFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { expect, onTestFinished, test, vi } from 'vitest';
import { inPlace } from '../../../analysis/threads/executor';
import { lines } from '../designs';
import { folderWith } from '../scratch';
import { neverRefining, noPauses, sit, turn } from './sitting';

const items = [
  'assign sum = a + b;',
  'assign any = c[0] & c[1];',
  'always @(posedge clock) if (go) held <= held ^ d;',
];
const design = (body = items) =>
  lines(
    'module top(input clock, go, input [3:0] a, b, c, d, output [3:0] sum, q, output any);',
    'reg [3:0] held; assign q = held;',
    ...body,
    'endmodule',
  );
const edited = design().replace('c[0] & c[1]', '^c');
const gate = (name: string, operator = '&') =>
  lines(`module ${name}(input a, b, output y);`, `assign y = a ${operator} b;`, 'endmodule');
const parent = lines('module up(input a, b, output y);', 'leaf u (a, b, y);', 'endmodule');

function start(files = {}, options = {}) {
  const at = folderWith({ ...files, 'cokernel.json': '{ "effort": "fast" }' });
  const sitting = sit(at, options);
  onTestFinished(() => {
    sitting.leave();
    expect(sitting.faults).toEqual([]);
  });
  const settle = (name: string) => sitting.scheduler.settled(at(name));
  const ended = (stage: string) =>
    sitting.ends.filter((end) => end.stage === stage).map(({ module }) => module);
  return { at, settle, ended, ...sitting };
}

test.each([
  ['a comment', `// A note.\n${design()}`],
  ['a rename', design().replaceAll('held', 'kept').replace('top', 'peak')],
  ['a reordering', design(items.toReversed())],
])('%s changes no total, and starts no job in either stage', async (kind, text) => {
  const { edit, settle, report, jobs, ends } = start();
  const totals = async () => [
    (await report('a.v', 'quick')).totals,
    (await report('a.v', 'refined')).totals,
  ];
  edit('a.v', design());
  const before = await totals();
  expect(jobs.splice(0)).toEqual(expect.arrayContaining(['regions', 'optimize', 'synthesize']));
  edit('a.v', text);
  await settle('a.v');
  expect(ends.slice(-2)).toMatchObject(
    ['quick', 'refined'].map((stage) => ({ stage, revision: 2 })),
  );
  expect(await totals()).toEqual(before);
  // Proved findings follow the text's order: a duplicate is the later of two signals.
  expect(jobs).toEqual(kind === 'a reordering' ? ['facts'] : []);
});

test('a new line leaves the figures settled, and a change of logic does not', async () => {
  const { at, edit, settle, scheduler } = start({}, { pauses: neverRefining });
  edit('a.v', design());
  await settle('a.v');
  for (const [text, stage] of [
    [design(['', ...items]), 'refined'],
    [edited, 'quick'],
  ]) {
    edit('a.v', text);
    await scheduler.estimated(at('a.v'));
    expect(scheduler.shown(at('a.v'))).toMatchObject([{ stale: false, result: { stage } }]);
  }
});

test('a change of the goal is estimated first, though the logic is the same', async () => {
  const { at, edit, settle, scheduler, diskChanged } = start({}, { pauses: neverRefining });
  edit('a.v', design());
  await settle('a.v');
  writeFileSync(at('cokernel.json'), '{ "effort": "fast", "goal": "delay" }');
  diskChanged();
  await scheduler.estimated(at('a.v'));
  expect(scheduler.shown(at('a.v'))).toMatchObject([{ stale: false, result: { stage: 'quick' } }]);
});

test('an estimate replaces only the hints that it changes, through several edits', async () => {
  const { at, edit, settle, scheduler, hints } = start({}, { pauses: neverRefining });
  edit('a.v', design());
  await scheduler.estimated(at('a.v'));
  expect(Object.values(hints('a.v')).join()).toMatch(/^(≈\d+,?){4,}$/);
  await settle('a.v');
  const settled = hints('a.v');
  expect(Object.values(settled).join()).not.toContain('≈');

  edit('a.v', edited);
  expect(hints('a.v')[3]).toBe(`${settled[3]} stale`);
  await scheduler.estimated(at('a.v'));
  expect(hints('a.v')).toEqual({ ...settled, 4: expect.stringMatching(/^≈\d+$/) });
  edit('a.v', `\n${edited}`);
  await scheduler.estimated(at('a.v'));
  expect(hints('a.v')).toMatchObject({ 4: settled[3], 5: expect.stringContaining('≈') });
  edit('a.v', design());
  await scheduler.estimated(at('a.v'));
  expect(hints('a.v')).toEqual(settled);
});

test('the edited module is estimated first, before its parent and the findings', async () => {
  const { at, edit, settle, scheduler } = start({}, { pauses: { ...noPauses, findings: 20 } });
  edit('leaf.v', gate('other') + gate('leaf'));
  edit('up.v', parent);
  await Promise.all([settle('leaf.v'), settle('up.v')]);
  const order: string[] = [];
  scheduler.on('stageEnd', ({ module, stage }) => stage === 'quick' && order.push(module));
  scheduler.on('findings', (file) => file === at('leaf.v') && order.push('findings'));
  edit('leaf.v', gate('other') + gate('leaf', '^'));
  await Promise.all([settle('leaf.v'), settle('up.v')]);
  expect(order[0]).toBe('leaf');
  expect(order.slice(1).filter((each) => each !== 'up')).toEqual(['findings', 'other']);
  expect(order).toContain('up');
});

test('only the modules in view are refined, and then work stops', async () => {
  const { at, edit, scheduler, ended, ends } = start();
  edit('a.v', gate('first') + gate('second', '|') + gate('third', '^'));
  scheduler.lookAt(at('a.v'), { first: 5, last: 5 });
  await vi.waitUntil(() => ended('refined').length > 0);
  await sleep(120);
  expect(ended('quick')).toEqual(['second', 'first', 'third']);
  expect(ended('refined')).toEqual(['second']);
  scheduler.lookAt(at('a.v'), { first: 8, last: 30 });
  await expect.poll(() => ended('refined')).toEqual(['second', 'third']);
  await sleep(20);
  expect(ends).toHaveLength(5);
});

test.each(['onSave', 'onRequest'] as const)('%s, typing starts only the findings', async (run) => {
  const { edit, settle, scheduler, hints, ended } = start();
  const findings = vi.fn();
  scheduler.on('findings', findings).restart(run);
  edit('a.v', gate('top'));
  await settle('a.v');
  expect(hints('a.v')).toEqual(run === 'onSave' ? { 2: '1' } : {});
  scheduler.synthesize();
  await settle('a.v');
  edit('a.v', `\n${gate('top', '|')}`);
  await settle('a.v');
  expect(findings).toHaveBeenCalledTimes(2);
  expect(hints('a.v')).toEqual({ 3: '1 stale' });
  scheduler.saved();
  await settle('a.v');
  expect(ended('refined')).toHaveLength(run === 'onSave' ? 2 : 1);
});

test('a job that is lost is reported, and the figures stay until the next edit', async () => {
  let lost = 'optimize';
  const run = (job) =>
    job.name === lost ? Promise.reject(new Error('it died')) : inPlace.run(job);
  const { edit, settle, ends, hints } = start({}, { executor: { run } });
  edit('a.v', gate('top'));
  await settle('a.v');
  expect(ends.at(-1)).toMatchObject({ stage: 'refined', error: 'internal error: it died' });
  expect(hints('a.v')).toEqual({ 2: '≈1' });
  lost = 'regions';
  edit('a.v', gate('top', '^'));
  await settle('a.v');
  expect(ends.slice(-2).map(({ error }) => error)).toEqual(['internal error: it died', undefined]);
  expect(hints('a.v')).toEqual({ 2: '1' });
});

test('an edit cancels the refined job under way, and only the last text is told of', async () => {
  const signals: AbortSignal[] = [];
  const run = async (job, signal) => {
    if (job.name === 'optimize' && signals.push(signal) === 1)
      await new Promise((resume) => signal.addEventListener('abort', resume));
    return inPlace.run(job, signal);
  };
  const { edit, settle, ends } = start({}, { executor: { run } });
  edit('a.v', design());
  await vi.waitUntil(() => signals.length > 0);
  for (let note = 0; note < 100; note++) edit('a.v', `// ${note}\n${edited}`);
  expect(signals[0].aborted).toBe(true);
  await settle('a.v');
  expect(ends.map(({ stage, revision }) => `${stage} ${revision}`)).toEqual([
    'quick 1',
    'quick 101',
    'refined 101',
  ]);
});

test('a file may be closed, deleted or renamed at any point of the work', async () => {
  const { at, edit, close, diskChanged, settle, report, ends, hints } = start();
  for (let turns = 0; turns < 20; turns++) {
    const meanwhile = async () => {
      await sleep(0);
      for (let left = turns; left > 0; left--) await turn();
    };
    writeFileSync(at('leaf.v'), gate('leaf'));
    diskChanged();
    edit('up.v', parent);
    await meanwhile();
    renameSync(at('leaf.v'), at('moved.v'));
    diskChanged();
    expect(await report('up.v', 'quick')).toMatchObject({ totals: { cells: { count: 1 } } });
    await meanwhile();
    rmSync(at('moved.v'));
    diskChanged();
    await settle('up.v');
    expect(hints('up.v')).toEqual({});

    edit('up.v', gate('up', '|'));
    await meanwhile();
    close('up.v');
    const told = ends.length;
    await meanwhile();
    expect(ends).toHaveLength(told);
  }
});

test('a switch of branch that changes hundreds of files gives the figures of the new one', async () => {
  const names = Array.from({ length: 300 }, (_, index) => `m${index}`);
  const files = Object.fromEntries(names.map((name) => [`${name}.v`, gate(name)]));
  const { at, edit, diskChanged, settle, report, ends } = start(files);
  const uses = names.slice(0, 30).map((name, bit) => `${name} u${bit} (a[${bit}], b, y[${bit}]);`);
  edit('up.v', lines('module up(input [29:0] a, input b, output [29:0] y);', ...uses, 'endmodule'));
  await settle('up.v');
  for (const [index, name] of names.entries()) {
    writeFileSync(at(`${name}.v`), `// Another branch.\n${gate(name, '^')}`);
    diskChanged();
    if (index % 20 === 0) await sleep(1);
  }
  await settle('up.v');
  expect(ends.at(-1)).toMatchObject({ stage: 'refined', error: undefined });
  for (const stage of ['quick', 'refined'] as const)
    expect((await report('up.v', stage)).totals.cells.byType).toEqual({ XOR2: 30 });
});

test.each([
  ['a syntax error that is held', (note) => design().replace('a + b;', `a + (b${note}`), 0],
  ['a burst that never pauses', (note) => `// ${note}\n${design()}`, 1e9],
])('%s keeps no old versions alive', async (_, textOf, wait) => {
  const pauses = { ...noPauses };
  const { at, edit, settle, workspace, report, hints } = start({}, { pauses });
  edit('b.v', lines('module up(input a, output y);', 'top u (.go(a), .any(y));', 'endmodule'));
  edit('a.v', design());
  await settle('a.v');
  const before = hints('a.v');
  Object.assign(pauses, { quick: wait, burst: wait });
  const snapshots: WeakRef<object>[] = [];
  const type = async (note: number) => {
    edit('a.v', textOf(note));
    await (wait > 0 ? report('b.v', 'quick') : settle('a.v'));
    snapshots.push(...['a.v', 'b.v'].map((name) => new WeakRef(workspace.snapshotOf(at(name)))));
  };
  for (let note = 0; note < 20; note++) await type(note);
  await turn();
  setFlagsFromString('--expose-gc');
  runInNewContext('gc')();
  expect(snapshots.filter((each) => each.deref()).length).toBeLessThanOrEqual(6);
  expect(Object.values(hints('a.v'))).toEqual(Object.values(before).map((hint) => `${hint} stale`));
});

test('proved findings come with the refined stage, and not before', async () => {
  const { edit, report, scheduler, jobs } = start({}, { pauses: neverRefining });
  let codes: string[] = [];
  scheduler.on('findings', (_, findings) => (codes = findings.map(({ code }) => code)));
  edit(
    'a.v',
    lines('module m(input [1:0] s, output y);', 'assign y = s == 1 && s == 2;', 'endmodule'),
  );
  await report('a.v', 'quick');
  expect(jobs).not.toContain('facts');
  await report('a.v', 'refined');
  await vi.waitFor(() => expect(codes).toEqual(['constant']));
});

function openManyVariants() {
  // Each look at the clock finds a tenth of a second gone.
  let now = performance.now();
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => (now += 100));
  onTestFinished(() => clock.mockRestore());
  const sitting = start({
    'leaf.v':
      'module leaf #(parameter N = 0) (input [7:0] a, output reg y); always @(posedge a[0]) y <= a == N; endmodule',
  });
  sitting.edit(
    'a.v',
    'module top(input [7:0] a, output [39:0] y); for (genvar n = 0; n < 40; n++) leaf #(n) u (a, y[n]); endmodule',
  );
  return sitting;
}

test('closing a file ends the elaboration of its many variants', async () => {
  const { workspace, close } = openManyVariants();
  while (workspace.memory.elaborations === 0) await turn();
  const before = workspace.memory.elaborations;
  expect(before).toBeLessThan(20);
  close('a.v');
  await sleep(30);
  expect(workspace.memory.elaborations).toBe(before);
});

test('an elaboration that was interrupted loses no instance', async () => {
  const { report } = openManyVariants();
  expect(await report('a.v', 'quick')).toMatchObject({ partial: false, totals: { registers: 40 } });
});

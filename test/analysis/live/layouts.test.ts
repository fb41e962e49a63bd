import { writeFileSync } from 'node:fs';
import { expect, onTestFinished, test, vi } from 'vitest';
import { placeModule } from '../../../analysis/layout/place';
import type { ModulePlacement } from '../../../analysis/live/module-placement';
import { inPlace } from '../../../analysis/threads/executor';
import { chooseTop } from '../../../analysis/top';
import { Cancelled } from '../../../engine/budget';
import { faultsOf } from '../../layout/checker';
import { lines } from '../designs';
import { figuresFor, folderWith } from '../scratch';
import { sit, turn } from './sitting';

const design = (flag = 'c[0] & c[1]') =>
  lines(
    'module top(input clock, go, input [7:0] a, b, c, output [7:0] sum, q, output any);',
    'reg [7:0] held; assign q = held;',
    'assign sum = a + b;',
    `assign any = ${flag};`,
    'always @(posedge clock) if (go) held <= held ^ c;',
    'endmodule',
  );
const edited = design('^c[3:0]');
const project = { 'cokernel.json': '{ "effort": "fast" }' };

/** While `hold` names a task of the layout, that task waits in `held` until it is cancelled. */
function start(layout = { enabled: true, mostCells: 5000 }) {
  const at = folderWith(project);
  const gate = { hold: '', held: [] as AbortSignal[], tasks: [] as object[] };
  const run = async (job, signal) => {
    if (job.name === 'layout') gate.tasks.push(job.input);
    if (job.name !== 'layout' || job.input.name !== gate.hold) return inPlace.run(job, signal);
    gate.held.push(signal);
    await new Promise((resolve) => signal.addEventListener('abort', resolve));
    throw new Cancelled();
  };
  const sitting = sit(at, { executor: { run } });
  const { scheduler, ends } = sitting;
  scheduler.restart('onType', layout);
  onTestFinished(() => {
    sitting.leave();
    expect(sitting.faults).toEqual([]);
  });
  const until = (holds) => vi.waitUntil(holds, { timeout: 30_000, interval: 5 });
  const outcome = () => scheduler.layoutsOf(at('a.v'))!.shown('top');
  return {
    ...sitting,
    at,
    gate,
    until,
    outcome,
    stages: () => ends.map(({ stage, revision }) => `${stage} ${revision}`),
    /** The first placement of a new text. */
    async placed(text: string) {
      const ended = new Promise<ModulePlacement>((resolve) =>
        scheduler.on('stageEnd', ({ stage }) => {
          if (stage === 'layout') resolve(outcome()!.result as ModulePlacement);
        }),
      );
      sitting.edit('a.v', text);
      return ended;
    },
    request: () => scheduler.presentLayout(at('a.v'), (snapshot) => chooseTop(snapshot).definition),
  };
}

const cellsInPlace = ({ layout: before }, { layout: after }) => {
  const placesOf = ({ placement: { x, y }, problem }) =>
    Array.from(
      { length: problem.cellCount },
      (_, cell) => `${x[cell]} ${y[cell]} ${problem.widths[cell]}`,
    );
  const earlier = new Set(placesOf(before));
  return placesOf(after).filter((place) => earlier.has(place)).length;
};

test('the first placement is that of the command line, and an edit follows it', async () => {
  const { placed, stages, outcome, until } = start();
  const first = await placed(design());
  const cold = await placeModule(await figuresFor({ ...project, 'a.v': design() }), inPlace);
  expect(first.layout.placement).toEqual(cold.placement);
  expect(first.summary).toMatch(/^wirelength [\d,]+ µm, [\d.]+ ns with wires$/);

  const second = await placed(edited);
  expect(stages()).toEqual([
    'quick 1',
    'refined 1',
    'layout 1',
    'quick 2',
    'refined 2',
    'layout 2',
  ]);
  expect(second.summary).toMatch(/^wirelength ≈[\d,]+ µm, ≈[\d.]+ ns with wires$/);
  expect(second.layout.problem.core).toEqual(cold.problem.core);
  expect(cellsInPlace(first, second)).toBeGreaterThan(0.75 * cold.problem.cellCount);

  await until(() => outcome()!.result !== second);
  const { layout } = outcome()!.result as ModulePlacement;
  expect(layout.estimates.halfPerimeter).toBeLessThan(second.layout.estimates.halfPerimeter);
  for (const each of [second.layout, layout])
    expect(faultsOf(each.problem, each.placement)).toEqual([]);
});

test('a comment, a new name and an undone edit all give the exact figures', async () => {
  const { placed } = start();
  const first = await placed(design());
  for (const text of [
    `// A note.\n${design()}`,
    design().replaceAll('held', 'kept'),
    edited,
    design(),
  ]) {
    const { isIncremental, layout } = await placed(text);
    expect(isIncremental).toBe(text === edited);
    if (text !== edited) expect(layout.placement).toEqual(first.layout.placement);
  }
});

test('new settings, or a module written anew, are placed from nothing', async () => {
  const { placed, at, diskChanged } = start();
  await placed(design());
  writeFileSync(at('cokernel.json'), '{ "effort": "fast", "layout": { "rows": 3 } }');
  diskChanged();
  expect(await placed(edited)).toMatchObject({
    isIncremental: false,
    layout: { problem: { core: { rows: 3 } } },
  });
  const other = 'module top(input [3:0] p, r, output [7:0] s); assign s = p * r; endmodule';
  expect((await placed(other)).isIncremental).toBe(false);
});

test('an edit cancels a placement, whose last figures stay as stale, and its own come first', async () => {
  const { placed, edit, gate, until, stages, outcome } = start();
  const first = await placed(design());
  gate.hold = 'placeByGuide';
  edit('a.v', edited);
  await until(() => gate.held.length === 1);
  expect(outcome()).toMatchObject({ snapshot: { signal: { aborted: true } } });
  expect(outcome()!.result).toBe(first);
  gate.hold = '';
  await placed(design('|c'));
  expect(gate.held[0].aborted).toBe(true);
  expect(stages().slice(3)).toEqual(['quick 2', 'refined 2', 'quick 3', 'refined 3', 'layout 3']);
});

test('an annealer that is cancelled leaves its best placement as the guide', async () => {
  const { placed, gate, until, scheduler } = start();
  await placed(design());
  // Its result is not shown while the estimates of it are held.
  scheduler.on('stageEnd', ({ stage, revision }) => {
    if (stage === 'layout' && revision === 2) gate.hold = 'estimate';
  });
  const second = await placed(edited);
  await until(() => gate.held.length === 1);
  const annealed = gate.tasks.at(-1)!.input.placement;
  expect(annealed).not.toEqual(second.layout.placement);
  gate.hold = '';
  await placed(design('|c'));
  expect(gate.tasks.findLast(({ name }) => name === 'placeByGuide')!.input.guide.placement).toBe(
    annealed,
  );
});

test('a large module is placed on request, and then follows the edits', async () => {
  const { edit, scheduler, at, jobs, request, placed, stages } = start({
    enabled: true,
    mostCells: 10,
  });
  edit('a.v', design());
  await scheduler.settled(at('a.v'));
  for (let turns = 0; turns < 50; turns++) await turn();
  expect(jobs).not.toContain('layout');
  expect((await request()).isIncremental).toBe(false);
  expect(stages().at(-1)).toBe('layout 1');
  expect((await placed(edited)).isIncremental).toBe(true);
});

test('switched off, the stage answers a request and shows nothing', async () => {
  const { edit, request, outcome, stages } = start({ enabled: false, mostCells: 5000 });
  edit('a.v', design());
  expect((await request()).layout.estimates.halfPerimeter).toBeGreaterThan(0);
  expect(outcome()).toBeUndefined();
  expect(stages()).toEqual(['quick 1', 'refined 1']);
});

test('a view has a large module placed in its turn, and hears of the annealed result', async () => {
  const { scheduler, workspace, at, edit, stages, until } = start({ enabled: true, mostCells: 0 });
  const inTurn = () => {
    const snapshot = workspace.snapshotOf(at('a.v'));
    return scheduler.layoutInTurn(at('a.v'), snapshot, chooseTop(snapshot).definition);
  };
  const viewed = async (text: string) => {
    edit('a.v', text);
    await scheduler.lull(at('a.v'), new AbortController().signal);
    return inTurn();
  };
  expect(await viewed(design())).toMatchObject({ isIncremental: false });
  expect(stages()).toEqual(['quick 1', 'refined 1', 'layout 1']);
  const second = await viewed(edited);
  await until(() => stages().length === 7);
  expect(stages().slice(3)).toEqual(['quick 2', 'refined 2', 'layout 2', 'layout 2']);
  const annealed = await inTurn();
  expect(annealed.layout.estimates.halfPerimeter).toBeLessThan(
    second.layout.estimates.halfPerimeter,
  );
  scheduler.restart('onType', { enabled: false, mostCells: 0 });
  expect(await inTurn()).toBeUndefined();
});

test('an edit cancels a routing, and the annealed placement is routed again', async () => {
  const { placed, edit, gate, until, outcome, at, diskChanged } = start();
  writeFileSync(at('cokernel.json'), '{ "effort": "fast", "layout": { "route": true } }');
  diskChanged();
  gate.hold = 'routeGlobally';
  edit('a.v', design());
  await until(() => gate.held.length === 1);
  gate.hold = '';
  const second = await placed(edited);
  expect(gate.held[0].aborted).toBe(true);
  expect(second.isIncremental).toBe(true);
  await until(() => outcome()!.result !== second);
  const { layout } = outcome()!.result as ModulePlacement;
  expect(layout.routing!.length).toBeLessThan(second.layout.routing!.length);
});

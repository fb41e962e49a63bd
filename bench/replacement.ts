import { readFileSync } from 'node:fs';
import { figuresOf, type ModuleFigures } from '../analysis/figures/module-figures';
import { reportOf } from '../analysis/figures/report';
import { placeModule } from '../analysis/layout/place';
import { LayoutHistory } from '../analysis/live/layout-history';
import { Workspace } from '../analysis/live/workspace';
import { type Executor, inPlace } from '../analysis/threads/executor';
import { chooseTop } from '../analysis/top';
import { Budget } from '../engine/budget';
import { pairObjects } from '../engine/layout/incremental/pairing';
import type { Guide } from '../engine/layout/incremental/replace';
import type { Task } from '../engine/layout/tasks';
import { NONE } from '../engine/netlist/circuit';
import { inScratchFolderAsync } from './circuits';
import { type Edit, logicEdits } from './edits';
import { designNamed } from './rtl-designs';
import { mean, type Measurement, median, type Suite } from './suite';
import { copyOf } from './workspaces';

const EDITS = 6;

/** In milliseconds of processor time, with and without the estimates that follow any placement. */
interface Times {
  readonly whole: number;
  readonly placing: number;
}

interface Trial {
  readonly cold: Times;
  readonly incremental: Times;
  readonly annealing: Times;
  /** Half-perimeters. */
  readonly lengths: { readonly cold: number; readonly first: number; readonly refined: number };
  readonly cells: number;
  readonly rowHeight: number;
  /** For each paired cell, in µm. */
  readonly firstMoves: readonly number[];
  readonly refinedMoves: readonly number[];
}

function processorTime(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

async function timed<Result>(
  work: (executor: Executor) => Promise<Result>,
): Promise<[Result, Times]> {
  let estimating = 0;
  const run: Executor['run'] = async (job) => {
    const start = processorTime();
    const output = await inPlace.run(job);
    if ((job.input as Task).name === 'estimate') estimating += processorTime() - start;
    return output;
  };
  const start = processorTime();
  const result = await work({ run });
  const whole = processorTime() - start;
  return [result, { whole, placing: whole - estimating }];
}

function movesBetween(earlier: Guide, present: Guide): number[] {
  const [before, after] = [earlier, present].map(({ problem, marks }) => ({ ...problem, marks }));
  const partners = pairObjects(before, after, new Budget()).subarray(0, after.cellCount);
  const [from, to] = [earlier.placement, present.placement];
  return [...partners].flatMap((old, cell) =>
    old === NONE ? [] : Math.abs(to.x[cell] - from.x[old]) + Math.abs(to.y[cell] - from.y[old]),
  );
}

async function tryEdit(
  history: LayoutHistory,
  original: ModuleFigures,
  edited: ModuleFigures,
): Promise<Trial> {
  const { isIncremental } = await history.place(original, { executor: inPlace });
  if (isIncremental) throw new Error('Undoing an edit did not lead back to the first placement.');
  const earlier = history.guide!;
  const [first, incremental] = await timed((executor) => history.place(edited, { executor }));
  const firstMoves = movesBetween(earlier, history.guide!);
  const [refined, annealing] = await timed((executor) =>
    history.anneal(first, { executor }, async () => {}),
  );
  const [fresh, cold] = await timed((executor) => placeModule(edited, executor));
  return {
    cold,
    incremental,
    annealing,
    lengths: {
      cold: fresh.estimates.halfPerimeter,
      first: first.layout.estimates.halfPerimeter,
      refined: refined.layout.estimates.halfPerimeter,
    },
    cells: fresh.problem.cellCount,
    rowHeight: fresh.problem.core.rowHeight,
    firstMoves,
    refinedMoves: movesBetween(earlier, history.guide!),
  };
}

function withEdit(text: string, { line, column, before, after }: Edit): string {
  const lines = text.split('\n');
  const changed = lines[line].slice(0, column) + after + lines[line].slice(column + before.length);
  return lines.with(line, changed).join('\n');
}

async function measure(scratch: string): Promise<Measurement[]> {
  const design = designNamed('picorv32');
  if (design === undefined) return [];
  const { folder, topFile, top } = copyOf(design, scratch);
  const workspace = new Workspace();
  workspace.setFolders([folder]);
  const settle = (text: string): Promise<ModuleFigures> => {
    workspace.edit(topFile, text);
    const snapshot = workspace.snapshotOf(topFile);
    return figuresOf(snapshot, chooseTop(snapshot, top).definition, inPlace);
  };
  const text = readFileSync(topFile, 'utf8');
  const original = await settle(text);
  const history = new LayoutHistory();
  const trials: Trial[] = [];
  for (const edit of logicEdits(topFile, reportOf(original), EDITS)) {
    trials.push(await tryEdit(history, original, await settle(withEdit(text, edit))));
  }
  return [...timesOf(trials), ...lengthsOf(trials), ...movesOf(trials)];
}

function timesOf(trials: readonly Trial[]): Measurement[] {
  const lineOf = (
    name: string,
    kind: 'incremental' | 'annealing',
    part: keyof Times,
  ): Measurement => ({
    name: `picorv32, ${name}, median (${trials.length})`,
    unit: 'ms',
    measured: median(trials.map((trial) => trial[kind][part])),
    peerName: 'cold',
    peer: median(trials.map(({ cold }) => cold[part])),
  });
  return [
    { ...lineOf('placing an edit', 'incremental', 'placing'), target: 1 / 10 },
    lineOf('the same with its estimates', 'incremental', 'whole'),
    lineOf('refining it', 'annealing', 'placing'),
  ];
}

function lengthsOf(trials: readonly Trial[]): Measurement[] {
  const lengths = trials.map((trial) => trial.lengths);
  const ordered = lengths.toSorted(
    (one, other) => one.refined / one.cold - other.refined / other.cold,
  );
  const lineOf = (name: string, some: typeof lengths, kind: 'first' | 'refined'): Measurement => ({
    name: `wirelength ${name}`,
    unit: 'µm',
    measured: mean(some.map((each) => each[kind])),
    peerName: 'cold',
    peer: mean(some.map(({ cold }) => cold)),
  });
  return [
    lineOf('at once, mean', lengths, 'first'),
    { ...lineOf('once refined, mean', lengths, 'refined'), least: 0.97, target: 1.03 },
    lineOf('once refined, the least ratio', ordered.slice(0, 1), 'refined'),
    { ...lineOf('once refined, the greatest ratio', ordered.slice(-1), 'refined'), target: 1.03 },
  ];
}

function movesOf(trials: readonly Trial[]): Measurement[] {
  const meanOf = (valueOf: (trial: Trial) => number): number => mean(trials.map(valueOf));
  const paired = meanOf(({ firstMoves }) => firstMoves.length);
  const distance = { unit: 'µm', peerName: 'a row', peer: trials[0].rowHeight };
  return [
    {
      name: 'paired cells',
      unit: '',
      measured: paired,
      peerName: 'all',
      peer: meanOf(({ cells }) => cells),
    },
    {
      name: 'paired cells that stay put',
      unit: '',
      measured: meanOf(({ firstMoves }) => firstMoves.filter((move) => move < 1e-6).length),
      peerName: 'paired',
      peer: paired,
    },
    {
      name: 'mean move of paired cells, at once',
      measured: meanOf(({ firstMoves }) => mean(firstMoves)),
      ...distance,
    },
    {
      name: 'mean move of paired cells, once refined',
      measured: meanOf(({ refinedMoves }) => mean(refinedMoves)),
      ...distance,
    },
  ];
}

export const replacement: Suite = { name: 'replacement', run: () => inScratchFolderAsync(measure) };

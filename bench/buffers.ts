import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { placeCells } from '../analysis/layout/place';
import { inPlace } from '../analysis/threads/executor';
import { Budget } from '../engine/budget';
import { place } from '../engine/layout/place';
import type { Placement, PlacementProblem } from '../engine/layout/problem';
import { finishRows } from '../engine/layout/rows/tasks';
import { onThisThread } from '../engine/layout/tasks';
import type { Report } from '../protocol/report';
import { faultsOf, netsOf, wirelengthOf } from '../test/layout/checker';
import { knownOptimum } from '../test/layout/known-optimum';
import { readDef } from '../test/layout/read-def';
import { judge } from '../test/layout/written-layout';
import { generateSites, stretched } from './buffer-sites';
import { areCellsProvedEqual, libraryFlags } from './cell-proof';
import { SEEDS } from './checked-placement';
import { inScratchFolder } from './circuits';
import { cokernel, corpusFiles, corpusPath, outputOf } from './commands';
import { spreadBy, type Spreading } from './constant-forces';
import { figuresOfNetlist } from './pads';
import { geometricMean, type Measurement, type Suite, sum } from './suite';

const PAPER = 'Hu and Marek-Sadowska';
/** As many as the smallest circuit on which they make buffer sites. */
const GENERATED_CELLS = 6417;
/** A smaller circuit has too few bins. */
const FEWEST_CELLS = 800;

interface Placed {
  readonly problem: PlacementProblem;
  readonly placement: Placement;
}

/** Throws unless the written placement is legal, and the written netlist equals its source. */
function checkedBuffers(file: string, folder: string): Report {
  const [def, netlist] = ['placed.def', 'buffered.v'].map((name) => join(folder, name));
  const lef = corpusPath('cells', 'osu018_stdcells.lef');
  const flags = [...libraryFlags('osu018'), '--lef', lef, '--as-is', '--buffers', '--json'];
  const report = outputOf(cokernel('place', file, ...flags, '-o', def, '-o', netlist));
  const { faults } = judge(readDef(readFileSync(def, 'utf8'), readFileSync(lef, 'utf8')));
  if (!areCellsProvedEqual(file, netlist, 'osu018', netlist))
    faults.push('the netlist differs from its source');
  if (faults.length > 0) throw new Error(`place --buffers ${file}:\n${faults.join('\n')}`);
  return JSON.parse(report) as Report;
}

function insertionLines(files: readonly string[]): Measurement[] {
  const runs = files.map((file) => {
    const { layout, totals } = inScratchFolder((folder) => checkedBuffers(file, folder));
    return { name: basename(file, '.v'), ...layout!.buffers!, all: totals.cells };
  });
  const peerName = 'without buffers';
  const meanOf = (figure: (run: (typeof runs)[number]) => number): number =>
    geometricMean(runs.map(figure));
  return [
    ...runs.map(({ name, count, delay }) => ({
      name: `delay of ${name}, with ${count} buffers`,
      unit: 'ns',
      measured: delay!.after,
      peerName,
      peer: delay!.before,
      target: 1,
    })),
    {
      name: 'mean delay',
      unit: 'ns',
      measured: meanOf(({ delay }) => delay!.after),
      peerName,
      peer: meanOf(({ delay }) => delay!.before),
    },
    {
      name: 'mean area',
      unit: 'µm²',
      measured: meanOf(({ all }) => all.area),
      peerName,
      peer: meanOf(({ all, area }) => all.area - area),
    },
    {
      name: 'mobility violations of these, in legal rows',
      unit: 'cells',
      measured: sum(runs.map(({ mobilityViolations }) => mobilityViolations)),
      peerName: 'all cells',
      peer: sum(runs.map(({ all, count }) => all.count - count)),
    },
  ];
}

function siteLines(designs: readonly Placed[]): Measurement[] {
  const spread = designs.map(({ problem, placement }) => stretched(problem, placement));
  return [
    { mobility: 2, setting: "at the paper's limits" },
    { mobility: 8, setting: 'at limits four times as wide' },
  ].flatMap(({ mobility, setting }) => {
    const runs = spread.flatMap(({ problem, placement }) =>
      SEEDS.map((seed) => generateSites(problem, placement, seed, mobility)),
    );
    const line = (name: string, figure: 'removed' | 'violations', peer: number): Measurement => ({
      name: `${name}, ${setting}`,
      unit: '%',
      measured: (100 * sum(runs.map((run) => run[figure]))) / runs.length,
      peerName: PAPER,
      peer,
    });
    return [
      line('buffer mismatch removed', 'removed', 89.2),
      line('mobility violations', 'violations', 0.57),
    ];
  });
}

interface SpreadRun {
  readonly seconds: number;
  readonly wirelength: number;
  readonly isSpread: boolean;
}

/** The time is the processor's, for spreading alone. The wirelength is that of the finished rows. */
function spreadRun(spreading: Spreading, { problem, placement: start }: Placed): SpreadRun {
  const began = process.cpuUsage();
  const { placement, isSpread } = spreadBy(spreading, problem, start);
  const seconds = process.cpuUsage(began).user / 1e6;
  const options = { seed: 1, effort: 'fast', movesPads: false } as const;
  const legal = finishRows({ problem, placement, options }, new Budget());
  const [fault] = faultsOf(problem, legal);
  if (fault !== undefined) throw new Error(`with ${spreading.holding}, ${fault}`);
  return { seconds, isSpread, wirelength: wirelengthOf(netsOf(problem), legal) };
}

/** Each method keeps, for each design, the force that gives it the shortest wires. */
function spreadingLines(
  designs: readonly Placed[],
  setting: string,
  forces: readonly number[],
  mostTransformations: number,
): Measurement[] {
  const [ours, theirs] = (['fixed points', 'constant forces'] as const).map((holding) => {
    // The first run only warms the compiler up.
    spreadRun({ holding, force: forces[0], mostTransformations }, designs[0]);
    return designs.map((design) =>
      forces
        .map((force) => spreadRun({ holding, force, mostTransformations }, design))
        .reduce((best, run) => (run.wirelength < best.wirelength ? run : best)),
    );
  });
  const spreadCount = (runs: readonly SpreadRun[]): string =>
    `${runs.filter(({ isSpread }) => isSpread).length} of ${runs.length} spread`;
  const line = (
    name: string,
    unit: string,
    figure: 'seconds' | 'wirelength',
    claim: string,
  ): Measurement => ({
    name: `fixed points, ${setting}, ${spreadCount(ours)}: ${name} (claimed: ${claim})`,
    unit,
    measured: geometricMean(ours.map((run) => run[figure])),
    peerName: `constant forces, ${spreadCount(theirs)}`,
    peer: geometricMean(theirs.map((run) => run[figure])),
  });
  return [line('time', 's', 'seconds', '0.456×'), line('wirelength', 'µm', 'wirelength', 'equal')];
}

export const buffers: Suite = {
  name: 'buffers',
  async run() {
    const placed: Placed[] = [];
    for (const file of corpusFiles('placement', '.blif'))
      placed.push(await placeCells(await figuresOfNetlist(file), inPlace));
    const { problem } = knownOptimum({ cells: GENERATED_CELLS, utilization: 1, pads: 100 });
    const placement = await place(problem, { seed: 1, effort: 'fast' }, onThisThread);
    const large = placed.filter((each) => each.problem.cellCount >= FEWEST_CELLS);
    return [
      ...insertionLines(corpusFiles('placement', '.v')),
      ...siteLines([...large, { problem, placement }]),
      ...spreadingLines(placed, "the paper's force", [0.05], 30),
      ...spreadingLines(placed, 'the best force', [0.05, 0.01, 0.002, 0.0004], 100),
    ];
  },
};

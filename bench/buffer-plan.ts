import { figuresOf } from '../analysis/figures/module-figures';
import type { LayoutFigures } from '../analysis/layout/layout-figures';
import { placeModule } from '../analysis/layout/place';
import { placedReportOf } from '../analysis/layout/report';
import { openFiles, type RunFlags, topOfRun } from '../analysis/open-files';
import { inPlace } from '../analysis/threads/executor';
import { Budget } from '../engine/budget';
import { bufferDemandOf } from '../engine/layout/buffers/demand';
import {
  type BufferPlan,
  compareWithPlan,
  planBuffers,
} from '../engine/layout/buffers/demand-plan';
import { correlationOf } from '../engine/layout/estimates/correlation';
import { steinerForestOf } from '../engine/layout/estimates/steiner-forest';
import { corpusPath } from './commands';
import { buffersByLength } from './length-rule';
import { mean, type Measurement, median, type Suite, sum } from './suite';

/** Zhang and Sapatnekar's Table 1: Rent's rule, the tiles along a side, and a tile's planned buffers. */
const published = {
  alu4: { exponent: 0.628, coefficient: 4.38, tiles: 5, planned: 11 },
  apex4: { exponent: 0.657, coefficient: 4.23, tiles: 4, planned: 10 },
  clma: { exponent: 0.578, coefficient: 4.37, tiles: 12, planned: 14 },
  diffeq: { exponent: 0.46, coefficient: 4.07, tiles: 5, planned: 4 },
  ex5p: { exponent: 0.675, coefficient: 4.39, tiles: 4, planned: 8 },
  misex3: { exponent: 0.628, coefficient: 4.38, tiles: 5, planned: 7 },
  tseng: { exponent: 0.496, coefficient: 3.94, tiles: 4, planned: 3 },
};
const CELLS_PER_TILE = 64;
/** The paper's baseline has a buffer for each two cells. */
const BASELINE_PER_TILE = CELLS_PER_TILE / 2;
/** Of a netlist of 4-LUTs. */
const USUAL_FANOUT = 3.5;
const STANDARD_CELL_CIRCUITS = ['c7552', 's5378'];

/** The paper plans for all circuits in a range: a tenth of the exponent, and one of the coefficient. */
function rangeDemandOf(plan: Omit<BufferPlan, 'demand'>): Float64Array {
  const [highest, coefficient] = [Math.ceil(10 * plan.exponent) / 10, Math.ceil(plan.coefficient)];
  return Array.from({ length: 11 }, (_, step) =>
    bufferDemandOf({ ...plan, coefficient, exponent: highest - step / 100 }),
  ).reduce((most, demand) => most.map((count, tile) => Math.max(count, demand[tile])));
}

/** In tiles. The paper does not give a tile's size, so this is the length that gives its plans. */
function impliedCriticalLength(): number {
  return median(
    Object.values(published).map(({ tiles, planned, ...law }) => {
      const outline = { left: 0, bottom: 0, right: tiles, top: tiles };
      const tiling = { outline, columns: tiles, rows: tiles, tileWidth: 1, tileHeight: 1 };
      const cells = CELLS_PER_TILE * tiles ** 2;
      const input = { ...law, tiling, cells, fanout: USUAL_FANOUT, criticalLength: 1 };
      return mean([...rangeDemandOf(input)]) / planned;
    }),
  );
}

async function layoutOf(file: string, flags: RunFlags): Promise<LayoutFigures> {
  const snapshot = openFiles([corpusPath(file)], { asIs: true, ...flags });
  return placeModule(await figuresOf(snapshot, topOfRun(snapshot).definition, inPlace), inPlace);
}

type Trial = Record<
  'exponent' | 'byTile' | 'even' | 'baseline' | 'overflow' | 'correlation' | 'wire',
  number
>;

/** The paper's experiment: 4-LUTs, and a buffer wherever a gate would drive too much wire. */
async function trialOn(name: string, criticalTiles: number): Promise<Trial> {
  const { figures, problem, placement, estimates } = await layoutOf(`vtr/big20/${name}.blif`, {});
  const rent = figures.fittedRent;
  if ('reason' in rent) throw new Error(`${name} has no Rent exponent: ${rent.reason}.`);
  const { tiling } = planBuffers(problem, rent, 1);
  const criticalLength = (criticalTiles * (tiling.tileWidth + tiling.tileHeight)) / 2;
  const demand = rangeDemandOf(planBuffers(problem, rent, criticalLength));
  const forest = steinerForestOf(problem.graph, placement, new Budget());
  const buffers = buffersByLength(forest, criticalLength);
  const { inserted, usedShare, overflow } = compareWithPlan({ tiling, demand }, buffers);
  const usedOf = (perTile: number): number =>
    compareWithPlan({ tiling, demand: demand.map(() => perTile) }, buffers).usedShare;
  return {
    exponent: rent.exponent,
    byTile: 100 * usedShare,
    even: 100 * usedOf(mean([...demand])),
    baseline: 100 * usedOf(BASELINE_PER_TILE),
    overflow: overflow / demand.length,
    correlation: correlationOf(demand, inserted),
    wire: (sum(demand) * criticalLength) / estimates.steiner,
  };
}

async function paperExperiment(): Promise<Measurement[]> {
  const criticalTiles = impliedCriticalLength();
  console.log(`The paper's plans imply a critical length of ${criticalTiles.toFixed(1)} tiles.`);
  const [trials, exponents]: [Trial[], Measurement[]] = [[], []];
  for (const [name, { exponent: peer }] of Object.entries(published)) {
    const trial = await trialOn(name, criticalTiles);
    trials.push(trial);
    exponents.push({
      name: `Rent exponent, ${name}`,
      unit: '',
      measured: trial.exponent,
      peerName: 'published',
      peer,
    });
  }
  const line = (
    name: string,
    key: keyof Trial,
    unit: string,
    peer: number,
    peerName: string,
  ): Measurement => {
    const values = trials.map((trial) => trial[key]);
    const range = [Math.min(...values), Math.max(...values)].map((value) => value.toPrecision(2));
    return {
      name: `${name} (${range.join(' to ')}), mean`,
      unit,
      measured: mean(values),
      peer,
      peerName,
    };
  };
  return [
    ...exponents,
    line('planned buffers used, plan by tile', 'byTile', '%', 80, 'claimed: 70 to 90'),
    line('planned buffers used, even plan', 'even', '%', 80, 'claimed: 70 to 90'),
    line('planned buffers used, one for two cells', 'baseline', '%', 22, 'claimed: 7 to 38'),
    line('overflow for each tile, plan by tile', 'overflow', '', 0.08, 'claimed: at most'),
    line('correlation of planned and inserted', 'correlation', '', 1, 'the most possible'),
    line('planned wire over Steiner length', 'wire', '', 1, 'the same'),
  ];
}

/** What `place --buffers` reports, whose buffers are those that lower the delay. */
async function standardCells(name: string): Promise<Measurement[]> {
  const [library, lef] = ['lib', 'lef'].map((kind) =>
    corpusPath('cells', `osu018_stdcells.${kind}`),
  );
  const flags = { library: [library], layoutChoices: { lef, buffers: true } };
  const plan = placedReportOf(await layoutOf(`placement/${name}.blif`, flags)).layout!.bufferPlan!;
  if ('reason' in plan) throw new Error(`${name} has no plan: ${plan.reason}.`);
  const subject = `place --buffers, ${name}`;
  return [
    {
      name: `${subject}: buffers`,
      unit: '',
      measured: plan.inserted,
      peer: plan.planned,
      peerName: 'planned',
    },
    {
      name: `${subject}: planned buffers used`,
      unit: '%',
      measured: 100 * (plan.usedShare ?? NaN),
      peer: 80,
      peerName: 'claimed: 70 to 90',
    },
    {
      name: `${subject}: correlation`,
      unit: '',
      measured: plan.correlation ?? NaN,
      peer: 1,
      peerName: 'the most possible',
    },
  ];
}

export const bufferPlan: Suite = {
  name: 'buffer-plan',
  async run() {
    const lines = await paperExperiment();
    for (const name of STANDARD_CELL_CIRCUITS) lines.push(...(await standardCells(name)));
    return lines;
  },
};

import { basename } from 'node:path';
import { figuresOf } from '../analysis/figures/module-figures';
import { fit } from '../analysis/layout/fitting';
import { layoutProblemOf } from '../analysis/layout/problem';
import { openFiles, topOfRun } from '../analysis/open-files';
import { inPlace } from '../analysis/threads/executor';
import { DEFAULT_PAD_METHOD, type PadMethodName, place } from '../engine/layout/place';
import type { Placement, PlacementProblem } from '../engine/layout/problem';
import { onThisThread } from '../engine/layout/tasks';
import { faultsOf, netsOf, wirelengthOf } from '../test/layout/checker';
import { corpusFiles, corpusPath } from './commands';
import { geometricMean, type Measurement, type Suite } from './suite';

const SEEDS = [1, 2, 3];
const BASELINES = ['random', 'clockwise'] as const;
const METHODS = ['cone', 'proximity', 'ring'] as const;

/** The papers' wirelengths, as ratios. Prasitjutrakul gives only his own objective. */
const published: Partial<Record<string, string>> = {
  'cone random': '0.849×',
  'cone clockwise': '0.916×',
  'ring random': '0.92× to 0.94×',
};

/** The mean wirelength over the seeds. Without `movesPads`, the method decides as for a user. */
type Measure = (pads: PadMethodName, movesPads?: boolean) => Promise<number>;

/** In a square core that the cells fill. */
async function measureOn(file: string): Promise<Measure> {
  const layoutChoices = { lef: corpusPath('cells', 'osu018_stdcells.lef'), utilization: 1 };
  const library = [corpusPath('cells', 'osu018_stdcells.lib')];
  const snapshot = openFiles([file], { library, asIs: true, layoutChoices });
  const figures = await figuresOf(snapshot, topOfRun(snapshot).definition, inPlace);
  return async (pads, movesPads) => {
    let total = 0;
    for (const seed of SEEDS) {
      const options = { seed, effort: 'default', pads, movesPads } as const;
      const { posed, placement } = await fit(
        {
          pose: (core) => layoutProblemOf(figures, core),
          place: ({ problem }) => place(problem, options, onThisThread),
          describe: () => {
            throw new Error(`${file} finds no room`);
          },
        },
        snapshot.project.layout ?? {},
      );
      total += checkedLengthOf(posed.problem, placement, file);
    }
    return total / SEEDS.length;
  };
}

function checkedLengthOf(problem: PlacementProblem, placement: Placement, file: string): number {
  const [fault] = faultsOf(problem, placement);
  if (fault !== undefined) throw new Error(`${file}: ${fault}`);
  return wirelengthOf(netsOf(problem), placement);
}

export const pads: Suite = {
  name: 'pads',
  async run() {
    const files = corpusFiles('placement', '.blif');
    const measures = await Promise.all(files.map(measureOn));
    const lengthsOf = async (...run: Parameters<Measure>): Promise<number[]> => {
      const lengths = [];
      for (const measure of measures) lengths.push(await measure(...run));
      return lengths;
    };
    const baselines = {
      random: await lengthsOf('random'),
      clockwise: await lengthsOf('clockwise'),
    };
    const rows: Measurement[] = [];
    const compare = (method: PadMethodName, isMoving: boolean, lengths: number[]): void => {
      const name = `${method}, ${isMoving ? 'moving' : 'held still'}`;
      lengths.forEach((measured, index) => {
        const [circuit, peer] = [basename(files[index], '.blif'), baselines.random[index]];
        rows.push({ name: `${name}: ${circuit}`, unit: 'µm', measured, peerName: 'random', peer });
      });
      for (const baseline of BASELINES) {
        const claim = isMoving ? undefined : published[`${method} ${baseline}`];
        const isTarget = method === DEFAULT_PAD_METHOD && isMoving && baseline === 'random';
        rows.push({
          name: `${name}: geometric mean`,
          unit: 'µm',
          measured: geometricMean(lengths),
          peerName: claim === undefined ? baseline : `${baseline}; published ${claim}`,
          peer: geometricMean(baselines[baseline]),
          target: isTarget ? 0.9 : undefined,
        });
      }
    };
    compare('clockwise', false, baselines.clockwise);
    for (const method of METHODS) compare(method, false, await lengthsOf(method, false));
    for (const method of [...BASELINES, ...METHODS]) {
      compare(method, true, await lengthsOf(method, true));
    }
    return rows;
  },
};

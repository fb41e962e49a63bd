import { basename } from 'node:path';
import { figuresOf, type ModuleFigures } from '../analysis/figures/module-figures';
import { fit } from '../analysis/layout/fitting';
import { describeCell } from '../analysis/layout/origins';
import { layoutProblemOf } from '../analysis/layout/problem';
import { openFiles, topOfRun } from '../analysis/open-files';
import { inPlace } from '../analysis/threads/executor';
import { DEFAULT_PAD_METHOD, type PadMethodName, place } from '../engine/layout/place';
import { onThisThread } from '../engine/layout/tasks';
import type { LayoutChoices } from '../protocol/settings';
import { faultsOf, netsOf, wirelengthOf } from '../test/layout/checker';
import { corpusFiles, corpusPath } from './commands';
import { proximityAgainstAnnealing } from './pad-annealing';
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

/** On osu018. Unless there are other `choices`, in a square core that the cells fill. */
export function figuresOfNetlist(
  file: string,
  choices: LayoutChoices = { utilization: 1 },
  seed?: number,
): Promise<ModuleFigures> {
  const layoutChoices = { lef: corpusPath('cells', 'osu018_stdcells.lef'), ...choices };
  const library = [corpusPath('cells', 'osu018_stdcells.lib')];
  const snapshot = openFiles([file], { library, asIs: true, layoutChoices, seed });
  return figuresOf(snapshot, topOfRun(snapshot).definition, inPlace);
}

async function meanLengthOf(
  figures: ModuleFigures,
  pads: PadMethodName,
  movesPads: boolean,
): Promise<number> {
  let total = 0;
  for (const seed of SEEDS) {
    const options = { seed, effort: 'default', pads, movesPads } as const;
    const { posed, placement } = await fit(
      {
        pose: (core) => layoutProblemOf(figures, core),
        place: ({ problem }) => place(problem, options, onThisThread),
        describe: ({ netlist }, cell) => describeCell(figures, netlist, cell),
      },
      figures.project.layout ?? {},
    );
    const [fault] = faultsOf(posed.problem, placement);
    if (fault !== undefined) throw new Error(`with ${pads} pads, ${fault}`);
    total += wirelengthOf(netsOf(posed.problem), placement);
  }
  return total / SEEDS.length;
}

export const pads: Suite = {
  name: 'pads',
  async run() {
    const files = corpusFiles('placement', '.blif');
    const circuits = files.map((file) => basename(file, '.blif'));
    const netlists = await Promise.all(files.map((file) => figuresOfNetlist(file)));
    const lengthsOf = (method: PadMethodName, movesPads: boolean): Promise<number[]> =>
      Promise.all(netlists.map((figures) => meanLengthOf(figures, method, movesPads)));
    const baselines = {
      random: await lengthsOf('random', false),
      clockwise: await lengthsOf('clockwise', false),
    };
    const rows: Measurement[] = [];
    const compare = (method: PadMethodName, isMoving: boolean, lengths: number[]): void => {
      const name = `${method}, ${isMoving ? 'moving' : 'held still'}`;
      lengths.forEach((measured, index) => {
        const [circuit, peer] = [circuits[index], baselines.random[index]];
        rows.push({ name: `${name}: ${circuit}`, unit: 'µm', measured, peerName: 'random', peer });
      });
      for (const baseline of BASELINES) {
        if (lengths === baselines[baseline]) continue;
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
    const objectives = netlists.map((figures, index) =>
      proximityAgainstAnnealing(circuits[index], layoutProblemOf(figures).problem),
    );
    return [...rows, ...objectives];
  },
};

import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { readDef } from '../test/layout/read-def';
import { checkedPlacement } from './checked-placement';
import { inScratchFolder } from './circuits';
import { corpusFiles, corpusPath } from './commands';
import { geometricMean, type Measurement, type Suite } from './suite';

const SEEDS = [1, 2];
const UNITS = { wirelength: 'µm', delay: 'ns' };
const PAPER = 'square clusters; the paper: free ones are better, without figures';

type Figure = keyof typeof UNITS;
type Runs = readonly Record<Figure, number>[];

function runsOf(file: string, placer: string, folder: string): Runs {
  const [library, lef] = ['lib', 'lef'].map((kind) =>
    corpusPath('cells', `osu018_stdcells.${kind}`),
  );
  const def = join(folder, 'placed.def');
  const args = [file, '--as-is', '--lib', library, '--lef', lef, '-o', def, '--timing-driven'];
  return SEEDS.map((seed) => {
    const { wirelength, report } = checkedPlacement(
      [...args, '--placer', placer, '--seed', `${seed}`],
      () => readDef(readFileSync(def, 'utf8'), readFileSync(lef, 'utf8')),
    );
    return { wirelength, delay: report.layout?.delay ?? NaN };
  });
}

function lineOf(
  figure: Figure,
  name: string,
  ours: Runs,
  peerName: string,
  peer: Runs,
): Measurement {
  const meanOf = (runs: Runs): number => geometricMean(runs.map((run) => run[figure]));
  return { name, unit: UNITS[figure], measured: meanOf(ours), peerName, peer: meanOf(peer) };
}

export const clusters: Suite = {
  name: 'clusters',
  run() {
    const files = corpusFiles('placement', '.blif');
    const [free, square, quadratic] = inScratchFolder((folder) =>
      ['clusters', 'square-clusters', 'quadratic'].map((placer) =>
        files.map((file) => runsOf(file, placer, folder)),
      ),
    );
    return (['wirelength', 'delay'] as const).flatMap((figure) => [
      ...files.map((file, index) => {
        const name = `free clusters: ${figure} of ${basename(file, '.blif')}`;
        return lineOf(figure, name, free[index], 'square clusters', square[index]);
      }),
      lineOf(figure, `free clusters: mean ${figure}`, free.flat(), PAPER, square.flat()),
      lineOf(figure, `free clusters: mean ${figure}`, free.flat(), 'quadratic', quadratic.flat()),
      lineOf(
        figure,
        `square clusters: mean ${figure}`,
        square.flat(),
        'quadratic',
        quadratic.flat(),
      ),
    ]);
  },
};

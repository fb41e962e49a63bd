import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { bookshelfFiles } from '../test/layout/bookshelf-files';
import { knownOptimum } from '../test/layout/known-optimum';
import { readBookshelf } from '../test/layout/read-bookshelf';
import type { WrittenLayout } from '../test/layout/written-layout';
import { checkedPlacement, PLACER_FLAGS, type PlacerName, SEEDS } from './checked-placement';
import { inScratchFolder } from './circuits';
import { cokernel, peakMegabytesOf } from './commands';
import { type Measurement, median, type Suite } from './suite';

/** Each seed gives another netlist. The last stays in the folder, as `input.aux`. */
function placeGenerated(
  cells: number,
  placer: PlacerName,
  folder: string,
): { quality: Measurement; seconds: number } {
  const runs = SEEDS.map((seed) => {
    const { problem, optimum } = knownOptimum({ cells, seed });
    for (const [name, text] of Object.entries(bookshelfFiles('input', problem)))
      writeFileSync(join(folder, name), text);
    const output = join(folder, 'placed.aux');
    const read = (): WrittenLayout => {
      const layout = readBookshelf(output);
      if (layout.cells.length === cells && layout.nets.length === problem.graph.netCount)
        return layout;
      throw new Error(`${output} lacks cells or nets.`);
    };
    const args = [join(folder, 'input.aux'), '-o', output, '--seed', `${seed}`];
    return { optimum, ...checkedPlacement([...args, ...PLACER_FLAGS[placer]], read) };
  });
  runs.sort((one, other) => one.wirelength / one.optimum - other.wirelength / other.optimum);
  const middle = runs[Math.floor(runs.length / 2)];
  return {
    quality: {
      name: `${placer}: wirelength of ${cells.toLocaleString('en')} cells`,
      unit: '',
      measured: middle.wirelength,
      peerName: 'the optimum',
      peer: middle.optimum,
    },
    seconds: median(runs.map(({ seconds }) => seconds)),
  };
}

/** Places netlists of so many cells with each placer, and of ten times as many with the default. */
export const againstOptimum = (cells: number): Measurement[] =>
  inScratchFolder((folder) => {
    const others = (['annealing', 'min-cut'] as const).map(
      (placer) => placeGenerated(cells, placer, folder).quality,
    );
    const [small, large] = [cells, 10 * cells].map((count) =>
      placeGenerated(count, 'default', folder),
    );
    const lastInput = join(folder, 'input.aux');
    const [few, many] = [cells, 10 * cells].map((count) => `${count.toLocaleString('en')} cells`);
    return [
      { ...small.quality, target: 1.35 },
      ...others,
      large.quality,
      {
        name: `default: time of ${many}`,
        unit: 's',
        measured: large.seconds,
        peerName: few,
        peer: small.seconds,
        target: 15,
      },
      {
        name: `default: peak memory for ${many}`,
        unit: 'MB',
        measured: peakMegabytesOf(cokernel('place', lastInput, '-o', join(folder, 'placed.aux'))),
        peerName: 'the limit',
        peer: 1024,
        target: 1,
      },
    ];
  });

export const placementScale: Suite = { name: 'placement-scale', run: () => againstOptimum(10_000) };

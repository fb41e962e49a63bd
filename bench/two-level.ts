import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { inScratchFolder } from './circuits';
import { cokernel, corpusPath, outputOf } from './commands';
import { geometricMean, type Measurement, type Suite } from './suite';

interface Size {
  readonly cubes: number;
  readonly literals: number;
}

/** What Berkeley's Espresso makes of each PLA of the corpus. */
export function plaBaselines(): ({ file: string } & Size)[] {
  const [headings, ...rows] = readFileSync(corpusPath('baselines', 'pla.tsv'), 'utf8')
    .trim()
    .split('\n')
    .map((line) => line.split('\t'));
  return rows.map((cells) => {
    const figure = (name: string): number => Number(cells[headings.indexOf(`espresso_${name}`)]);
    const literals = figure('input_literals') + figure('output_literals');
    return { file: cells[0], cubes: figure('cubes'), literals };
  });
}

/** Counted in the written file. */
function minimized(file: string, output: string): Size {
  outputOf(cokernel('optimize', corpusPath(file), '-o', output));
  const rows = [...readFileSync(output, 'utf8').matchAll(/^([01-]+) ([01]+)$/gm)];
  const marks = rows.map(
    ([, inputs, outputs]) => inputs.replaceAll('-', '') + outputs.replaceAll('0', ''),
  );
  return { cubes: rows.length, literals: marks.join('').length };
}

function measure(folder: string): Measurement[] {
  const peers = plaBaselines();
  const ours = peers.map(({ file }) => minimized(file, join(folder, 'minimized.pla')));
  const line = (name: string, measured: number, peer: number): Measurement => ({
    name,
    unit: '',
    measured,
    peerName: 'espresso',
    peer,
  });
  const mean = (key: keyof Size): Measurement =>
    line(
      `${key}, ${peers.length} PLAs`,
      geometricMean(ours.map((size) => size[key])),
      geometricMean(peers.map((size) => size[key])),
    );
  const differing = peers.flatMap(({ file, cubes }, index) =>
    ours[index].cubes === cubes ? [] : [line(`cubes, ${file}`, ours[index].cubes, cubes)],
  );
  return [{ ...mean('cubes'), target: 1.01 }, mean('literals'), ...differing];
}

export const twoLevel: Suite = { name: 'two-level', run: () => inScratchFolder(measure) };

import { powerIn } from '../analysis/figures/figures';
import { figuresByLine, type LineFigures } from '../analysis/figures/lines';
import type { ModuleFigures } from '../analysis/figures/module-figures';
import { formatTally } from '../analysis/figures/tally-text';
import { nameOfFile } from '../analysis/files';
import { formatPower } from '../analysis/power/wording';
import type { Project } from '../analysis/project';
import { table } from '../analysis/text-table';
import { cellNoun, formatDelay, formatNumber } from '../analysis/wording';
import { languageOf } from '../language/languages';
import type { SourceFile } from '../language/source';
import { powerHeadings, type PowerScale } from '../protocol/power';

/** The files that hold the top module's statements, each line after its figures. */
export function annotate(figures: ModuleFigures): string[] {
  const { definition, statements } = figures.module;
  const files = new Set([definition.span.file, ...statements.map(({ span }) => span.file)]);
  return [...files].flatMap((file) => [...annotateFile(figures, file), '']);
}

function annotateFile(figures: ModuleFigures, file: SourceFile): string[] {
  const byLine = new Map(figuresByLine(figures, file).map((each) => [each.line, each]));
  const texts = file.lineStarts.map((start, index) =>
    file.text.slice(start, file.endOfLine(index + 1)),
  );
  if (texts.at(-1) === '') texts.pop();
  if (languageOf(file.path)?.isBinary?.(file.text)) texts.length = Math.max(1, ...byLine.keys());
  const { library } = figures.project;
  const power = powerIn(figures);
  const size = library.target ? 'resources' : `${cellNoun(library)}s`;
  const ofPower = power ? [powerHeadings[power.kind].toLowerCase()] : [];
  const rows = [
    [size, 'area', ...ofPower, 'arrival', 'literals', 'line'],
    ...texts.map((_, index) => [
      ...columnsOf(byLine.get(index + 1), library, power),
      String(index + 1),
    ]),
  ];
  // A LUT's area is its count.
  const shown = library.lutInputs === undefined ? rows : rows.map((row) => row.toSpliced(1, 1));
  const margins = table('r'.repeat(shown[0].length), shown);
  const lines = [nameOfFile(file.path), ...texts];
  return margins.map((margin, index) => `${margin} | ${lines[index]}`.trimEnd());
}

function columnsOf(
  figures: LineFigures | undefined,
  library: Project['library'],
  power: PowerScale | undefined,
): string[] {
  if (figures === undefined) return Array<string>(power ? 5 : 4).fill('');
  const { cells, repeats, arrival, literals } = figures;
  const factored = literals.factored < literals.written ? ` → ${literals.factored}` : '';
  return [
    library.target && !cells.isEmpty
      ? formatTally(cells, library, repeats)
      : formatNumber(cells.count) + (repeats > 1 ? ` (×${repeats})` : ''),
    cells.count === 0 ? '' : formatNumber(cells.area),
    ...(power ? [cells.count === 0 ? '' : formatPower(cells.power, power)] : []),
    arrival === null ? '' : formatDelay(arrival, library.units.delay),
    literals.written === 0 ? '' : `${literals.written}${factored}`,
  ];
}

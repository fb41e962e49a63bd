import { NONE } from '../../engine/netlist/circuit';
import { languageOf } from '../../language/languages';
import { lineOf, type SourceFile } from '../../language/source';
import { type ViewName, viewNames } from '../../protocol/views/messages';
import type { PageData, PageFile } from '../../protocol/views/page';
import { UserError } from '../errors';
import { powerIn } from '../figures/figures';
import type { ModuleFigures } from '../figures/module-figures';
import { notesOn } from '../figures/report';
import { formatSize } from '../figures/tally-text';
import { formatTotalPower } from '../power/wording';
import { pathInProject } from '../project';
import { hierarchyOf } from '../snapshot';
import { count, formatDelay, formatLiterals } from '../wording';
import { viewMakers } from './makers';
import { SourceTable } from './source-table';
import type { ViewSubject } from './subject';

/** Every view of a module, with the source that they lead back to. */
export async function pageDataOf(subject: ViewSubject): Promise<PageData> {
  const figures = await subject.figures();
  const views: Partial<Record<ViewName, unknown>> = {};
  for (const name of viewNames) views[name] = await viewMakers[name](subject).catch(noticeOf);
  return {
    module: subject.definition.name,
    line: lineOf(subject.definition.nameSpan),
    summary: [...summaryOf(figures), ...(await routingSummaryOf(subject))],
    notes: notesOn(figures),
    files: filesOf(figures),
    views: views as PageData['views'],
  };
}

function noticeOf(error: unknown): string {
  if (!(error instanceof UserError)) throw error;
  return `There is nothing to draw: ${error.message}.`;
}

/** The placement view tells why there is no layout, if there is none. */
async function routingSummaryOf({ snapshot, layout }: ViewSubject): Promise<string[]> {
  const { fabric, layout: settings } = snapshot.project;
  const placed = (fabric ?? settings?.route) && (await layout().catch(noticeOf));
  return typeof placed === 'object' ? [placed.summary] : [];
}

function summaryOf(figures: ModuleFigures): string[] {
  const { cells, delay, literals, registers, latches } = figures;
  const { library } = figures.project;
  const power = powerIn(figures);
  return [
    formatSize(cells, library),
    ...(library.target ? [] : [count(registers + latches, 'register')]),
    `delay ${formatDelay(delay, library.units.delay)}`,
    ...(power ? [formatTotalPower(power)] : []),
    formatLiterals(literals),
    `${library.target ? 'target' : 'library'} ${library.name}`,
  ];
}

function filesOf(figures: ModuleFigures): PageFile[] {
  const sources = [figures.module, ...hierarchyOf(figures.module)].flatMap(
    ({ definition, statements }) => [definition, ...statements].map(({ span }) => span.file),
  );
  const cells = cellsByLine(figures);
  const byName = new Map(
    [...new Set(sources)].map((source) => [pathInProject(figures.project, source.path), source]),
  );
  return [...byName].map(([name, source]) => ({
    name,
    lines: linesOf(source),
    cells: cells.get(name) ?? {},
  }));
}

function linesOf(file: SourceFile): string[] {
  if (languageOf(file.path)?.isBinary?.(file.text)) return ['This file is not text.'];
  return file.lineStarts.map((start, index) => file.text.slice(start, file.endOfLine(index + 1)));
}

/** A cell, or on an FPGA a LUT, counts at its statement, and at each instance that the statement is in. */
function cellsByLine({
  module,
  costs,
  project,
}: ModuleFigures): Map<string, Record<number, number>> {
  const table = new SourceTable(module, costs.mapping.lowering.flat, project);
  const byFile = new Map<string, Record<number, number>>();
  const charge = (payer: number, amount: number): void => {
    for (let index = table.ofNode(payer); index !== NONE; index = table.statements[index].parent) {
      const { file, line } = table.statements[index];
      const cells = byFile.get(file) ?? {};
      cells[line] = (cells[line] ?? 0) + amount;
      byFile.set(file, cells);
    }
  };
  const { mapped, library } = costs.mapping;
  costs.payers.forEach((payer, cell) =>
    charge(payer, library.cells[mapped.types[cell]].lutCount ?? 1),
  );
  for (const { node, uses } of costs.parts) if (uses.luts) charge(node, uses.luts);
  return byFile;
}

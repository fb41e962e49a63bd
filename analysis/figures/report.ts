import type { Target } from '../../engine/fpga/target';
import type { Library } from '../../engine/library/library';
import { version } from '../../package.json';
import type { Cost, Report, StatementReport, Totals } from '../../protocol/report';
import { memoryReportsOf } from '../memories/report';
import { placesIn } from '../project';
import { targetReportOf } from '../targets';
import { frequencyOf } from '../timing/frequency';
import { timingReportOf } from '../timing/report';
import { count, headerText } from '../wording';
import { type Tally, tidyNumber } from './costs';
import { type Figures, powerIn } from './figures';
import { isTooLarge, targetNotes, unitsIn } from './fit';
import { isSettled } from './module-figures';

/** The wire that each of a module's statements pays for, and that none does. */
interface Wires {
  readonly byStatement: Float64Array;
  readonly unclaimed: number;
}

export function reportOf(figures: Figures, wires?: Wires, routed?: Wires): Report {
  const { module, project, power, rent, parameters, instance } = figures;
  const configuration = project.configuration?.name;
  const { library } = project;
  const notes = notesOn(figures);
  const frequency = frequencyOf(figures);
  return {
    schema: 1,
    version,
    top: module.definition.name,
    ...(configuration !== undefined && { configuration }),
    ...(Object.keys(parameters).length > 0 && { parameters }),
    ...(instance !== undefined && { instance }),
    partial: figures.partial,
    settings: { library: library.name, effort: project.effort, goal: project.goal },
    units: library.units,
    ...(library.target && { target: fitOf(library.target, figures) }),
    totals: totalsOf(figures, typeof frequency === 'number' ? frequency : null),
    ...(isSettled(figures) && { timing: timingReportOf(figures) }),
    reasons: {
      ...('reason' in power && { power: power.reason }),
      ...('reason' in rent && { rent: rent.reason }),
      ...(typeof frequency === 'object' && { frequency: frequency.reason }),
    },
    statements: statementsOf(figures, wires, routed),
    own: costOf(figures.own, figures),
    instances: figures.instances.map(({ path, netlist, cells, own }) => ({
      path,
      module: netlist.name,
      ...costOf(cells, figures),
      own: costOf(own, figures),
    })),
    memories: memoryReportsOf(figures),
    ...(notes.length > 0 && { notes }),
  };
}

const costOf = ({ count, area, power, resources }: Tally, figures: Figures): Cost => ({
  cells: count,
  area,
  ...(powerIn(figures) && { power }),
  ...(figures.project.library.target && { resources }),
});

function fitOf(target: Target, figures: Figures): Report['target'] {
  const { resources, partial } = figures;
  const isOver = resources !== undefined && isTooLarge(figures, resources, target);
  const isKnown = isOver || (target.device !== undefined && resources !== undefined && !partial);
  return { ...targetReportOf(target), fits: isKnown ? !isOver : null, units: unitsIn(figures) };
}

function totalsOf(figures: Figures, frequency: number | null): Totals {
  const { module, project, registers, latches, literals, aig, delay, rent } = figures;
  const bitsOtherThan = (direction: string): number =>
    module.netlist.ports
      .filter((port) => port.direction !== direction)
      .reduce((sum, port) => sum + port.bits.length, 0);
  const { count, area, byType } = figures.cells;
  const k = project.library.lutInputs;
  return {
    inputs: bitsOtherThan('output'),
    outputs: bitsOtherThan('input'),
    registers,
    latches,
    literals,
    aig: { nodes: aig.nodes, levels: aig.levels },
    cells: { count, area, byType },
    delay,
    luts: k === undefined ? null : { k, count, depth: project.library.target ? null : delay },
    resources: figures.resources ?? null,
    ...(project.library.target && { hardBlocks: figures.cells.byPrimitive }),
    frequency,
    power: powerIn(figures) ?? null,
    rent: 'reason' in rent ? null : rent,
    wirelength: null,
  };
}

/** In the order of the text. Cells that no statement caused stand at the module's name. */
function statementsOf(figures: Figures, wires?: Wires, routed?: Wires): StatementReport[] {
  const { module, project, unclaimed, statements } = figures;
  const placeOf = placesIn(project);
  const lengthsOf = (paid: (each: Wires) => number): Partial<StatementReport> => ({
    ...(wires && { wirelength: tidyNumber(paid(wires)) }),
    ...(routed && { routedLength: tidyNumber(paid(routed)) }),
  });
  const rows = statements.map(
    ({ statement, literals, cells, arrival, slack }, index): StatementReport => {
      const { span, targets, kind } = statement;
      const header = kind === 'condition' && { header: headerText(span) };
      const times = { arrival, ...(slack < Infinity && { slack: tidyNumber(slack) }) };
      const wire = lengthsOf(({ byStatement }) => byStatement[index]);
      return {
        ...placeOf(span),
        targets,
        ...header,
        literals,
        ...costOf(cells, figures),
        ...times,
        ...wire,
      };
    },
  );
  const home = placeOf(module.definition.nameSpan);
  if (!unclaimed.isEmpty || wires?.unclaimed) {
    const wire = lengthsOf((each) => each.unclaimed);
    const literals = { written: 0, factored: 0 };
    const cost = costOf(unclaimed, figures);
    rows.push({ ...home, targets: [], literals, ...cost, arrival: null, ...wire });
  }
  const files = [...new Set([home.file, ...rows.map(({ file }) => file)])];
  return rows.sort(
    (first, second) =>
      files.indexOf(first.file) - files.indexOf(second.file) ||
      first.line - second.line ||
      first.column - second.column,
  );
}

/** What the figures leave out. */
export function notesOn(figures: Figures): string[] {
  const { project, partial, blackBoxes, passedRegisters, passedThreeStates = 0 } = figures;
  return [
    partial && 'The figures are partial: some of the text has an error, or is a black box.',
    blackBoxes > 0 && `The figures leave out ${count(blackBoxes, 'black box', 'black boxes')}.`,
    ...memoryReportsOf(figures)
      .filter(({ builtAs }) => builtAs === 'block')
      .map(
        ({ path, words, width }) =>
          `The memory '${path}' is a black box of ${count(words * width, 'bit')}.`,
      ),
    project.library.lutInputs !== undefined &&
      project.library.target === undefined &&
      'The LUTs and levels are logic only: no carry chains, block RAM or routing. Registers are counted apart.',
    ...(project.library.target ? targetNotes(project.library.target) : []),
    ...passThroughNotes(passedRegisters, passedThreeStates, project.library),
  ].filter((note) => typeof note === 'string');
}

export function passThroughNotes(
  registers: number,
  threeStates: number,
  library: Library,
): string[] {
  if (library.lutInputs !== undefined) return [];
  const lacking = (cells: string): string =>
    `The library '${library.name}' has no ${cells}, so the cells and area leave out`;
  return [
    registers > 0 &&
      `${lacking('registers')} ${count(registers, 'register bit')}, passed through by name.`,
    threeStates > 0 &&
      `${lacking('three-state cell')} ${count(threeStates, 'three-state driver')}.`,
  ].filter((note) => typeof note === 'string');
}

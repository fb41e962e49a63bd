import type { MappedCircuit } from '../../engine/mapping/mapped-circuit';
import { NONE } from '../../engine/netlist/circuit';
import type { Library } from '../../engine/library/library';
import { becomesBlock } from '../../engine/netlist/memories';
import { version } from '../../package.json';
import type { Cost, MemoryReport, Report, StatementReport, Totals } from '../../protocol/report';
import { placesIn } from '../project';
import { timingReportOf } from '../timing/report';
import { count, headerText } from '../wording';
import { type Tally, tidyNumber } from './costs';
import type { ModuleFigures } from './module-figures';

export function reportOf(figures: ModuleFigures): Report {
  const { module, project, costs, rent, parameters, instance } = figures;
  const configuration = project.configuration?.name;
  const { library } = project;
  const { flat } = costs.mapping.lowering;
  const notes = notesOn(figures);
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
    totals: totalsOf(figures),
    timing: timingReportOf(figures),
    reasons: 'reason' in rent ? { rent: rent.reason } : {},
    statements: statementsOf(figures),
    own: costOf(costs.ownByInstance[0]),
    instances: flat.instances.slice(1).map(({ prefix, module }, index) => ({
      path: prefix.slice(0, -1),
      module: module.name,
      ...costOf(costs.byInstance[index + 1]),
      own: costOf(costs.ownByInstance[index + 1]),
    })),
    memories: memoriesOf(figures),
    ...(notes.length > 0 && { notes }),
  };
}

const costOf = ({ count, area }: Tally): Cost => ({ cells: count, area });

function totalsOf({
  module,
  project,
  synthesis,
  costs,
  literals,
  delay,
  rent,
}: ModuleFigures): Totals {
  const bitsOtherThan = (direction: string): number =>
    module.netlist.ports
      .filter((port) => port.direction !== direction)
      .reduce((sum, port) => sum + port.bits.length, 0);
  const { registers } = synthesis.mapped.boundary;
  const latches = registers.filter(({ kind }) => kind === 'latch').length;
  const { count, area, byType } = costs.total;
  const k = project.library.lutInputs;
  return {
    inputs: bitsOtherThan('output'),
    outputs: bitsOtherThan('input'),
    registers: registers.length - latches,
    latches,
    literals,
    aig: { nodes: synthesis.aig.nodes, levels: synthesis.aig.levels },
    cells: { count, area, byType },
    delay,
    luts: k === undefined ? null : { k, count, depth: delay },
    power: null,
    rent: 'reason' in rent ? null : rent,
    wirelength: null,
  };
}

/** In the order of the text. Cells that no statement caused stand at the module's name. */
function statementsOf({ module, project, costs, statements }: ModuleFigures): StatementReport[] {
  const placeOf = placesIn(project);
  const rows = statements.map(({ statement, literals, cells, arrival, slack }): StatementReport => {
    const { span, targets, kind } = statement;
    const header = kind === 'condition' && { header: headerText(span) };
    const times = { arrival, ...(slack < Infinity && { slack: tidyNumber(slack) }) };
    return { ...placeOf(span), targets, ...header, literals, ...costOf(cells), ...times };
  });
  const home = placeOf(module.definition.nameSpan);
  const { count, area } = costs.unclaimed;
  if (count > 0) {
    const literals = { written: 0, factored: 0 };
    rows.push({ ...home, targets: [], literals, cells: count, area, arrival: null });
  }
  const files = [...new Set([home.file, ...rows.map(({ file }) => file)])];
  return rows.sort(
    (first, second) =>
      files.indexOf(first.file) - files.indexOf(second.file) ||
      first.line - second.line ||
      first.column - second.column,
  );
}

function memoriesOf({ costs, project }: ModuleFigures): MemoryReport[] {
  return costs.mapping.lowering.flat.instances.flatMap(({ prefix, module }) =>
    module.nodes
      .filter((node) => node.kind === 'memory')
      .map((memory) => ({
        path: prefix + memory.name,
        words: memory.words,
        width: memory.width,
        readPorts: memory.outputs.length,
        writePorts: memory.invertedClocks.length,
        builtAs: becomesBlock(memory, project.memories ?? 'registers') ? 'block' : 'registers',
      })),
  );
}

/** What the figures leave out. */
export function notesOn(figures: ModuleFigures): string[] {
  const { synthesis, project, partial } = figures;
  const { mapped } = synthesis;
  const { boxes } = mapped.boundary;
  return [
    partial && 'The figures are partial: some of the text has an error, or is a black box.',
    boxes.length > 0 && `The figures leave out ${count(boxes.length, 'black box', 'black boxes')}.`,
    ...memoriesOf(figures)
      .filter(({ builtAs }) => builtAs === 'block')
      .map(
        ({ path, words, width }) =>
          `The memory '${path}' is a black box of ${count(words * width, 'bit')}.`,
      ),
    project.library.lutInputs !== undefined &&
      'The LUTs and levels are logic only: no carry chains, block RAM or routing. Registers are counted apart.',
    passThroughNote(mapped, project.library),
  ].filter((note) => typeof note === 'string');
}

export function passThroughNote(mapped: MappedCircuit, library: Library): string | undefined {
  const passed = mapped.registerCells.filter((cell) => cell === NONE).length;
  if (passed === 0 || library.lutInputs !== undefined) return undefined;
  const bits = count(passed, 'register bit');
  return `The library '${library.name}' has no registers, so the cells and area leave out ${bits}, passed through by name.`;
}

import type { MappedCircuit } from '../../engine/mapping/mapped-circuit';
import { NONE } from '../../engine/netlist/circuit';
import type { FlatModule } from '../../engine/netlist/flatten';
import type { Library } from '../../engine/library/library';
import { version } from '../../package.json';
import type { MemoryReport, Report, StatementReport, Totals } from '../../protocol/report';
import { placesIn } from '../project';
import { count } from '../wording';
import type { ModuleFigures } from './module-figures';

export function reportOf(figures: ModuleFigures): Report {
  const { module, project, costs, rent } = figures;
  const { library } = project;
  const { flat } = costs.mapping.lowering;
  const notes = notesOn(figures);
  return {
    schema: 1,
    version,
    top: module.definition.name,
    partial: figures.partial,
    settings: { library: library.name, effort: 'default', goal: 'area' },
    units: library.units,
    totals: totalsOf(figures),
    reasons: 'reason' in rent ? { rent: rent.reason } : {},
    statements: statementsOf(figures),
    instances: flat.instances.slice(1).map(({ prefix, module }, index) => {
      const { count, area } = costs.byInstance[index + 1];
      return { path: prefix.slice(0, -1), module: module.name, cells: count, area };
    }),
    memories: memoriesOf(flat),
    ...(notes.length > 0 && { notes }),
  };
}

function totalsOf({ module, synthesis, costs, literals, delay, rent }: ModuleFigures): Totals {
  const bitsOtherThan = (direction: string): number =>
    module.netlist.ports
      .filter((port) => port.direction !== direction)
      .reduce((sum, port) => sum + port.bits.length, 0);
  const { registers } = synthesis.mapped.boundary;
  const latches = registers.filter(({ kind }) => kind === 'latch').length;
  const { count, area, byType } = costs.total;
  return {
    inputs: bitsOtherThan('output'),
    outputs: bitsOtherThan('input'),
    registers: registers.length - latches,
    latches,
    literals,
    aig: { nodes: synthesis.aig.nodes, levels: synthesis.aig.levels },
    cells: { count, area, byType },
    delay,
    luts: null,
    power: null,
    rent: 'reason' in rent ? null : rent,
    wirelength: null,
  };
}

/** In the order of the text. Cells that no statement caused stand at the module's name. */
function statementsOf({ module, project, costs, statements }: ModuleFigures): StatementReport[] {
  const placeOf = placesIn(project);
  const rows = statements.map(({ statement, literals, cells, arrival }): StatementReport => {
    const { span, targets } = statement;
    return { ...placeOf(span), targets, literals, cells: cells.count, area: cells.area, arrival };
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

function memoriesOf({ instances }: FlatModule): MemoryReport[] {
  return instances.flatMap(({ prefix, module }) =>
    module.nodes
      .filter((node) => node.kind === 'memory')
      .map(({ name, words, width, outputs, invertedClocks }) => ({
        path: prefix + name,
        words,
        width,
        readPorts: outputs.length,
        writePorts: invertedClocks.length,
      })),
  );
}

/** What the figures leave out. */
export function notesOn({ synthesis, project, partial }: ModuleFigures): string[] {
  const { mapped } = synthesis;
  const { boxes } = mapped.boundary;
  return [
    partial && 'The figures are partial: some of the text has an error, or uses an unknown module.',
    boxes.length > 0 && `The figures leave out ${count(boxes.length, 'black box', 'black boxes')}.`,
    passThroughNote(mapped, project.library),
  ].filter((note) => typeof note === 'string');
}

export function passThroughNote(mapped: MappedCircuit, library: Library): string | undefined {
  const passed = mapped.registerCells.filter((cell) => cell === NONE).length;
  if (passed === 0) return undefined;
  const bits = count(passed, 'register bit');
  return `The library '${library.name}' has no registers, so the cells and area leave out ${bits}, passed through by name.`;
}

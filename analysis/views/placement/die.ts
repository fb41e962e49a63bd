import { useOf } from '../../../engine/layout/estimates/congestion';
import { outlineOf } from '../../../engine/layout/problem';
import { NONE } from '../../../engine/netlist/circuit';
import { nameOfBit } from '../../../engine/netlist/netlist';
import type { Die, Shape } from '../../../protocol/views/placement';
import type { LayoutFigures } from '../../layout/layout-figures';
import { chargeObjects } from '../../layout/wire-costs';
import type { ModulePlacement } from '../../live/module-placement';
import { pause } from '../../threads/executor';
import { count } from '../../wording';
import { SourceTable } from '../source-table';
import { once } from '../subject';
import { dieTimingOf } from './die-timing';
import { drawnMapOf, frameOf, netsOf, round, sizeText } from './frame';

/** A pad has no size of its own. It is drawn as a square of at most this many row heights. */
const PAD_SIDE = 0.4;

/** Makes the slow parts of `dieOf` one at a time, so that an edit need not wait for all. */
export async function prepareDie(layout: LayoutFigures, signal: AbortSignal): Promise<void> {
  for (const make of [sourcesOf, timingOf]) {
    make(layout);
    await pause(signal);
  }
}

/** The placed cells, without what the later steps add. */
export function dieOf({ layout, summary }: ModulePlacement): Die {
  const { figures, problem, placement, estimates } = layout;
  const { left, bottom, right, top } = outlineOf(problem.core);
  const core = { width: round(right - left), height: round(top - bottom), rows: problem.core.rows };
  const { xOf, yOf } = frameOf(problem.core);
  return {
    module: figures.module.definition.name,
    title: 'cells',
    totals: [summary, `core ${sizeText(core)}`, count(problem.cellCount, 'cell')],
    core,
    cellCount: problem.cellCount,
    x: Array.from(placement.x, xOf),
    y: Array.from(placement.y, yOf),
    ...shapesOf(layout),
    ...sourcesOf(layout),
    ...netsOf(problem.graph),
    timing: timingOf(layout),
    congestion: drawnMapOf(estimates.congestion, (tile) => useOf(estimates.congestion, tile)),
    clusters: layout.clusters && Array.from(layout.clusters.subarray(0, problem.cellCount)),
  };
}

const timingOf = once(dieTimingOf);

type Sources = Pick<Die, 'statementOf' | 'statements' | 'firstDeclaration'>;

const sourcesOf = once(({ figures, costs, netlist }: LayoutFigures): Sources => {
  const table = new SourceTable(figures.module, costs.mapping.lowering.flat, figures.project);
  const statementOf = Array.from(chargeObjects(costs, netlist), (node) => table.ofNode(node));
  const firstDeclaration = table.statements.length;
  netlist.padPorts.forEach((port, pad) => {
    const object = netlist.cellCount + pad;
    if (port !== NONE && statementOf[object] === NONE)
      statementOf[object] = firstDeclaration + port;
  });
  const statements = [...table.statements, ...table.portDeclarations()];
  return { statementOf, statements, firstDeclaration };
});

function shapesOf(layout: LayoutFigures): Pick<Die, 'shapes' | 'shapeOf'> {
  const { cellCount, padCount, widths, heights, endsPaths, core } = layout.problem;
  const { mapped, library } = layout.costs.mapping;
  const shapes: Shape[] = [];
  const byType = new Map<number, number>();
  const shapeOf = Array.from({ length: cellCount }, (_, cell) => {
    const type = cell < mapped.cellCount ? mapped.types[cell] : NONE;
    if (!byType.has(type)) {
      byType.set(type, shapes.length);
      shapes.push({
        name: type === NONE ? 'register' : library.cells[type].name,
        width: round(widths[cell]),
        height: round(heights[cell]),
        isRegister: endsPaths[cell] === 1,
      });
    }
    return byType.get(type)!;
  });
  const side = round(Math.min(core.siteWidth, PAD_SIDE * core.rowHeight));
  for (let pad = 0; pad < padCount; pad++) {
    shapeOf.push(shapes.push({ name: nameOfPad(layout, pad), width: side, height: side }) - 1);
  }
  return { shapes, shapeOf };
}

function nameOfPad({ costs, netlist }: LayoutFigures, pad: number): string {
  if (netlist.padPorts[pad] === NONE) return 'pin of a black box';
  const port = costs.mapping.lowering.flat.module.ports[netlist.padPorts[pad]];
  return `${port.direction} ${nameOfBit(port, netlist.padPositions[pad])}`;
}

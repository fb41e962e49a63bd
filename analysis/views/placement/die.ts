import { type Congestion, useOf } from '../../../engine/layout/estimates/congestion';
import { outlineOf } from '../../../engine/layout/problem';
import { NONE } from '../../../engine/netlist/circuit';
import { nameOfBit } from '../../../engine/netlist/netlist';
import type { Die, Shape, TileMap } from '../../../protocol/views/placement';
import type { LayoutFigures } from '../../layout/layout-figures';
import { chargeObjects } from '../../layout/wire-costs';
import type { ModulePlacement } from '../../live/module-placement';
import { count, formatNumber } from '../../wording';
import { SourceTable } from '../source-table';
import { dieTimingOf } from './die-timing';

/** A pad has no size of its own. It is drawn as a square of at most this many row heights. */
const PAD_SIDE = 0.4;

export function dieOf({ layout, summary }: ModulePlacement): Die {
  const { figures, costs, netlist, problem, placement, estimates } = layout;
  const { left, bottom, right, top } = outlineOf(problem.core);
  const core = { width: round(right - left), height: round(top - bottom), rows: problem.core.rows };
  const table = new SourceTable(figures.module, costs.mapping.lowering.flat, figures.project);
  const size = [core.width, core.height].map((side) => formatNumber(side, 1)).join(' × ');
  return {
    module: figures.module.definition.name,
    totals: [summary, `core ${size} µm`, count(problem.cellCount, 'cell')],
    core,
    cellCount: problem.cellCount,
    x: Array.from(placement.x, (x) => round(x - left)),
    y: Array.from(placement.y, (y) => round(top - y)),
    ...shapesOf(layout),
    statementOf: Array.from(chargeObjects(costs, netlist), (node) => table.ofNode(node)),
    statements: table.statements,
    netStart: Array.from(problem.graph.netStart.subarray(0, problem.graph.netCount + 1)),
    netObjects: Array.from(
      problem.graph.netCells.subarray(0, problem.graph.netStart[problem.graph.netCount]),
    ),
    timing: dieTimingOf(layout),
    congestion: tileMapOf(estimates.congestion),
  };
}

const round = (value: number): number => Math.round(value * 1000) / 1000;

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

function tileMapOf(congestion: Congestion): TileMap {
  const { columns, rows } = congestion;
  const values = Array.from({ length: columns * rows }, (_, tile) => {
    const rowFromBottom = rows - 1 - Math.floor(tile / columns);
    return round(useOf(congestion, rowFromBottom * columns + (tile % columns)));
  });
  return { columns, rows, values };
}

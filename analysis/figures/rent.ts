import { Demand } from '../../engine/layout/geometry';
import { outlineOf } from '../../engine/layout/problem';
import type { RentResult } from '../../engine/layout/rent';
import type { Rent } from '../../protocol/report';
import { UserError } from '../errors';
import { sizeCells } from '../layout/cell-sizes';
import { coreOf } from '../layout/core';
import { tidyNumber } from './costs';
import type { ModuleFigures } from './module-figures';

export function rentOf(fitted: RentResult, figures: ModuleFigures): Rent | { reason: string } {
  if ('reason' in fitted) return fitted;
  const { exponent, coefficient, fit, points, cells, wires, averagePitches } = fitted;
  const area = coreAreaOf(figures);
  const total = area === null ? null : wires * averagePitches * Math.sqrt(area / cells);
  return {
    exponent: tidyNumber(exponent),
    coefficient: tidyNumber(coefficient),
    fit: tidyNumber(fit),
    points: points.map((point) => ({
      cells: tidyNumber(point.cells),
      terminals: tidyNumber(point.terminals),
    })),
    donath: {
      averagePitches: tidyNumber(averagePitches),
      totalMicrometres: total === null ? null : Math.round(total),
    },
  };
}

/** Of the core that a placement would have, in µm². A fault in its settings is for `place` to tell. */
function coreAreaOf(figures: ModuleFigures): number | null {
  const { layout: settings = {} } = figures.project;
  try {
    const { grid, sizes, passedRegister } = sizeCells(figures, settings);
    const all = [
      ...sizes,
      ...Array.from({ length: figures.passedRegisters }, () => passedRegister),
    ];
    const widths = all.map(({ width }) => width);
    const demand = new Demand({ widths, heights: all.map(({ height }) => height) }, grid);
    const { left, bottom, right, top } = outlineOf(coreOf(demand, grid, settings));
    return (right - left) * (top - bottom);
  } catch (error) {
    if (error instanceof UserError) return null;
    throw error;
  }
}

import { Demand } from '../../engine/layout/geometry';
import {
  type Core,
  movableCellsOf,
  NoRoomError,
  outlineOf,
  type Placement,
  type PlacementProblem,
  rowsFor,
  sitesFor,
} from '../../engine/layout/problem';
import { FreeSpace } from '../../engine/layout/rows/free-space';
import { finding } from '../../language/findings/catalogue';
import type { Span } from '../../language/source';
import { DesignError } from '../errors';
import { layerCountOf } from '../stacks/settings';
import { count, formatNumber } from '../wording';
import { widened } from './core';
import type { LayoutSettings } from './settings';

/** Each is a whole placement. */
const MOST_TRIES = 16;

export interface Fitting<Posed> {
  /** In a given core, or else in that of the settings. */
  pose(core?: Core): Posed;
  place(posed: Posed): Promise<Placement>;
  describe(posed: Posed, cell: number): { readonly name: string; readonly span: Span };
  /** The core is not the settings' to change. */
  readonly isCoreGiven?: boolean;
}

/**
 * Places a problem. Where the cells find no room, the core grows if the settings leave its size open;
 * otherwise that is a `DesignError`.
 */
export async function fit<Posed extends { readonly problem: PlacementProblem }>(
  fitting: Fitting<Posed>,
  settings: LayoutSettings,
): Promise<{ posed: Posed; placement: Placement }> {
  const layers = layerCountOf(settings);
  let posed = fitting.pose();
  for (let tries = 1; ; tries++) {
    const { problem } = posed;
    const demand = movableDemandOf(problem);
    try {
      refuseOversize(problem, demand, layers);
      return { posed, placement: await fitting.place(posed) };
    } catch (error) {
      if (!(error instanceof NoRoomError)) throw error;
      const mayGrow = !fitting.isCoreGiven && tries < MOST_TRIES;
      const core = mayGrow ? widened(problem.core, demand, settings, tries) : undefined;
      if (core === undefined) {
        throw misfit(problem, demand, layers, error, fitting.describe(posed, error.cell));
      }
      posed = fitting.pose(core);
    }
  }
}

function movableDemandOf(problem: PlacementProblem): Demand {
  const cells = movableCellsOf(problem);
  const widths = Float64Array.from(cells, (cell) => problem.widths[cell]);
  const heights = Float64Array.from(cells, (cell) => problem.heights[cell]);
  return new Demand({ widths, heights }, problem.core);
}

const isOversize = ({ core, widths, heights }: PlacementProblem, cell: number): boolean =>
  sitesFor(widths[cell], core) > core.sites || rowsFor(heights[cell], core) > core.rows;

/** What no placer needs to try. */
function refuseOversize(problem: PlacementProblem, demand: Demand, layers: number): void {
  const { core } = problem;
  const hasRoom = demand.total <= layers * new FreeSpace(problem).siteCount;
  if (hasRoom && demand.widest <= core.sites && demand.tallest <= core.rows) return;
  const cells = movableCellsOf(problem);
  throw new NoRoomError(cells.find((cell) => isOversize(problem, cell)) ?? cells.at(-1)!);
}

function misfit(
  problem: PlacementProblem,
  demand: Demand,
  layers: number,
  { cell, reason }: NoRoomError,
  { name, span }: { name: string; span: Span },
): DesignError {
  const { core, widths, heights } = problem;
  const { left, bottom, right, top } = outlineOf(core);
  const size = (width: number, height: number): string =>
    `${formatNumber(width)} × ${formatNumber(height)} µm`;
  const room = `the core of ${size(right - left, top - bottom)}, in ${count(core.rows, 'row')}${layers > 1 ? ` and ${layers} layers` : ''}`;
  const sites = `they take ${count(demand.total, 'site')}, and it has ${formatNumber(layers * new FreeSpace(problem).siteCount)}`;
  const fault = isOversize(problem, cell)
    ? 'is too large for the core'
    : `finds no room in the core${reason === undefined ? '' : `: ${reason}`}`;
  return new DesignError(`the cells do not fit ${room}: ${sites}`, [
    finding('invalid', span, `The cell '${name}' of ${size(widths[cell], heights[cell])} ${fault}`),
  ]);
}

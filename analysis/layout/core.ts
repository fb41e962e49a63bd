import { coreFor, type Demand, type Grid } from '../../engine/layout/geometry';
import type { Core } from '../../engine/layout/problem';
import { limits, pastLimit } from '../../language/limits';
import { DesignError } from '../errors';
import { layerCountOf } from '../stacks/settings';
import { defaultUtilization, type LayoutSettings } from './settings';

/** By how much a core with macros grows at a time. Cells of one row lack only a few sites. */
const GROWTH = 0.05;
/** Each step is this much longer than the last. */
const HASTE = 1.5;

/** The core that the settings ask for. Throws a `DesignError` if it is past a limit. */
export function coreOf(demand: Demand, grid: Grid, settings: LayoutSettings): Core {
  const { rows, width, utilization = defaultUtilization } = settings;
  const sites = width && Math.max(1, Math.floor(width / grid.siteWidth + 1e-6));
  checkSize(rows ?? 1, sites ?? demand.widest, demand.total / utilization);
  const layers = layerCountOf(settings);
  return withinLimits(coreFor(demand, grid, { rows, sites, utilization, layers }));
}

/** The next to try where cells found no room; `undefined` if the settings fix the size. */
export function widened(
  core: Core,
  demand: Demand,
  settings: LayoutSettings,
  tries: number,
): Core | undefined {
  const least = Math.floor(HASTE ** (tries - 1));
  const grown = (length: number): number =>
    length + Math.max(least, demand.tallest > 1 ? Math.ceil(GROWTH * length) : 0);
  if (demand.tallest > core.rows) return undefined;
  if (settings.width === undefined) return withinLimits({ ...core, sites: grown(core.sites) });
  if (settings.rows !== undefined || demand.widest > core.sites) return undefined;
  return withinLimits({ ...core, rows: grown(core.rows) });
}

export function withinLimits(core: Core): Core {
  checkSize(core.rows, core.sites, core.rows * core.sites);
  return core;
}

function checkSize(coreRows: number, rowSites: number, coreSites: number): void {
  for (const [name, size] of Object.entries({ coreRows, rowSites, coreSites })) {
    const limit = name as keyof typeof limits;
    if (size > limits[limit]) throw new DesignError(pastLimit(limit, 'the core is too large'));
  }
}

import type { PlacementProblem } from '../../engine/layout/problem';
import { stackedLengthOf, viaCountOf } from '../../engine/layout/stacking/vias';
import type { Heat } from '../../engine/layout/thermal/measure';
import { tileCountOf } from '../../engine/layout/thermal/mesh';
import { pitchOf } from '../../engine/layout/thermal/stack';
import { meanOf } from '../../engine/layout/thermal/temperatures';
import type { StackLayerReport, StackReport, TemperatureReport } from '../../protocol/stack';
import { tidyNumber } from '../figures/costs';
import { tileMapOf } from '../layout/tile-map';
import type { StackFigures } from './figures';
import { MICROWATTS_IN_WATT } from './powers';

const MILLIMETRES_IN_METRE = 1000;

export function stackReportOf(figures: StackFigures, problem: PlacementProblem): StackReport {
  const { stack, placement, powers, heat } = figures;
  const total = powers.watts.reduce((sum, watts) => sum + watts, 0);
  return {
    method: stack.method,
    layers: Array.from({ length: stack.layers }, (_, layer) =>
      layerReportOf(figures, problem, layer),
    ),
    vias: viaCountOf(problem.graph, placement),
    wirelength: tidyNumber(stackedLengthOf(problem.graph, placement, pitchOf(stack))),
    power: heat ? tidyNumber(total * MICROWATTS_IN_WATT) : null,
    powerFrom: 'from' in powers ? powers.from : null,
    temperature: heat ? temperatureReportOf(heat, stack.ambient) : null,
    reasons: 'reason' in powers ? { temperature: powers.reason } : {},
  };
}

function temperatureReportOf({ temperatures }: Heat, ambient: number): TemperatureReport {
  const { peak, mean, gradient } = temperatures;
  return {
    ambient,
    peak: tidyNumber(ambient + peak),
    mean: tidyNumber(ambient + mean),
    rise: tidyNumber(peak),
    gradient: tidyNumber(gradient / MILLIMETRES_IN_METRE),
  };
}

function layerReportOf(
  { stack: { ambient }, placement, powers, heat }: StackFigures,
  { cellCount, widths, heights, core }: PlacementProblem,
  layer: number,
): StackLayerReport {
  let [cells, area, watts] = [0, 0, 0];
  for (let cell = 0; cell < cellCount; cell++) {
    if (placement.layer[cell] !== layer) continue;
    cells++;
    area += widths[cell] * heights[cell];
    watts += powers.watts[cell];
  }
  const utilization = tidyNumber(area / (core.rows * core.rowHeight * core.sites * core.siteWidth));
  if (!heat) return { cells, utilization, power: null, peak: null, mean: null, tiles: null };
  const { mesh, temperatures } = heat;
  const tiles = tileCountOf(mesh);
  const rises = temperatures.rises.subarray(layer * tiles, (layer + 1) * tiles);
  return {
    cells,
    utilization,
    power: tidyNumber(watts * MICROWATTS_IN_WATT),
    peak: tidyNumber(ambient + temperatures.peaks[layer]),
    mean: tidyNumber(ambient + meanOf(rises)),
    tiles: tileMapOf(mesh, (tile) => ambient + rises[tile]),
  };
}

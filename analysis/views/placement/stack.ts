import { type Mesh, tileCountOf } from '../../../engine/layout/thermal/mesh';
import type { Temperatures } from '../../../engine/layout/thermal/temperatures';
import type { StackLayerReport, StackReport } from '../../../protocol/stack';
import type { Die, DrawnHeat, DrawnLayer } from '../../../protocol/views/placement';
import type { LayoutFigures } from '../../layout/layout-figures';
import { stackReportOf } from '../../stacks/report';
import { formatTemperature } from '../../stacks/wording';
import { count } from '../../wording';
import { round } from './frame';

/** Between two layers, as a share of their longer side: room for a caption. */
const GAP = 0.14;
/** And in row heights: room for the pads, which lie round layer 0. */
const PAD_ROOM = 0.5;

/** The temperatures of a die, and the layers of a stack side by side. */
export function stackedOf({ stack, problem }: LayoutFigures, cells: Die): Partial<Die> | undefined {
  if (stack === undefined) return undefined;
  const report = stackReportOf(stack, problem);
  const layers = layersOf(report, cells.core);
  const heat = stack.heat && heatOf(report, layers, stack.heat.mesh, stack.heat.temperatures);
  if (layers.length === 1) return { heat };
  const layerOf = Array.from(stack.placement.layer);
  return {
    title: 'layers',
    totals: [count(layers.length, 'layer'), count(report.vias, 'via')],
    core: {
      ...cells.core,
      width: Math.max(...layers.map(({ x, width }) => x + width)),
      height: Math.max(...layers.map(({ y, height }) => y + height)),
    },
    x: cells.x.map((x, object) => round(x + layers[layerOf[object]].x)),
    y: cells.y.map((y, object) => round(y + layers[layerOf[object]].y)),
    // It is estimated for all layers together.
    congestion: undefined,
    stack: { layers, layerOf },
    heat,
  };
}

function layersOf({ layers }: StackReport, { width, height, rows }: Die['core']): DrawnLayer[] {
  const across = Math.ceil(Math.sqrt(layers.length));
  const gap = GAP * Math.max(width, height) + (PAD_ROOM * height) / rows;
  return layers.map((report, layer) => ({
    title: titleOf(report, layer),
    x: round((layer % across) * (width + gap)),
    y: round(Math.floor(layer / across) * (height + gap)),
    width,
    height,
  }));
}

const titleOf = ({ peak, cells }: StackLayerReport, layer: number): string =>
  [
    `Layer ${layer}`,
    ...(peak === null ? [] : [`peak ${formatTemperature(peak)}`]),
    ...(layer === 0 ? ['at the heat sink'] : []),
    count(cells, 'cell'),
  ].join(' · ');

function heatOf(
  report: StackReport,
  layers: readonly DrawnLayer[],
  mesh: Mesh,
  { rises, peaks, peak }: Temperatures,
): DrawnHeat {
  const { columns, rows } = mesh;
  const layer = peaks.indexOf(peak);
  const ofLayer = rises.subarray(layer * tileCountOf(mesh), (layer + 1) * tileCountOf(mesh));
  const tile = ofLayer.indexOf(Math.max(...ofLayer));
  const { x, y, width, height } = layers[layer];
  const values = report.layers.flatMap(({ tiles }) => tiles!.toReversed().flat());
  return {
    temperatures: { columns, rows, values },
    peak: {
      celsius: report.temperature!.peak,
      x: round(x + (((tile % columns) + 0.5) * width) / columns),
      y: round(y + height - ((Math.floor(tile / columns) + 0.5) * height) / rows),
    },
  };
}

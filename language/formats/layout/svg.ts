import { outlineOf, type Rectangle, rowsFor } from '../../../engine/layout/problem';
import type { GlobalRouting } from '../../../engine/layout/routing/global';
import { NONE } from '../../../engine/netlist/circuit';
import { escapeXml } from '../xml';
import { extentOf } from './extent';
import { asText, decimal, type PlacedDesign } from './placed-design';
import { incompleteMarkOf, wiredNetsOf } from './routed-design';

export const LONGER_SIDE_IN_PIXELS = 1000;

const COLOURS = {
  core: '#f4f4f4',
  blockage: '#999999',
  cell: '#8fb8de',
  register: '#f0b35b',
  macro: '#a3c9a8',
  fixed: '#666666',
  pad: '#b03a48',
};

/** In µm, with y upwards. Each object's title has its name; `congested` regions are outlined. */
export function writeSvg(
  design: PlacedDesign,
  congested: readonly Rectangle[] = [],
  routing?: GlobalRouting,
): string {
  const { core } = design.problem;
  const { left, bottom, right, top } = extentOf(design.problem, design.placement);
  const [width, height] = [right - left, top - bottom];
  const scale = LONGER_SIDE_IN_PIXELS / Math.max(width, height);
  const size = `width="${Math.ceil(width * scale)}" height="${Math.ceil(height * scale)}"`;
  const view = [left, -top, width, height].map(decimal).join(' ');
  const line = (rows: number): string => `stroke-width="${decimal(rows * core.rowHeight)}"`;
  const mark = routing?.complete === false ? ` (${incompleteMarkOf(routing)})` : '';
  const routes = routing
    ? [
        `<g class="routes" fill="none" stroke="#1b4f9c" stroke-opacity="0.7" ${line(0.03)}>`,
        ...wiresOf(design, routing),
        '</g>',
        ...routing.overfullTiles.map(
          (tile) =>
            `<rect class="overfull" fill="none" stroke="#d00000" ${line(0.1)} ${boxOf(tileBoxOf(routing, tile))}/>`,
        ),
      ]
    : [];
  return asText([
    `<svg xmlns="http://www.w3.org/2000/svg" ${size} viewBox="${view}">`,
    `<title>${escapeXml(design.name)}${mark}</title>`,
    `<g transform="scale(1 -1)" stroke="#444444" ${line(0.01)}>`,
    `<rect ${paint('core')} ${boxOf(outlineOf(core))}/>`,
    ...core.blockages.map((box) => `<rect ${paint('blockage')} ${boxOf(box)}/>`),
    ...design.objects.map((_, object) => shapeOf(design, object)),
    ...routes,
    ...congested.map(
      (box) => `<rect class="congested" fill="none" stroke="#d00000" ${line(0.1)} ${boxOf(box)}/>`,
    ),
    '</g>',
    '</svg>',
  ]);
}

/** One path for each net, in red if it crosses an edge that is over capacity. */
function wiresOf(design: PlacedDesign, { forest, overfullNets }: GlobalRouting): string[] {
  const { nodeStart, x, y, parents } = forest;
  const overfull = new Set(overfullNets);
  return wiredNetsOf(design).map(({ name }, net) => {
    let path = '';
    for (let node = nodeStart[net]; node < nodeStart[net + 1]; node++) {
      const from = parents[node];
      if (from === NONE) continue;
      path += `M${decimal(x[from])} ${decimal(y[from])}H${decimal(x[node])}V${decimal(y[node])}`;
    }
    const stroke = overfull.has(net) ? 'stroke="#d00000" ' : '';
    return `<path ${stroke}d="${path}"><title>${escapeXml(name)}</title></path>`;
  });
}

function tileBoxOf({ grid }: GlobalRouting, tile: number): Rectangle {
  const { outline, columns, tileWidth, tileHeight } = grid;
  const left = outline.left + (tile % columns) * tileWidth;
  const bottom = outline.bottom + Math.floor(tile / columns) * tileHeight;
  return { left, bottom, right: left + tileWidth, top: bottom + tileHeight };
}

function shapeOf({ problem, placement, objects, types }: PlacedDesign, object: number): string {
  const isPad = object >= problem.cellCount;
  const least = isPad ? Math.min(problem.core.siteWidth, problem.core.rowHeight / 4) : 0;
  const across = Math.max(least, problem.widths[object]) / 2;
  const up = Math.max(least, problem.heights[object]) / 2;
  const [x, y] = [placement.x[object], placement.y[object]];
  const box = boxOf({ left: x - across, bottom: y - up, right: x + across, top: y + up });
  const title = escapeXml(isPad ? objects[object] : `${objects[object]} (${types[object]})`);
  return `<rect ${paintOf(problem, object)} ${box}><title>${title}</title></rect>`;
}

function kindOf(problem: PlacedDesign['problem'], object: number): keyof typeof COLOURS {
  if (object >= problem.cellCount) return 'pad';
  if (problem.isFixed[object] === 1) return 'fixed';
  if (rowsFor(problem.heights[object], problem.core) > 1) return 'macro';
  return problem.endsPaths[object] === 1 ? 'register' : 'cell';
}

const paint = (kind: keyof typeof COLOURS): string => `class="${kind}" fill="${COLOURS[kind]}"`;

export const paintOf = (problem: PlacedDesign['problem'], object: number): string =>
  paint(kindOf(problem, object));

function boxOf({ left, bottom, right, top }: Rectangle): string {
  const [x, y, width, height] = [left, bottom, right - left, top - bottom].map(decimal);
  return `x="${x}" y="${y}" width="${width}" height="${height}"`;
}

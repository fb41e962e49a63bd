import { outlineOf } from '../../../engine/layout/problem';
import type { StackReport } from '../../../protocol/stack';
import { escapeXml } from '../xml';
import { asText, decimal, type PlacedDesign } from './placed-design';

/** In pixels. */
const LONGER_SIDE = 400;
const MARGIN = 20;
const CAPTION = 24;
const LEAST_WIDTH = 300;
const MOST_ACROSS = 4;
const COOLEST = [255, 247, 204];
const HOTTEST = [227, 74, 51];

/**
 * The layers side by side from the heat sink up: each one's temperatures, under its cells' outlines.
 * Each has its own scale of colours, since layers differ far more than the tiles of one.
 */
export function writeStackSvg(
  design: PlacedDesign,
  layerOf: ArrayLike<number>,
  { layers }: StackReport,
): string {
  const { left, bottom, right, top } = outlineOf(design.problem.core);
  const scale = LONGER_SIDE / Math.max(right - left, top - bottom);
  const [width, height] = [(right - left) * scale, (top - bottom) * scale];
  const [stepX, stepY] = [Math.max(LEAST_WIDTH, width) + MARGIN, height + CAPTION + MARGIN];
  const across = Math.min(layers.length, MOST_ACROSS);
  const down = Math.ceil(layers.length / across);
  const panels = layers.flatMap(({ tiles }, layer) => {
    const temperatures = tiles?.flat() ?? [];
    const range: Range = [Math.min(...temperatures), Math.max(...temperatures)];
    const legend = tiles ? `: yellow ${celsius(range[0])}, red ${celsius(range[1])}` : '';
    const x = MARGIN + (layer % across) * stepX;
    const y = MARGIN + Math.floor(layer / across) * stepY + CAPTION;
    return [
      `<g class="layer" transform="translate(${decimal(x)} ${decimal(y)})">`,
      `<text y="-8">Layer ${layer}${legend}</text>`,
      `<g transform="translate(0 ${decimal(height)}) scale(1 -1)">`,
      ...tilesOf(tiles ?? [], width, height, range),
      '<g fill="none" stroke="#444444" stroke-opacity="0.5" stroke-width="0.5">',
      `<rect ${boxOf(0, 0, width, height)}/>`,
      ...cellsOf(design, (cell) => layerOf[cell] === layer, scale),
      '</g></g></g>',
    ];
  });
  const size = [MARGIN + across * stepX, MARGIN + down * stepY].map(Math.ceil);
  return asText([
    `<svg xmlns="http://www.w3.org/2000/svg" width="${size[0]}" height="${size[1]}" font-family="sans-serif" font-size="14">`,
    `<title>${escapeXml(design.name)}</title>`,
    '<rect width="100%" height="100%" fill="#ffffff"/>',
    ...panels,
    '</svg>',
  ]);
}

type Range = readonly [coolest: number, hottest: number];

const celsius = (temperature: number): string => `${temperature.toFixed(2)} °C`;

const boxOf = (x: number, y: number, width: number, height: number): string =>
  `x="${decimal(x)}" y="${decimal(y)}" width="${decimal(width)}" height="${decimal(height)}"`;

function tilesOf(
  tiles: readonly (readonly number[])[],
  width: number,
  height: number,
  [coolest, hottest]: Range,
): string[] {
  return tiles.flatMap((temperatures, row) =>
    temperatures.map((temperature, column) => {
      const [across, up] = [width / temperatures.length, height / tiles.length];
      const share = (temperature - coolest) / (hottest - coolest) || 0;
      const colour = COOLEST.map((cool, part) => Math.round(cool + share * (HOTTEST[part] - cool)));
      const box = boxOf(column * across, row * up, across, up);
      return `<rect class="tile" shape-rendering="crispEdges" fill="rgb(${colour.join()})" ${box}><title>${celsius(temperature)}</title></rect>`;
    }),
  );
}

function cellsOf(
  { problem: { core, widths, heights }, placement: { x, y }, types }: PlacedDesign,
  isShown: (cell: number) => boolean,
  scale: number,
): string[] {
  return types.flatMap((_, cell) => {
    if (!isShown(cell)) return [];
    const left = x[cell] - widths[cell] / 2 - core.left;
    const bottom = y[cell] - heights[cell] / 2 - core.bottom;
    const box = boxOf(left * scale, bottom * scale, widths[cell] * scale, heights[cell] * scale);
    return `<rect class="cell" ${box}/>`;
  });
}

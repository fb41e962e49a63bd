import { type Fabric, LOGIC_SITE, PAD_SITE, siteNameOf } from '../../engine/layout/fabric/fabric';
import { asText, decimal } from '../../language/formats/layout/placed-design';
import { LONGER_SIDE_IN_PIXELS } from '../../language/formats/layout/svg';
import { escapeXml } from '../../language/formats/xml';
import type { FabricPlacementFile, WrittenNet } from '../../protocol/fabric';
import { count } from '../wording';
import { siteBoxesOf } from './site-boxes';

type Point = readonly [x: number, y: number];

const COLOURS = { free: '#f4f4f4', logic: '#8fb8de', pad: '#b03a48', box: '#a3c9a8' };

/** In tiles, with y upwards. Each site's and net's title has its name; an open net is red, with a dashed line to each reader. */
export function fabricSvg(written: FabricPlacementFile, fabric: Fabric): string {
  const { top, nets } = written;
  const [width, height] = [fabric.width + 1, fabric.height + 1];
  const scale = LONGER_SIDE_IN_PIXELS / Math.max(width, height);
  const size = `width="${Math.ceil(width * scale)}" height="${Math.ceil(height * scale)}"`;
  const open = nets.filter((net) => net.open).length;
  const mark = open > 0 ? ` (incomplete: ${count(open, 'open net')})` : '';
  const centres = new Map(
    siteBoxesOf(fabric).map((box, site): [string, Point] => [
      siteNameOf(fabric, site),
      [box.left + box.width / 2, box.bottom + box.height / 2],
    ]),
  );
  const blocks = new Map(written.blocks.map(({ name, site }) => [name, centres.get(site)!]));
  return asText([
    `<svg xmlns="http://www.w3.org/2000/svg" ${size} viewBox="-1 ${-fabric.height} ${width} ${height}">`,
    `<title>${escapeXml(`${top} on ${written.fabric.name}`)}${mark}</title>`,
    '<g transform="scale(1 -1)" stroke="#444444" stroke-width="0.01">',
    ...sitesOf(written, fabric),
    '<g class="routes" fill="none" stroke="#1b4f9c" stroke-opacity="0.7" stroke-width="0.02">',
    ...nets.flatMap((net) => pathsOf(net, blocks, centres)),
    '</g>',
    '</g>',
    '</svg>',
  ]);
}

function sitesOf({ blocks }: FabricPlacementFile, fabric: Fabric): string[] {
  const { types } = fabric;
  const holders = new Map(blocks.map(({ site, name }) => [site, name]));
  return siteBoxesOf(fabric).map(({ left, bottom, width, height }, site) => {
    const name = siteNameOf(fabric, site);
    const holder = holders.get(name);
    const type = types[site] === LOGIC_SITE ? 'logic' : types[site] === PAD_SITE ? 'pad' : 'box';
    const kind = holder === undefined ? 'free' : type;
    const box = `x="${decimal(left)}" y="${decimal(bottom)}" width="${decimal(width)}" height="${decimal(height)}"`;
    const title = escapeXml(holder === undefined ? name : `${holder} on ${name}`);
    return `<rect class="${kind}" fill="${COLOURS[kind]}" ${box}><title>${title}</title></rect>`;
  });
}

function pathsOf(
  { name, driver, readers, open, wires = [], pins = [] }: WrittenNet,
  blocks: ReadonlyMap<string, Point>,
  centres: ReadonlyMap<string, Point>,
): string[] {
  const path = (parts: readonly string[], style = ''): string[] =>
    parts.length === 0
      ? []
      : [`<path${style} d="${parts.join('')}"><title>${escapeXml(name)}</title></path>`];
  const pinPoints = new Map(pins.map((pin) => [pin.name, centres.get(pin.site)!]));
  const wireLines = new Map(wires.map((wire) => [wire.name, wire.line]));
  const stubs = [...wires, ...pins].flatMap(({ name: step, from }) => {
    const point = pinPoints.get(step) ?? pinPoints.get(from ?? '');
    const line = wireLines.get(step) ?? wireLines.get(from ?? '');
    return point && line ? segment(point, nearestOn(line, point)) : [];
  });
  const lines = wires.map(({ line: [x1, y1, x2, y2] }) => `M${x1} ${y1}L${x2} ${y2}`);
  if (!open) return path([...lines, ...stubs]);
  const red = ' class="open" stroke="#d00000"';
  const flights = readers.map((reader) => segment(blocks.get(driver)!, blocks.get(reader)!));
  return [...path([...lines, ...stubs], red), ...path(flights, `${red} stroke-dasharray="0.1"`)];
}

const segment = (from: Point, to: Point): string =>
  `M${from.map(decimal).join(' ')}L${to.map(decimal).join(' ')}`;

function nearestOn([x1, y1, x2, y2]: readonly number[], [x, y]: Point): Point {
  const [across, up] = [x2 - x1, y2 - y1];
  const along = ((x - x1) * across + (y - y1) * up) / (across ** 2 + up ** 2 || 1);
  const share = Math.min(1, Math.max(0, along));
  return [x1 + share * across, y1 + share * up];
}

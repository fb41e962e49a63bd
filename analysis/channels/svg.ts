import { escapeXml } from '../../language/formats/xml';
import type { ChannelReport } from '../../protocol/channels';

const TRACK_PITCH = 20;
const MARGIN = 28;
/** A little more than the width of a digit of the font. */
const DIGIT_WIDTH = 8;
export const COLOURS = { trunk: '#1f5fa8', branch: '#a85a00', open: '#d00000', pin: '#222222' };

/** Each layer has a colour, and the pins of nets that were left open are red. */
export function channelSvg(report: ChannelReport): string {
  const { name, top, bottom, tracks, trunks, branches, vias } = report;
  const digits = [...top, ...bottom].reduce((most, net) => Math.max(most, `${net}`.length), 2);
  const pitch = DIGIT_WIDTH * (digits + 1);
  const [width, height] = [(top.length + 1) * pitch, (tracks + 1) * TRACK_PITCH];
  const size = `width="${width + 2 * MARGIN}" height="${height + 2 * MARGIN}"`;
  const view = `${-MARGIN} ${-MARGIN} ${width + 2 * MARGIN} ${height + 2 * MARGIN}`;
  const open = new Set(report.open);
  const wire = (layer: 'trunk' | 'branch', net: number, [x1, y1, x2, y2]: number[]): string =>
    `<path class="${layer}" d="M${x1 * pitch} ${y1 * TRACK_PITCH}L${x2 * pitch} ${y2 * TRACK_PITCH}" stroke="${COLOURS[layer]}" stroke-width="2"><title>net ${net}</title></path>`;
  const labels = (nets: readonly number[], y: number): string[] =>
    nets.flatMap((net, index) =>
      net === 0
        ? []
        : `<text x="${(index + 1) * pitch}" y="${y}" fill="${open.has(net) ? COLOURS.open : COLOURS.pin}">${net}</text>`,
    );
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" ${size} viewBox="${view}" font-family="monospace" font-size="12" text-anchor="middle">`,
    `<title>${escapeXml(name)}${report.complete ? '' : ' (incomplete)'}</title>`,
    `<rect x="${-MARGIN}" y="${-MARGIN}" ${size} fill="#ffffff"/>`,
    `<rect width="${width}" height="${height}" fill="#f4f4f4"/>`,
    ...trunks.map(({ net, track, from, to }) => wire('trunk', net, [from, track, to, track])),
    ...branches.map(({ net, column, from, to }) => wire('branch', net, [column, from, column, to])),
    ...vias.map(
      ({ column, track }) =>
        `<circle cx="${column * pitch}" cy="${track * TRACK_PITCH}" r="3.5" fill="${COLOURS.pin}"/>`,
    ),
    ...labels(top, -6),
    ...labels(bottom, height + 15),
    '</svg>\n',
  ].join('\n');
}

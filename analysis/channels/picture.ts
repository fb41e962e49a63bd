import type { ChannelReport } from '../../protocol/channels';

/** By the ways that wire leaves a via: 1 up, 2 down, 4 left, 8 right. */
const JUNCTIONS = ' │││─┘┐┤─└┌├─┴┬┼';
const [UP, DOWN, LEFT, RIGHT] = [1, 2, 4, 8];

/** The channel in box-drawing characters. A column that crosses a track without a via hides it. */
export function channelPicture(report: ChannelReport): string[] {
  const { top, bottom, tracks, trunks, branches, vias } = report;
  const pitch = 2 + [...top, ...bottom].reduce((most, net) => Math.max(most, `${net}`.length), 1);
  const ways = Array.from({ length: tracks + 2 }, () => new Uint8Array(top.length + 2));
  for (const { track, from, to } of trunks) {
    for (let column = from; column < to; column++) {
      ways[track][column] |= RIGHT;
      ways[track][column + 1] |= LEFT;
    }
  }
  for (const { column, from, to } of branches) {
    for (let track = from; track < to; track++) {
      ways[track][column] |= DOWN;
      ways[track + 1][column] |= UP;
    }
  }
  const joined = new Set(vias.map(({ track, column }) => track * ways[0].length + column));
  const rowOf = (row: Uint8Array, track: number): string =>
    Array.from(row, (way, column) => {
      const isJoined = joined.has(track * row.length + column);
      const mark = isJoined ? JUNCTIONS[way] : way & (UP | DOWN) ? '│' : way ? '─' : ' ';
      return mark.padStart(column === 0 ? 1 : pitch, way & LEFT ? '─' : ' ');
    }).join('');
  const edgeOf = (nets: readonly number[]): string =>
    ` ${nets.map((net) => `${net || '·'}`.padStart(pitch)).join('')}`;
  return [edgeOf(top), ...ways.map(rowOf), edgeOf(bottom)].map((line) => line.trimEnd());
}

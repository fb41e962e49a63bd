import type { Channel } from '../../../protocol/channels';
import { limits, pastLimit } from '../../limits';
import type { SourceFile } from '../../source';
import { Words } from '../words';

const NET = /^\d{1,9}$/;

/**
 * A line of net numbers for the top edge and one for the bottom, then perhaps `left` and `right` with
 * the nets that leave there. Throws a `FindingError` at the first fault.
 */
export function readChannel(source: SourceFile): Channel {
  const words = new Words(source, /[^\s,#]+/);
  const top = readNets(words, "the top row's first net number");
  const bottom = readNets(words, "the bottom row's first net number", top.length);
  const ends: { left?: number[]; right?: number[] } = {};
  while (!words.isAtEnd) {
    const end = (['left', 'right'] as const).find(
      (name) => ends[name] === undefined && words.skip(name.toUpperCase()),
    );
    if (end === undefined)
      return words.expected("'left' or 'right', once each, after the two rows");
    const nets = readNets(words.onLine('a net number'), 'a net number');
    ends[end] = [...new Set(nets)].filter((net) => net !== 0);
  }
  return { top, bottom, ...ends };
}

function readNets(words: Words, first: string, columns?: number): number[] {
  const nets: number[] = [];
  do {
    if (!NET.test(words.text)) {
      words.expected(nets.length === 0 ? first : 'a net number, or 0 for no pin');
    }
    if (nets.length === columns) words.expected(`the end of the row, as long as the top one`);
    if (nets.length === limits.channelColumns) {
      words.refuse('limit', pastLimit('channelColumns', 'The row is too long'));
    }
    nets.push(Number(words.take()));
  } while (!words.endsLine);
  if (nets.length < (columns ?? 0)) words.onLine(`${columns} net numbers, as in the top row,`);
  return nets;
}

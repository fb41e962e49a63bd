import { type PadPlace, sideChoices } from '../../../protocol/settings';
import type { SourceFile, Span } from '../../source';
import { Words } from '../words';

export interface FixedPad {
  /** Of a port, or of one of its bits. */
  readonly name: string;
  readonly place: PadPlace;
  readonly span?: Span;
}

/** Each line is `name side` or `name x y`. Throws a `FindingError` at the first fault. */
export function readPadPlaces(source: SourceFile): FixedPad[] {
  const words = new Words(source, /\S+/);
  const pads: FixedPad[] = [];
  const expected = `${sideChoices.join(', ')} or a point`;
  while (!words.isAtEnd) {
    const { span } = words;
    const name = words.take();
    words.onLine(expected);
    const side = sideChoices.find((choice) => words.skip(choice.toUpperCase()));
    const place = side ?? ([words.number(expected), words.onLine('y').number('y')] as const);
    words.endLine();
    pads.push({ name, place, span });
  }
  return pads;
}

import { readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, extname, join } from 'node:path';
import type { Random } from '../../engine/random';
import type { Format } from './formats';
import { tokensOf } from './mutate';

/** Relative to the checkout. */
export const ownSamples: readonly string[] = ['bench/fuzz/samples', 'test/cases', 'examples'];

/** A larger file is passed over, unless its format can be cut into excerpts. */
const MOST_BYTES = 30_000;
/** Above this size, a sample is drawn the less often the larger it is. */
const SMALL_BYTES = 1500;
/** Those written for the fuzzer are few, and dense with constructs. */
const OWN_FAVOUR = 15;

/** Draws items in proportion to their weights. */
export function lottery<Item>(
  items: readonly Item[],
  weightOf: (item: Item) => number,
): (random: Random) => Item {
  let total = 0;
  const ends = items.map((item) => (total += weightOf(item)));
  return (random) => {
    const ticket = random.fraction() * total;
    return items[ends.findIndex((end) => ticket < end)];
  };
}

/** Sorted, so that a seed means the same on every file system. */
export const filesUnder = (folder: string): string[] =>
  readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .sort()
    .map((name) => join(folder, name))
    .filter((file) => statSync(file).isFile());

/** The extension; of a JSON file, all from the first dot, which tells a fabric from settings. */
export const endingOf = (file: string): string =>
  extname(file) === '.json' ? basename(file).replace(/^[^.]*/, '') : extname(file);

function textsIn(file: string, format: Format): string[] {
  if (extname(file) === '.ts') return format.inTests?.(readFileSync(file, 'latin1')) ?? [];
  if (endingOf(file) !== endingOf(format.file)) return [];
  const text = readFileSync(file, 'latin1');
  return text.length > MOST_BYTES ? (format.excerptsOf?.(text) ?? []) : [text];
}

/** Draws the tokens of a sample. Its text has a character for each byte. */
export function samplesOf(format: Format, files: readonly string[]): (random: Random) => string[] {
  const samples = files.flatMap((file) => {
    const favour = file.startsWith(join(ownSamples[0])) ? OWN_FAVOUR : 1;
    return textsIn(file, format)
      .filter((text) => text !== '' && text.length <= MOST_BYTES)
      .map((text) => ({ text, weight: favour * Math.min(1, SMALL_BYTES / text.length) ** 2 }));
  });
  if (samples.length === 0) throw new Error(`There is no sample for ${format.file}`);
  const draw = lottery(samples, ({ weight }) => weight);
  return (random) => tokensOf(draw(random).text);
}

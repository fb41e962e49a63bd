import { FindingError } from '../../findings/catalogue';
import type { SourceFile, Span } from '../../source';
import { Words } from '../words';

/** A count that a file announces. */
type Counts = Map<string, { readonly count: number; readonly span: Span }>;

/** The words of any Bookshelf file, after its header line, which may be absent. */
export function bookshelfWords(source: SourceFile): Words {
  const words = new Words(source, /:|[^\s:]+/);
  if (words.skip('UCLA') || words.skip('UCSC')) words.skipLine();
  return words;
}

export function readCounts(words: Words, keywords: readonly string[]): Counts {
  const counts: Counts = new Map();
  while (keywords.some((keyword) => words.is(keyword))) {
    const keyword = words.take().toUpperCase();
    words.skip(':');
    const { span } = words;
    counts.set(keyword, { span, count: words.onLine('a count').number('a count', 0) });
    words.endLine();
  }
  return counts;
}

/** A file that was cut short would otherwise pass for a smaller design. */
export function checkCount(counts: Counts, keyword: string, found: number, noun: string): void {
  const { count, span } = counts.get(keyword) ?? {};
  if (span === undefined || count === found) return;
  throw new FindingError('invalid', span, `The file announces ${count} ${noun}, and has ${found}`);
}

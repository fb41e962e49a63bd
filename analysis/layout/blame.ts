import type { Span } from '../../language/source';
import { formatNumber } from '../wording';

/** The lines with the most of a fault are blamed until they make up this share of it. */
const BLAMED_SHARE = 1 / 2;
const MOST_BLAMED = 3;

export const percent = (share: number): string =>
  `${formatNumber(100 * share, share < 0.01 ? 2 : 0)}%`;

/** `amounts` are those of nets or cells. Each line comes with its share of them, in words. */
export function mostBlamed(
  amounts: Float64Array,
  spanOf: (index: number) => Span,
): { span: Span; share: string }[] {
  const bySpan = new Map<Span, number>();
  amounts.forEach((amount, index) => {
    if (amount <= 0) return;
    const span = spanOf(index);
    bySpan.set(span, (bySpan.get(span) ?? 0) + amount);
  });
  const total = amounts.reduce((sum, amount) => sum + amount, 0);
  const lines: { span: Span; share: string }[] = [];
  let blamed = 0;
  for (const [span, amount] of [...bySpan].sort(([, one], [, other]) => other - one)) {
    if (lines.length === MOST_BLAMED || blamed >= BLAMED_SHARE * total) break;
    blamed += amount;
    lines.push({ span, share: percent(amount / total) });
  }
  return lines;
}

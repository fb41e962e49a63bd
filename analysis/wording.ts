import type { Library } from '../engine/library/library';
import type { Statement } from '../language/design';
import { type Span, textOf } from '../language/source';
import { count, formatNumber } from '../protocol/numbers';
import type { DonathEstimate, Literals } from '../protocol/report';

export { count, formatDelay, formatNumber } from '../protocol/numbers';

/** A message as it stands alone. */
export const asSentence = (text: string): string => `${text[0].toUpperCase()}${text.slice(1)}.`;

/** `7 literals`, or `19 literals, 7 factored` */
export function formatLiterals({ written, factored }: Literals): string {
  const text = count(written, 'literal');
  return factored < written ? `${text}, ${formatNumber(factored)} factored` : text;
}

/** What one cell is called. */
export function cellNoun({ lutInputs }: Library): string {
  return lutInputs === undefined ? 'gate' : 'LUT';
}

/** `area 5.5 NAND2`. LUTs have no area beside their count. */
export function formatArea(area: number, { lutInputs, units }: Library): string {
  return lutInputs === undefined ? `area ${formatNumber(area)} ${units.area}` : 'logic only';
}

/** `8 gates` or `8 LUTs`, or `8 gates (×4)` for the total of a loop's body. */
export function formatGates(cells: number, library: Library, repeats: number = 1): string {
  return count(cells, cellNoun(library)) + (repeats > 1 ? ` (×${repeats})` : '');
}

/** What stands before a figure of a stage: `≈` if it is an estimate. */
export const markOf = ({ stage }: { stage: 'quick' | 'refined' }): string =>
  stage === 'quick' ? '≈' : '';

/** `WIDTH = 8, DEPTH = 4`, cut short after `most`. */
export function formatParameters(
  values: Readonly<Record<string, string>>,
  most: number = Infinity,
): string {
  const texts = Object.entries(values).map(([name, value]) => `${name} = ${value}`);
  return texts.slice(0, most).join(', ') + (texts.length > most ? ', …' : '');
}

const longestHeader = 48;

/** The start of a statement's text, on one line. */
export function headerText(span: Span): string {
  const text = textOf(span).replace(/\s+/g, ' ');
  return text.length > longestHeader ? `${text.slice(0, longestHeader - 1)}…` : text;
}

/** `≈ 2,400 µm, 2.1 cell pitches a wire` */
export function formatDonath({ averagePitches, totalMicrometres }: DonathEstimate): string {
  const average = `${averagePitches.toFixed(1)} cell pitches a wire`;
  if (totalMicrometres === null) return `≈ ${average}`;
  return `≈ ${formatNumber(Number(totalMicrometres.toPrecision(2)))} µm, ${average}`;
}

/** What it drives, or its header. */
export function nameOfStatement({ kind, span, targets }: Statement): string {
  if (kind === 'condition' || targets.length === 0) return headerText(span);
  return targets.slice(0, 3).join(', ') + (targets.length > 3 ? ', …' : '');
}

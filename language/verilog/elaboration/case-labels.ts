import { coverFromRows } from '../../../engine/boolean/cover';
import { isTautology } from '../../../engine/boolean/unate-recursion';
import { Budget } from '../../../engine/budget';
import {
  type Bit,
  FIRST_NET,
  FLOATING,
  type Signal,
  UNKNOWN,
  ZERO,
} from '../../../engine/netlist/netlist';
import type { Expression } from '../generated/ast';
import type { Bound } from './bound';
import { isConstant } from './constants';
import type { Environment } from './environment';
import { isInside } from './expressions';
import { commonType, compare } from './operators';

export interface Label {
  readonly matches: Bit;
  /** For a constant label, the selector's values that it matches: a PLA row over `CaseLabels.nets`. */
  readonly row?: string;
}

const wildcards: Record<string, readonly Bit[]> = {
  case: [],
  casez: [FLOATING],
  casex: [FLOATING, UNKNOWN],
  inside: [FLOATING, UNKNOWN],
};
const FULLNESS_WORK = 1_000_000;

/** Compares the selector of a `case` with its labels, all at the width of the widest. */
export class CaseLabels {
  /** The bits of the selector that are not constant. */
  readonly nets: Signal;
  private readonly selector: Signal;
  private readonly bounds = new Map<Expression, Bound>();
  private readonly signed: boolean;

  constructor(
    private readonly environment: Environment,
    private readonly style: string,
    private readonly subject: Bound,
    labels: readonly Expression[],
  ) {
    for (const label of labels)
      if (label.$type !== 'ValueRange') this.bounds.set(label, environment.bind(label));
    const { width, signed } = commonType([subject, ...this.bounds.values()]);
    this.signed = signed;
    this.selector = subject.evaluate(width, signed);
    this.nets = this.selector.filter((bit) => bit >= FIRST_NET);
  }

  label(expression: Expression): Label {
    const { environment, selector, style } = this;
    const bound = this.bounds.get(expression);
    if (bound === undefined) return { matches: isInside(environment, this.subject, expression) };
    if (bound.real || this.subject.real)
      return { matches: compare(environment, '==', this.subject, bound, expression) };
    const bits = bound.evaluate(selector.length, this.signed);
    const isCompared = (_: Bit, position: number): boolean =>
      !wildcards[style].includes(bits[position]) &&
      (style === 'inside' || !wildcards[style].includes(selector[position]));
    const matches = environment.words.equal(
      selector.filter(isCompared),
      bits.filter(isCompared),
      true,
    );
    if (matches === ZERO || !isConstant(bits)) return { matches };
    const row = bits.map((bit, position) =>
      selector[position] < FIRST_NET ? '' : isCompared(bit, position) ? bit : '-',
    );
    return { matches, row: row.join('') };
  }
}

export function rowsOverlap(first: string, second: string): boolean {
  for (let position = 0; position < first.length; position++) {
    if (first[position] !== second[position] && first[position] !== '-' && second[position] !== '-')
      return false;
  }
  return true;
}

export function rowsCoverAll(rows: readonly string[]): boolean {
  if (rows.length === 0) return false;
  const values = rows.reduce((sum, row) => sum + 2 ** (row.split('-').length - 1), 0);
  return (
    values >= 2 ** rows[0].length &&
    isTautology(coverFromRows(rows[0].length, rows), new Budget(FULLNESS_WORK)) === true
  );
}

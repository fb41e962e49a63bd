import { type Bit, FIRST_NET, ONE, UNKNOWN, ZERO } from '../../engine/netlist/netlist';
import { unlessFaulty } from '../verilog/editing/surroundings';
import { selfDetermined } from '../verilog/elaboration/bound';
import { CaseLabels } from '../verilog/elaboration/case-labels';
import type { Environment } from '../verilog/elaboration/environment';
import { vectorType } from '../verilog/elaboration/types';
import type * as ast from '../verilog/generated/ast';
import { someNode } from '../verilog/syntax/children';
import { type Columns, inputsAt, rowsOf } from './table';

/** Reads `case` statements in which only numbers are compared and assigned. */
export class CaseReader {
  /** Those of the assignments that it has read. */
  readonly operators = new Set<string>();
  /** Some value of the selector matches two arms. */
  hasOverlap = false;

  constructor(
    private readonly environment: Environment,
    private readonly bitsOfTarget: (target: ast.Expression) => string[] | undefined,
  ) {}

  /**
   * For an unsigned selector of `width` bits. `earlier` has the values that hold where the table
   * assigns nothing. Undefined unless every entry is 0 or 1.
   */
  columnsOf(
    statement: ast.Case,
    width: number,
    earlier: ReadonlyMap<string, Bit> = new Map(),
  ): Columns | undefined {
    const values = statement.arms.map(({ body }) => this.valuesOf(body));
    const patterns = values.includes(undefined) ? undefined : this.patternsOf(statement, width);
    if (patterns === undefined) return undefined;
    const fallback = statement.arms.findIndex(({ labels }) => labels.length === 0);
    const taken = rowsOf(width).map((row) => {
      const matches = (arm: readonly string[]): boolean => arm.some((each) => fits(each, row));
      const first = patterns.findIndex(matches);
      this.hasOverlap ||= first !== patterns.findLastIndex(matches);
      return values[first < 0 ? fallback : first];
    });
    const columns = new Map<string, Bit[]>();
    for (const name of new Set(values.flatMap((arm) => [...arm!.keys()]))) {
      const column = taken.map((arm) => arm?.get(name) ?? earlier.get(name) ?? UNKNOWN);
      if (column.some((bit) => bit > ONE)) return undefined;
      columns.set(name, column);
    }
    return columns;
  }

  /** The bits that a statement assigns, if it does nothing else and they are all numbers. */
  valuesOf(statement: ast.BlockItem): Map<string, Bit> | undefined {
    if (statement.$type === 'Empty') return new Map();
    if (statement.$type === 'Block' && !statement.name && !statement.label) {
      const parts = statement.items.map((item) => this.valuesOf(item));
      return parts.every((part) => part !== undefined)
        ? new Map(parts.flatMap((part) => [...part]))
        : undefined;
    }
    if (statement.$type !== 'Update' || statement.delays.length > 0) return undefined;
    const { target, operator, value } = statement;
    if (!value || (operator !== '=' && operator !== '<=') || !isNumeric(value)) return undefined;
    const names = this.bitsOfTarget(target);
    const bits =
      names && unlessFaulty(() => this.environment.assigned(value, vectorType(names.length)));
    if (names === undefined || bits === undefined) return undefined;
    this.operators.add(operator);
    return new Map(names.map((name, position) => [name, bits[position]] as const).reverse());
  }

  /** For each arm, the selector's values that it matches, as rows of a PLA. */
  private patternsOf({ keyword, isInside, arms }: ast.Case, width: number): string[][] | undefined {
    const all = arms.flatMap(({ labels }) => labels);
    if (isInside || !all.every(isNumeric)) return undefined;
    const nets = Array.from({ length: width }, (_, position) => FIRST_NET + position);
    const selector = selfDetermined(vectorType(width), () => nets);
    const read = unlessFaulty(() => {
      const labels = new CaseLabels(this.environment, keyword, selector, all);
      return arms.map((arm) =>
        arm.labels.map((label) => labels.label(label)).filter(({ matches }) => matches !== ZERO),
      );
    });
    if (!read?.flat().every(({ row }) => row !== undefined)) return undefined;
    return read.map((arm) => arm.map(({ row }) => row!));
  }
}

const isNumeric = (expression: ast.Expression): boolean =>
  !someNode(expression, ({ $type }) => $type === 'Reference' || $type === 'SystemCall');

function fits(pattern: string, row: number): boolean {
  const isSet = inputsAt(row);
  for (let input = 0; input < pattern.length; input++)
    if (pattern[input] === (isSet(input) ? '0' : '1')) return false;
  return true;
}

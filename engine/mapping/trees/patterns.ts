import { factorCover } from '../../algebra/factor';
import { countLiterals, type Formula, not, variablesOf } from '../../boolean/formula';
import { isop } from '../../boolean/isop';
import { complementTable, tableOfFormula } from '../../boolean/truth-table';
import { Budget } from '../../budget';
import type { Library } from '../../library/library';
import { cellFamilies, factored } from '../matching/cell-functions';
import { type GateTree, gateTreeOf, isLeaf } from '../matching/gate-tree';

/** An AND of more operands than this takes them as equally fast, or it has too many splits. */
const MOST_OPERANDS_TOLD_APART = 6;
const MOST_PATTERN_LEAVES = 32;
const MOST_INPUTS_WITH_TWO_FORMS = 6;

interface Pins {
  readonly delays: readonly number[];
  /** The pins that stand at several leaves. */
  readonly repeated: ReadonlySet<number>;
}

/**
 * All the ways to build a gate tree from two-input gates and inverters. An uninverted pattern is a
 * NAND2 and an inverter, and an inverted one is the NAND2 alone.
 */
export class Pattern {
  readonly leafCount: number;
  /** Equal for patterns that can take each other's place: at the same delays, and at any. */
  readonly timedKey: string;
  readonly key: string;
  private knownSplits?: (readonly [Pattern, Pattern])[];

  private constructor(
    readonly inverted: boolean,
    readonly pin: number,
    private readonly operands: readonly Pattern[],
    readonly pins: Pins,
  ) {
    const keyOf = (keys: string[]): string => `${inverted ? '!' : ''}(${keys.sort().join()})`;
    if (operands.length > 0) {
      this.leafCount = operands.reduce((sum, { leafCount }) => sum + leafCount, 0);
      this.key = keyOf(operands.map(({ key }) => key));
      this.timedKey = keyOf(operands.map(({ timedKey }) => timedKey));
    } else {
      this.leafCount = 1;
      this.key = keyOf([pins.repeated.has(pin) ? `pin ${pin}` : '']);
      this.timedKey = `${this.key}${pins.delays[pin]}`;
    }
  }

  static of(tree: GateTree, pins: Pins): Pattern {
    const operands = tree.operands.map((operand) => Pattern.of(operand, pins));
    return new Pattern(tree.inverted, tree.pin, operands, pins);
  }

  /** What the two inputs of its last gate may be. */
  get splits(): readonly (readonly [Pattern, Pattern])[] {
    return (this.knownSplits ??= this.findSplits());
  }

  private findSplits(): (readonly [Pattern, Pattern])[] {
    const isTimed = this.operands.length <= MOST_OPERANDS_TOLD_APART;
    const keyOf = (operand: Pattern): string => (isTimed ? operand.timedKey : operand.key);
    let lefts: Pattern[][] = [[]];
    for (const key of new Set(this.operands.map(keyOf))) {
      const alike = this.operands.filter((operand) => keyOf(operand) === key);
      lefts = lefts.flatMap((left) => [
        left,
        ...alike.map((_, index) => [...left, ...alike.slice(0, index + 1)]),
      ]);
    }
    const group = (operands: Pattern[]): Pattern =>
      operands.length === 1 ? operands[0] : new Pattern(false, -1, operands, this.pins);
    return lefts
      .slice(1, -1)
      .map((left) => [group(left), group(this.operands.filter((each) => !left.includes(each)))]);
  }
}

export interface CellPattern {
  readonly cell: number;
  readonly pattern: Pattern;
}

/** The patterns of the cells of two inputs or more; unless `isTimed`, of each family's smallest. */
export function patternsOf(
  library: Library,
  delays: readonly (readonly number[])[],
  isTimed: boolean,
): CellPattern[] {
  const patterns = cellFamilies(library, 2, Infinity).flatMap(({ formula, inputCount, cells }) =>
    formsOf(formula, inputCount).flatMap((form) => {
      const [tree, repeated] = [gateTreeOf(form), new Set<number>()];
      if (addRepeatedPins(tree, new Set(), repeated) > MOST_PATTERN_LEAVES) return [];
      return (isTimed ? cells : cells.slice(0, 1)).map((cell) => {
        const pins = { delays: isTimed ? delays[cell] : delays[cell].map(() => 0), repeated };
        return { cell, pattern: Pattern.of(tree, pins) };
      });
    }),
  );
  return patterns.sort((first, second) => first.pattern.leafCount - second.pattern.leafCount);
}

/** A cell that reads an input twice, as an XOR does, may be drawn as a sum or as a product. */
function formsOf(formula: Formula, inputCount: number): Formula[] {
  const form = factored(formula);
  if (variablesOf(form).length < inputCount) return [];
  if (inputCount > MOST_INPUTS_WITH_TWO_FORMS) return [form];
  const table = tableOfFormula(form, inputCount);
  const covers = [isop(table), isop(complementTable(table))];
  const [sum, product] = covers.map((cover) => factorCover(cover, new Budget()));
  if (variablesOf(sum).length < inputCount) return [];
  return countLiterals(sum) === inputCount ? [sum] : [sum, not(product), form];
}

/** Returns the number of leaves. */
function addRepeatedPins(tree: GateTree, seen: Set<number>, repeated: Set<number>): number {
  if (!isLeaf(tree)) {
    return tree.operands.reduce((sum, each) => sum + addRepeatedPins(each, seen, repeated), 0);
  }
  (seen.has(tree.pin) ? repeated : seen).add(tree.pin);
  return 1;
}

import { countOnes } from '../../boolean/bits';
import { and, type Formula, mux, not, substitute, variable, xor } from '../../boolean/formula';
import { exactNpnCanonization } from '../../boolean/npn';
import { formulaWord } from '../../boolean/truth-table';
import { WORD_VARIABLES, wordDependsOn } from '../../boolean/truth-word';
import type { Library } from '../../library/library';
import { simulateFormula } from '../../verify/simulate';
import { cellFamilies, factored } from '../matching/cell-functions';
import { type CellScan, scanOf } from '../matching/cell-scan';
import { ControllingMatcher } from '../matching/controlling-matcher';
import { pinWords } from '../wiring';
import { countBinate, unateClosure } from './unate-closure';

/** Stands for an NPN class. */
interface Shape {
  readonly formula: Formula;
  readonly ones: number;
  readonly binateCount: number;
  scan?: CellScan;
}

const MOST_COMPLETIONS = 12;
const [a, b, c] = [0, 1, 2].map(variable);

/** Cells with joined pins give these, even in a library that has no such cell. */
const BASIC_FORMULAS = [[], [], [and([a, b]), xor([a, b])], [mux(a, b, c)], [], []];

/** Fills in don't cares so that one cell of a library, or one cell that feeds another, fits. */
export class Completions {
  /** By the number of inputs. */
  private readonly singles: Shape[][];
  private readonly shapes: Shape[][] = [];

  constructor(library: Library) {
    this.singles = BASIC_FORMULAS.map((basic, size) => {
      const formulas = cellFamilies(library, size, size).map(({ formula }) => formula);
      return classesOf([...basic, ...formulas], size);
    });
  }

  /**
   * Functions of all `size` variables that are 1 in the onset and 0 in the offset, and binate in
   * no more variables than they must be.
   */
  of(size: number, onset: number, offset: number): number[] {
    if ((onset | offset) === -1) return needsAll(onset, size) ? [onset] : [];
    const closed = unateClosure(onset, offset, size);
    return closed === undefined ? [] : this.ofShapes(size, closed.onset, closed.offset);
  }

  private ofShapes(size: number, onset: number, offset: number): number[] {
    const wanted = { variableCount: size, words: Int32Array.of(onset) };
    const matcher = new ControllingMatcher(wanted, Int32Array.of(onset | offset));
    const [ones, zeros] = [countOnes(onset), countOnes(offset)];
    const binateCount = countBinate(onset, offset, size);
    const fits = (count: number): boolean => count >= ones && 32 - count >= zeros;
    const found = new Set<number>();
    for (const shape of (this.shapes[size] ??= this.withPairs(size))) {
      if (shape.binateCount !== binateCount || !(fits(shape.ones) || fits(32 - shape.ones)))
        continue;
      const goesOn = matcher.match((shape.scan ??= scanOf(shape.formula, size)), (assignment) => {
        const word = simulateFormula(shape.formula, pinWords(assignment.wiring));
        return found.add(assignment.inverted ? ~word : word).size < MOST_COMPLETIONS;
      });
      if (!goesOn) break;
    }
    return [...found];
  }

  /** At the largest size, there are too many pairs of binate cells. */
  private withPairs(size: number): Shape[] {
    const formulas = this.singles[size].map(({ formula }) => formula);
    const mostBinate = size < WORD_VARIABLES ? size : 1;
    for (let innerSize = 2; innerSize < size; innerSize++) {
      const outerSize = size - innerSize + 1;
      for (const outer of this.singles[outerSize]) {
        for (const inner of this.singles[innerSize]) {
          if (outer.binateCount + inner.binateCount > mostBinate) continue;
          formulas.push(...compositions(outer.formula, outerSize, inner.formula));
        }
      }
    }
    return classesOf(formulas, size);
  }
}

/** The inner formula, or its complement, on each pin of the outer one. */
function compositions(outer: Formula, outerSize: number, inner: Formula): Formula[] {
  return [...Array(outerSize).keys()].flatMap((pin) => {
    const moved = substitute(inner, (index) => variable(index === 0 ? pin : outerSize + index - 1));
    return [moved, not(moved)].map((fed) =>
      substitute(outer, (index) => (index === pin ? fed : variable(index))),
    );
  });
}

function classesOf(formulas: readonly Formula[], size: number): Shape[] {
  const classes = new Map<number, Shape>();
  for (const formula of formulas) {
    const word = formulaWord(formula, 0);
    const { low } = exactNpnCanonization(size, word);
    if (classes.has(low) || !needsAll(word, size)) continue;
    const binateCount = countBinate(word, ~word, size);
    classes.set(low, { formula: factored(formula), ones: countOnes(word), binateCount });
  }
  return [...classes.values()];
}

function needsAll(word: number, size: number): boolean {
  for (let index = 0; index < size; index++) if (!wordDependsOn(word, index)) return false;
  return true;
}

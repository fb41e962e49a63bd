import { type TruthTable, variableWord } from '../../boolean/truth-table';
import { inputLiteral } from '../../netlist/aig';
import type { AssignmentVisitor } from './assignment';
import type { Branch, CellScan } from './cell-scan';
import { countByLiteral, directionOf, flippedWord, reversed } from './variable-moves';

/**
 * By node of the cell at hand: its value, and some of the minterms where it must be observable.
 * One pair serves a thread, since most matches take less time than allocating them would.
 */
let values = new Int32Array(0);
let observations = new Int32Array(0);

/**
 * Matching by observability and controlling values (Ferreira, Trullemans and Jacobi, "Boolean
 * Mapping based on Testing Techniques"). Where a change on one input of a gate must show at the
 * cell's output, the gate's other input cannot hold its controlling value. That rejects a wrong
 * variable or phase at the first gate that reads it, before the other pins have any.
 */
export class ControllingMatcher {
  private readonly wordCount: number;
  /** Rows of `wordCount` words. By variable: where flipping it flips the function, both cared for. */
  private readonly differences: Int32Array;
  private readonly directions: number[] = [];
  /** The minterms that must be 1, and those that must be 0, by `countByLiteral`. */
  private readonly fixed: readonly (readonly number[])[];
  private readonly wiring: number[];
  /** Whether the cell is being matched with the function's complement. */
  private inverted = false;

  /** The function may be anything outside `care`. */
  constructor(
    private readonly wanted: TruthTable,
    private readonly care: Int32Array = wanted.words.map(() => -1),
  ) {
    const { variableCount, words } = wanted;
    this.wordCount = words.length;
    this.wiring = Array.from({ length: variableCount }, () => 0);
    this.fixed = [0, -1].map((complement) => {
      const minterms = words.map((bits, word) => (bits ^ complement) & care[word]);
      return countByLiteral(minterms, variableCount);
    });
    this.differences = new Int32Array(variableCount * words.length);
    for (let variable = 0; variable < variableCount; variable++) {
      this.directions.push(directionOf(words, care, variable));
      for (let word = 0; word < words.length; word++) {
        const cared = care[word] & flippedWord(care, word, variable);
        this.differences[variable * words.length + word] =
          cared & (words[word] ^ flippedWord(words, word, variable));
      }
    }
  }

  /**
   * Finds every way in which a cell gives the function, but of those that differ only by exchanging
   * symmetric pins, one. Returns false if it was stopped.
   */
  match(cell: CellScan, visit: AssignmentVisitor): boolean {
    if (cell.structure.inputCount !== this.wanted.variableCount) return true;
    const length = cell.structure.nodeCount * this.wordCount;
    if (values.length < length) {
      values = new Int32Array(2 * length);
      observations = new Int32Array(2 * length);
    }
    this.inverted = false;
    if (this.hasRoom(cell) && !this.assign(cell, 0, 0, visit)) return false;
    this.inverted = true;
    return !this.hasRoom(cell) || this.assign(cell, 0, 0, visit);
  }

  /** Whether each pin can take some variable, as far as counting tells. */
  private hasRoom(cell: CellScan): boolean {
    const literalCount = 2 * cell.steps.length;
    for (let pin = 0; pin < cell.steps.length; pin++) {
      let literal = 0;
      while (literal < literalCount && !this.hasRoomAt(cell, pin, literal)) literal++;
      if (literal === literalCount) return false;
    }
    return true;
  }

  /** Whether both cofactors by a pin have enough ones and zeros for those by a literal. */
  private hasRoomAt({ ones }: CellScan, pin: number, literal: number): boolean {
    const onset = this.fixed[this.inverted ? 1 : 0];
    const offset = this.fixed[this.inverted ? 0 : 1];
    const half = 16 * this.wordCount;
    return (
      onset[literal] <= ones[2 * pin] &&
      onset[literal ^ 1] <= ones[2 * pin + 1] &&
      offset[literal] <= half - ones[2 * pin] &&
      offset[literal ^ 1] <= half - ones[2 * pin + 1]
    );
  }

  private assign(cell: CellScan, step: number, used: number, visit: AssignmentVisitor): boolean {
    if (step === cell.steps.length) return this.conclude(cell, visit);
    const { pin, twin, direction } = cell.steps[step];
    const first = twin < 0 ? 0 : this.wiring[twin] >> 1;
    for (let variable = first; variable < cell.steps.length; variable++) {
      if (used & (1 << variable)) continue;
      const needed = this.directions[variable];
      for (let phase = 0; phase < 2; phase++) {
        if ((phase === Number(this.inverted) ? needed : reversed(needed)) & ~direction) continue;
        if (!this.hasRoomAt(cell, pin, 2 * variable + phase)) continue;
        this.connect(pin, variable, phase);
        if (!this.scan(cell, step)) continue;
        if (!this.assign(cell, step + 1, used | (1 << variable), visit)) return false;
      }
    }
    return true;
  }

  private connect(pin: number, variable: number, phase: number): void {
    const { wordCount, differences } = this;
    this.wiring[pin] = inputLiteral(variable) ^ phase;
    for (let word = 0; word < wordCount; word++) {
      values[(pin + 1) * wordCount + word] = variableWord(variable, word) ^ -phase;
      observations[(pin + 1) * wordCount + word] = differences[variable * wordCount + word];
    }
  }

  /** Moves the scan line over the gates that the newest pin completes, and tells if all pass. */
  private scan({ structure, steps }: CellScan, step: number): boolean {
    const { wordCount } = this;
    const { evaluated, checked } = steps[step];
    for (let index = 0; index < evaluated.length; index++) {
      const gate = evaluated[index];
      for (let word = 0; word < wordCount; word++) {
        values[gate * wordCount + word] =
          this.valueOf(structure.fanins[2 * gate], word) &
          this.valueOf(structure.fanins[2 * gate + 1], word);
      }
    }
    for (let index = 0; index < checked.length; index++) {
      const { gate, left, right } = checked[index];
      for (let word = 0; word < wordCount; word++) {
        const leftSeen = this.observationOf(left, word);
        const rightSeen = this.observationOf(right, word);
        if (leftSeen & ~this.valueOf(right.literal, word)) return false;
        if (rightSeen & ~this.valueOf(left.literal, word)) return false;
        observations[gate * wordCount + word] = leftSeen | rightSeen;
      }
    }
    return true;
  }

  private valueOf(literal: number, word: number): number {
    return values[(literal >> 1) * this.wordCount + word] ^ -(literal & 1);
  }

  /** A branch of a fanout stem must be observable where the stem is and the others are blocked. */
  private observationOf({ literal, blockers }: Branch, word: number): number {
    let seen = observations[(literal >> 1) * this.wordCount + word];
    for (let index = 0; index < blockers.length; index++) {
      seen &= ~this.valueOf(blockers[index], word);
    }
    return seen;
  }

  /** The scan never rejects a match, but may pass a cell that is none. */
  private conclude({ structure }: CellScan, visit: AssignmentVisitor): boolean {
    const { inverted } = this;
    const output = structure.outputs[0] ^ Number(inverted);
    for (let word = 0; word < this.wordCount; word++) {
      if ((this.valueOf(output, word) ^ this.wanted.words[word]) & this.care[word]) return true;
    }
    return visit({ wiring: [...this.wiring], inverted });
  }
}

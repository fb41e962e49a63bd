import { isop } from '../../boolean/isop';
import { complementTable, type TruthTable, wordCountOf } from '../../boolean/truth-table';

/** A LUT's function in the forms that simulation and SAT need. */
export class LutFunction {
  /**
   * A decision diagram, as triples of a variable and the steps taken when it is 0 and when it is 1.
   * Steps 0 and 1 are the constants, and the triples are numbered from 2.
   */
  readonly steps: Int32Array;
  readonly result: number;
  private knownCubes?: readonly Int32Array[];

  constructor(readonly table: TruthTable) {
    const steps: number[] = [];
    const parts: number[] = [];
    for (let minterm = 0; minterm < 1 << table.variableCount; minterm++)
      parts.push((table.words[minterm >> 5] >>> minterm) & 1);
    for (let variable = 0; variable < table.variableCount; variable++) {
      const start = steps.length;
      for (let part = 0; part < parts.length >> (variable + 1); part++) {
        const low = parts[2 * part];
        const high = parts[2 * part + 1];
        let at = start;
        while (at < steps.length && (steps[at + 1] !== low || steps[at + 2] !== high)) at += 3;
        if (low !== high && at === steps.length) steps.push(variable, low, high);
        parts[part] = low === high ? low : 2 + at / 3;
      }
    }
    this.steps = Int32Array.from(steps);
    this.result = parts[0];
  }

  /** The cubes on which it is 0, and those on which it is 1, each a word as in a `Cover`. */
  get cubes(): readonly Int32Array[] {
    return (this.knownCubes ??= [complementTable(this.table), this.table].map((table) => {
      const { words, cubeCount } = isop(table);
      return Int32Array.from({ length: cubeCount }, (_, cube) => words[cube]);
    }));
  }
}

/** Few functions make up most of a network, so each is prepared once. */
export class LutFunctions {
  private readonly known = new Map<string, LutFunction>();

  of(size: number, table: Int32Array): LutFunction {
    const words = table.slice(0, wordCountOf(size));
    const key = `${size} ${words.join()}`;
    let found = this.known.get(key);
    if (found === undefined)
      this.known.set(key, (found = new LutFunction({ variableCount: size, words })));
    return found;
  }
}

import type { Library, LibraryCell } from '../library/library';
import { FALSE, inputLiteral, negate, TRUE } from '../netlist/aig';
import { type Circuit, NONE } from '../netlist/circuit';
import { simulateFormula } from '../verify/simulate';
import type { ThreeStateCell } from './boundary-cells';
import { MOST_LEAVES } from './cut-function';
import { allWirings, complementCount, pinWords, type Wiring } from './wiring';

const [DATA, ENABLE] = [0, 1].map(inputLiteral);
const [DATA_WORD, ENABLE_WORD] = pinWords([DATA, ENABLE]);
const CHOICES = [FALSE, TRUE, DATA, negate(DATA), ENABLE, negate(ENABLE)];

/** A cell for each three-state bit of a port, or none at all if the library has no such cell. */
export function bindThreeStates(
  { aig, boundary }: Circuit,
  library: Library,
  inverterArea: number,
): ThreeStateCell[] {
  const bits = boundary.ports.flatMap(({ sinks, enables }) =>
    enables
      .map((enableSink, bit) => ({ dataSink: sinks[bit], enableSink }))
      .filter(({ dataSink, enableSink }) => dataSink !== NONE && enableSink !== NONE),
  );
  const driver = bits.length === 0 ? undefined : cheapestDriver(library, inverterArea);
  if (driver === undefined) return [];
  return bits.map((bit) => {
    const inputs = driver.wiring.map((literal) => {
      if (literal <= TRUE) return literal;
      return aig.outputs[literal < ENABLE ? bit.dataSink : bit.enableSink] ^ (literal & 1);
    });
    return { ...bit, cell: driver.cell, inputs, output: 0, inverted: false };
  });
}

function cheapestDriver(
  library: Library,
  inverterArea: number,
): { cell: number; wiring: Wiring } | undefined {
  let best;
  let bestArea = Infinity;
  for (const [index, cell] of library.cells.entries()) {
    for (const wiring of driverWirings(cell)) {
      const area = cell.area + inverterArea * complementCount(wiring);
      if (area < bestArea) [best, bestArea] = [{ cell: index, wiring }, area];
    }
  }
  return best;
}

function* driverWirings({ inputs, outputs, storage, dontUse }: LibraryCell): Iterable<Wiring> {
  const enable = outputs[0]?.enable;
  if (dontUse || enable === undefined || storage !== undefined || inputs.length > MOST_LEAVES)
    return;
  for (const wiring of allWirings(inputs.map(() => CHOICES))) {
    const words = pinWords(wiring);
    const wrong = (simulateFormula(outputs[0].formula, words) ^ DATA_WORD) & ENABLE_WORD;
    if (wrong === 0 && simulateFormula(enable, words) === ENABLE_WORD) yield wiring;
  }
}

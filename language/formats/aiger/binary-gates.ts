import type { Header } from './header';
import type { Scanner } from './scanner';

/** Five groups of seven bits hold any literal. */
const LONGEST_SHIFT = 28;

/**
 * The fanins of an `Aig`. Each gate is two differences, from its own literal down to the larger
 * fanin and from there to the smaller, each in groups of seven bits with the lowest first.
 */
export function readBinaryGates(scanner: Scanner, { variables, gates }: Header): Int32Array {
  const { text } = scanner;
  const fanins = new Int32Array(2 * (variables + 1));
  let { offset } = scanner;
  for (let node = variables - gates + 1; node <= variables; node++) {
    let literal = 2 * node;
    for (let side = 1; side >= 0; side--) {
      const start = offset;
      let difference = 0;
      let byte = 0x80;
      for (let shift = 0; byte >= 0x80 && shift <= LONGEST_SHIFT; shift += 7) {
        if (offset === text.length) throw truncation(scanner, node - variables + gates, gates);
        byte = text.charCodeAt(offset++);
        difference += (byte & 0x7f) * (1 << shift);
      }
      literal -= difference;
      if (byte >= 0x80 || literal < 0 || literal === 2 * node) {
        const message = `The AND gate ${2 * node} reads no earlier literal`;
        throw scanner.fault('invalid', message, scanner.span(start, offset));
      }
      fanins[2 * node + side] = literal;
    }
  }
  scanner.offset = offset;
  return fanins;
}

function truncation(scanner: Scanner, gate: number, gates: number): Error {
  const end = scanner.span(scanner.text.length, scanner.text.length);
  return scanner.fault('syntax', `The file ends in AND gate ${gate} of ${gates}`, end);
}

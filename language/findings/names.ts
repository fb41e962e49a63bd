import { nameOfBit, type Wire } from '../../engine/netlist/netlist';

const LISTED_NAMES = 4;

/** `'a', 'b' and 'c'`, cut short if it is long. */
export function quotedList(names: readonly string[]): string {
  const quoted = names.slice(0, LISTED_NAMES).map((name) => `'${name}'`);
  const last = names.length > LISTED_NAMES ? `${names.length - LISTED_NAMES} more` : quoted.pop();
  return quoted.length === 0 ? (last ?? '') : `${quoted.join(', ')} and ${last}`;
}

/** Names some bits of a wire, given in rising order: `'x'`, or `'x[7:4]' and 'x[0]'`. */
export function quotedBits(wire: Wire, positions: readonly number[]): string {
  if (positions.length === wire.bits.length || wire.range === undefined) return `'${wire.name}'`;
  const runs: string[] = [];
  for (let end = positions.length - 1, start = end; end >= 0; end = --start) {
    while (positions[start - 1] === positions[start] - 1) start--;
    const lowIndex = nameOfBit(wire, positions[start]).slice(wire.name.length + 1);
    const high = nameOfBit(wire, positions[end]);
    runs.push(start === end ? high : `${high.slice(0, -1)}:${lowIndex}`);
  }
  return quotedList(runs);
}

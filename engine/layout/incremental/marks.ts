import { mix } from '../../hash';
import type { Library } from '../../library/library';
import type { MappedCircuit } from '../../mapping/mapped-circuit';
import { NONE } from '../../netlist/circuit';
import { simulateNets } from '../../verify/simulate-cells';

/** Numbers that mean nothing to the engine, but that an edit leaves alone where it changes nothing. */
export interface OriginKeys {
  /** For each object. That of a pad or a register is its own; the cells of a statement share one. */
  readonly objects: Int32Array;
  /** For each source of the boundary. */
  readonly sources: Int32Array;
}

export interface KeyedCircuit {
  readonly mapped: MappedCircuit;
  readonly library: Library;
  readonly keys: OriginKeys;
}

/** What an object is known by after an edit. Each array has an entry for each object. */
export interface Marks {
  readonly origins: Int32Array;
  /** A hash of the output's values under simulation. The complement's differs in the lowest bit alone. */
  readonly signatures: Int32Array;
  /** Its cell in the library, or `NONE`. */
  readonly types: Int32Array;
}

/** Words of patterns. In all but the first two, inputs lean to 0 or to 1, which wakes wide gates. */
const WORDS = 4;

/** Each source's patterns follow from its key, so equal logic has equal signatures in any circuit. */
export function marksOf({ mapped, library, keys }: KeyedCircuit): Marks {
  const hashes = new Int32Array(mapped.netCount);
  let phases: Int32Array | undefined;
  for (let word = 0; word < WORDS; word++) {
    const patterns = keys.sources.map((key) => patternOf(key, word));
    const values = simulateNets(mapped, library, patterns);
    phases ??= values.map((value) => value & 1);
    for (let net = 0; net < hashes.length; net++) {
      hashes[net] = mix(hashes[net], values[net] ^ -phases[net]);
    }
  }
  const signatures = keys.objects.slice();
  const types = new Int32Array(signatures.length).fill(NONE);
  for (let cell = 0; cell < mapped.cellCount; cell++) {
    types[cell] = mapped.types[cell];
    const net = mapped.pins[mapped.pinStart[cell] + library.cells[types[cell]].inputs.length];
    signatures[cell] = (hashes[net] << 1) | phases![net];
  }
  return { origins: keys.objects, signatures, types };
}

function patternOf(key: number, word: number): number {
  const first = mix(mix(mix(key, word), 1), key);
  if (word < 2) return first;
  const second = mix(mix(first, 2), key);
  return word % 2 === 0 ? first & second : first | second;
}

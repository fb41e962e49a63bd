import { countOnes } from '../boolean/bits';
import { exactNpnCanonization, exactNpnTransforms, type NpnTransform } from '../boolean/npn';
import type { Library } from '../library/library';
import { inputLiteral } from '../netlist/aig';
import { VARIABLE_HIGH, VARIABLE_LOW } from './cut-function';
import { type Gate, gatesOf, isAnd, isInverter, nominalDelays } from './gates';
import type { Wiring } from './wiring';

/** A way to build a function, or its complement if `inverted`, from one cell. */
export interface Match {
  readonly cell: number;
  readonly area: number;
  /** Over the function's variables. */
  readonly wiring: Wiring;
  readonly inverted: boolean;
}

/** A gate, and how it turns into the representative of its class. */
interface Member {
  readonly gate: Gate;
  readonly transform: NpnTransform;
}

/** The gates that share a signature. They are sorted into classes when first needed. */
interface Family {
  readonly gates: Gate[];
  classes?: Map<string, Member[]>;
}

const MOST_FUNCTIONS_KEPT = 200_000;
const MOST_LIBRARIES_KEPT = 4;
const NO_MATCHES: readonly Match[] = [];

/** Boolean matching by NPN class against one library. */
export class MatchTable {
  readonly inverter: Match;
  /** The area of the smallest gate that is an AND of two inputs in some polarity. */
  readonly andArea: number;
  /** The most inputs of any gate. */
  readonly leafLimit: number;
  /** By cell, then by input. */
  readonly delays: readonly (readonly number[])[];
  private readonly families = new Map<string, Family>();
  /** By the XOR of a function's two words, then by the low one. */
  private readonly known = new Map<number, Map<number, readonly Match[]>>();
  private knownCount = 0;

  /** Throws an `UnmappableError` for a library that cannot build every function. */
  constructor(library: Library) {
    const gates = gatesOf(library);
    this.inverter = { ...gates.filter(isInverter)[0], inverted: true };
    this.andArea = gates.filter(isAnd)[0].area;
    this.leafLimit = gates.reduce((most, { size }) => Math.max(most, size), 0);
    this.delays = library.cells.map(nominalDelays);
    for (const gate of gates) {
      const signature = signatureOf(gate.size, gate.low, gate.high);
      const family = this.families.get(signature) ?? { gates: [] };
      family.gates.push(gate);
      this.families.set(signature, family);
    }
  }

  /**
   * For a function that needs all its `size` variables, the smallest cell for each polarity of the
   * variables and of the result, smallest first.
   */
  matchesOf(size: number, low: number, high: number): readonly Match[] {
    return this.known.get(low ^ high)?.get(low) ?? this.learn(size, low, high);
  }

  private learn(size: number, low: number, high: number): readonly Match[] {
    if (++this.knownCount > MOST_FUNCTIONS_KEPT) {
      this.known.clear();
      this.knownCount = 1;
    }
    const matches = this.findMatches(size, low, high);
    const siblings = this.known.get(low ^ high) ?? new Map<number, readonly Match[]>();
    this.known.set(low ^ high, siblings.set(low, matches));
    return matches;
  }

  private findMatches(size: number, low: number, high: number): readonly Match[] {
    const family = this.families.get(signatureOf(size, low, high));
    if (family === undefined) return NO_MATCHES;
    family.classes ??= classify(family.gates);
    const canonical = exactNpnCanonization(size, low, high);
    const members = family.classes.get(`${canonical.low} ${canonical.high}`);
    return members?.map((member) => connect(member, canonical.transform)) ?? NO_MATCHES;
  }
}

const tablesByLibrary = new WeakMap<Library, MatchTable>();
const tablesByContent = new Map<string, MatchTable>();

/** Shared between equal libraries, since each job brings its own copy to a thread. */
export function matchTableOf(library: Library): MatchTable {
  let table = tablesByLibrary.get(library);
  if (table !== undefined) return table;
  const content = JSON.stringify(library.cells);
  table = tablesByContent.get(content) ?? new MatchTable(library);
  tablesByContent.set(content, table);
  if (tablesByContent.size > MOST_LIBRARIES_KEPT) {
    tablesByContent.delete([...tablesByContent.keys()][0]);
  }
  tablesByLibrary.set(library, table);
  return table;
}

/**
 * The same for all functions of an NPN class, and far cheaper than canonization: how unevenly the
 * ones fall, in all and between the cofactors of each variable.
 */
function signatureOf(size: number, low: number, high: number): string {
  const ones = countOnes(low) + countOnes(high);
  const biases = [];
  for (let variable = 0; variable < size; variable++) {
    const whenTrue =
      countOnes(low & VARIABLE_LOW[variable]) + countOnes(high & VARIABLE_HIGH[variable]);
    biases.push(Math.abs(2 * whenTrue - ones));
  }
  return String.fromCharCode(
    Math.abs(ones - 32),
    ...biases.sort((first, second) => first - second),
  );
}

/** Each class keeps its first gate for each polarity of the representative's inputs and output. */
function classify(gates: readonly Gate[]): Map<string, Member[]> {
  const classes = new Map<string, Map<number, Member>>();
  for (const gate of gates) {
    const { low, high, transforms } = exactNpnTransforms(gate.size, gate.low, gate.high);
    const members = classes.get(`${low} ${high}`) ?? new Map<number, Member>();
    classes.set(`${low} ${high}`, members);
    for (const transform of transforms) {
      const polarity = 2 * transform.inputNegations + Number(transform.outputNegated);
      if (!members.has(polarity)) members.set(polarity, { gate, transform });
    }
  }
  return new Map([...classes].map(([key, members]) => [key, [...members.values()]]));
}

/** Connects a gate to a function's variables by way of the representative that both turn into. */
function connect({ gate, transform }: Member, fromFunction: NpnTransform): Match {
  const negations = transform.inputNegations ^ fromFunction.inputNegations;
  const wiring = gate.wiring.map((literal) => {
    if (literal < inputLiteral(0)) return literal;
    const input = transform.permutation.indexOf((literal >> 1) - 1);
    return inputLiteral(fromFunction.permutation[input]) ^ ((negations >> input) & 1);
  });
  const inverted = transform.outputNegated !== fromFunction.outputNegated;
  return { cell: gate.cell, area: gate.area, wiring, inverted };
}

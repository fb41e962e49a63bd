import { appendTo } from '../append-to';
import { type Aig, FALSE, inputLiteral, type Literal, nodeOf, TRUE } from '../netlist/aig';
import { AigBuilder } from '../netlist/aig-builder';
import { type BoundaryRegister, type Circuit, NONE } from '../netlist/circuit';
import { ONE, UNKNOWN, ZERO } from '../netlist/netlist';

/** How far back from a register's input its own output is looked for. An enable takes two levels. */
const FEEDBACK_DEPTH = 4;

/**
 * Registers that their structure shows to be constant, or equal to an earlier one, and latches that
 * are always open: for each one's source, the literal that can take its place.
 */
export function findRedundantRegisters(
  { aig, boundary }: Circuit,
  isKept: (register: BoundaryRegister) => boolean,
): Map<number, Literal> {
  const replacements = new Map<number, Literal>();
  const candidates = boundary.registers.filter((register) => !isKept(register));
  if (candidates.length === 0) return replacements;
  const cofactors = new Cofactors(aig);
  const firstWithBehaviour = new Map<number, Candidate[]>();
  for (const register of candidates) {
    const behaviour = behaviourOf(register, aig, cofactors);
    const key = hashOf(behaviour);
    const candidate = { register, behaviour };
    const twin = firstWithBehaviour.get(key)?.find((other) => behavesAlike(other, candidate));
    const replacement =
      constantOf(register, behaviour) ??
      passedValue(register, behaviour, aig) ??
      (twin && inputLiteral(twin.register.source));
    if (replacement === undefined) appendTo(firstWithBehaviour, key, candidate);
    else replacements.set(register.source, replacement);
  }
  return replacements;
}

interface Behaviour {
  /** The next state, given the present one. */
  readonly afterZero: Literal;
  readonly afterOne: Literal;
  /** Active high; `NONE` for the implicit clock. */
  readonly clock: Literal;
  readonly set: Literal;
  readonly reset: Literal;
}

interface Candidate {
  readonly register: BoundaryRegister;
  readonly behaviour: Behaviour;
}

function hashOf({ afterZero, afterOne, clock, set, reset }: Behaviour): number {
  const mix = (hash: number, literal: Literal): number => Math.imul(hash, 0x9e3779b1) + literal;
  return mix(mix(mix(mix(afterZero, afterOne), clock), set), reset) & 0x3fffffff;
}

function behavesAlike(first: Candidate, second: Candidate): boolean {
  const parts = Object.keys(first.behaviour) as (keyof Behaviour)[];
  return (
    first.register.kind === second.register.kind &&
    first.register.initial === second.register.initial &&
    parts.every((part) => first.behaviour[part] === second.behaviour[part])
  );
}

/** The two cofactors of a literal, as far as a few levels show. New nodes go to a scratch graph. */
class Cofactors {
  negative: Literal = FALSE;
  positive: Literal = FALSE;
  private readonly scratch: AigBuilder;

  constructor(private readonly aig: Aig) {
    this.scratch = new AigBuilder(aig.nodeCount);
  }

  find(literal: Literal, input: number, depth: number): void {
    const { fanins, inputCount } = this.aig;
    const node = literal >> 1;
    this.negative = node === input ? literal & 1 : literal;
    this.positive = node === input ? this.negative ^ 1 : literal;
    if (node <= inputCount || depth === 0) return;
    const first = fanins[2 * node];
    const second = fanins[2 * node + 1];
    if (depth === 1 && first >> 1 !== input && second >> 1 !== input) return;
    this.find(first, input, depth - 1);
    const { negative, positive } = this;
    this.find(second, input, depth - 1);
    this.negative = this.rebuilt(literal, negative, this.negative);
    this.positive = this.rebuilt(literal, positive, this.positive);
  }

  private rebuilt(literal: Literal, first: Literal, second: Literal): Literal {
    const { fanins } = this.aig;
    if (first === fanins[literal & ~1] && second === fanins[literal | 1]) return literal;
    return this.scratch.and(first, second) ^ (literal & 1);
  }
}

function behaviourOf(register: BoundaryRegister, aig: Aig, cofactors: Cofactors): Behaviour {
  cofactors.find(aig.outputs[register.data], nodeOf(inputLiteral(register.source)), FEEDBACK_DEPTH);
  const control = (sink: number): Literal => (sink === NONE ? FALSE : aig.outputs[sink]);
  return {
    afterZero: cofactors.negative,
    afterOne: cofactors.positive,
    clock:
      register.clock === NONE ? NONE : aig.outputs[register.clock] ^ Number(register.invertedClock),
    set: control(register.set),
    reset: control(register.reset),
  };
}

/**
 * An unknown initial value may be taken as either. It is taken as 1 only if nothing but 1 is ever
 * loaded, since a flag that is set and never cleared is meant to start at 0.
 */
function constantOf(
  { kind, initial }: BoundaryRegister,
  behaviour: Behaviour,
): Literal | undefined {
  const { afterZero, afterOne, clock, set, reset } = behaviour;
  if (reset === TRUE) return FALSE;
  if (set === TRUE && reset === FALSE) return TRUE;
  const neverLoads = clock === FALSE || (clock === TRUE && kind === 'flipFlop');
  if (initial !== ONE && set === FALSE && (neverLoads || afterZero === FALSE)) return FALSE;
  const startsHigh =
    initial === ONE ||
    (initial === UNKNOWN && (set !== FALSE || (kind === 'flipFlop' && afterZero === TRUE)));
  if (initial !== ZERO && startsHigh && reset === FALSE && (neverLoads || afterOne === TRUE))
    return TRUE;
  return undefined;
}

function passedValue(
  register: BoundaryRegister,
  { clock, set, reset }: Behaviour,
  aig: Aig,
): Literal | undefined {
  const isOpen = register.kind === 'latch' && clock === TRUE && set === FALSE && reset === FALSE;
  return isOpen ? aig.outputs[register.data] : undefined;
}

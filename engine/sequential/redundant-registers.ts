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
  const scratch = new AigBuilder(aig.nodeCount);
  const firstWithBehaviour = new Map<number, Candidate[]>();
  for (const register of candidates) {
    const behaviour = behaviourOf(register, aig, scratch);
    const key = hashOf(behaviour);
    const earlier = firstWithBehaviour.get(key) ?? [];
    const twin = earlier.find((other) => behavesAlike(other, { register, behaviour }));
    const replacement =
      constantOf(register, behaviour) ??
      passedValue(register, behaviour, aig) ??
      (twin && inputLiteral(twin.register.source));
    if (replacement === undefined)
      firstWithBehaviour.set(key, [...earlier, { register, behaviour }]);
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

function behaviourOf(register: BoundaryRegister, aig: Aig, scratch: AigBuilder): Behaviour {
  const state = nodeOf(inputLiteral(register.source));
  const cofactor = (literal: Literal, value: Literal, depth: number): Literal => {
    const node = nodeOf(literal);
    if (node === state) return value ^ (literal & 1);
    if (node <= aig.inputCount || depth === 0) return literal;
    const first = cofactor(aig.fanins[2 * node], value, depth - 1);
    const second = cofactor(aig.fanins[2 * node + 1], value, depth - 1);
    if (first === aig.fanins[2 * node] && second === aig.fanins[2 * node + 1]) return literal;
    return scratch.and(first, second) ^ (literal & 1);
  };
  const control = (sink: number): Literal => (sink === NONE ? FALSE : aig.outputs[sink]);
  return {
    afterZero: cofactor(aig.outputs[register.data], FALSE, FEEDBACK_DEPTH),
    afterOne: cofactor(aig.outputs[register.data], TRUE, FEEDBACK_DEPTH),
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

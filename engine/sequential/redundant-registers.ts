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
  const firstWithBehaviour = new Map<string, Literal>();
  for (const register of candidates) {
    const behaviour = behaviourOf(register, aig, scratch);
    const key = `${register.kind} ${register.initial} ${Object.values(behaviour).join()}`;
    const replacement =
      constantOf(register, behaviour) ??
      passedValue(register, behaviour, aig) ??
      firstWithBehaviour.get(key);
    if (replacement === undefined) firstWithBehaviour.set(key, inputLiteral(register.source));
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

import {
  type Bit,
  ONE,
  type RegisterNode,
  type Signal,
  UNKNOWN,
  ZERO,
} from '../../../engine/netlist/netlist';
import { finding } from '../../findings/catalogue';
import type { Environment } from './environment';
import type { Assigned } from './process-state';
import type { Variable } from './variable';

export interface Outcome {
  readonly variable: Variable;
  readonly assigned: Assigned;
  /** Its asynchronous sets and resets, for each bit. */
  readonly controls?: { readonly set: Signal; readonly reset: Signal };
}

export interface Clock {
  readonly bit: Bit;
  readonly isFalling: boolean;
  readonly text: string;
}

/** What an `always` block leaves to be stored or driven, once every read in its module is known. */
export interface BlockOutcome {
  readonly clock?: Clock;
  readonly outcomes: readonly Outcome[];
}

/** What a whole block assigns to a variable: a non-blocking assignment comes after the others. */
export function outcomeOf(environment: Environment, variable: Variable): Assigned {
  const { state, module } = environment;
  const [immediate, deferred] = [variable.immediate, variable.deferred].map((slot) =>
    state.current.get(slot),
  );
  if (immediate === undefined || deferred === undefined)
    return immediate ?? deferred ?? state.copyOf(variable.deferred);
  if (immediate.when.some((bit, position) => bit !== ZERO && deferred.when[position] !== ZERO)) {
    const { span } = module.builder.statements[Math.max(immediate.writer, deferred.writer)];
    module.builder.report(
      finding('mixed-assignment', span, `This block assigns '${variable.name}' with both = and <=`),
    );
  }
  module.builder.statement = deferred.selector;
  state.write(variable.immediate, 0, deferred.value, deferred.when);
  return state.current.get(variable.immediate)!;
}

export function assignedVariables({ state }: Environment): Variable[] {
  return [...new Set([...state.current.keys()].map((slot) => slot.variable))].filter(
    (variable) => !variable.isLocal,
  );
}

/** Whether anything but the block that assigns it could tell if a variable held its value. */
export function isObserved(variable: Variable): boolean {
  return variable.areNetsRead || variable.isPort || variable.declaration?.keep === true;
}

export const pick = (bits: Signal, positions: readonly number[]): Signal =>
  positions.map((position) => bits[position]);

/** Passes bits through a wire that is charged to a statement, into `outputs` or into new nets. */
export function wire(
  { module: { builder } }: Environment,
  statement: number,
  bits: Signal,
  outputs: Signal = builder.addNets(bits.length),
): Signal {
  builder.statement = statement;
  builder.addNode({ kind: 'buffer', inputs: [bits], outputs: [outputs] });
  return outputs;
}

export interface Storage {
  readonly kind: RegisterNode['kind'];
  readonly clock: Bit;
  readonly invertedClock: boolean;
  /** For each bit of the variable. */
  readonly set?: Signal;
  readonly reset?: Signal;
}

/** Stores some bits of a variable. The registers are charged to its declaration. */
export function addRegister(
  environment: Environment,
  variable: Variable,
  assigned: Assigned,
  positions: readonly number[],
  storage: Storage,
): void {
  const { builder, charges } = environment.module;
  const { kind, clock, invertedClock, set, reset } = storage;
  const data = wire(environment, assigned.writer, pick(assigned.value, positions));
  const when = pick(assigned.when, positions);
  const enable = when.every((bit) => bit === ONE)
    ? when
    : wire(environment, assigned.selector, when);
  const control = (bits: Signal | undefined): Signal =>
    positions.map((position) => bits?.[position] ?? ZERO);
  const stored = pick(variable.nets, positions);
  const { name, scope, span, keep } = variable.declaration!;
  const statement = charges.enter(environment.within(scope), name, { kind: 'register', span });
  charges.record(statement, [variable], stored);
  const initial = positions.map((position) =>
    Math.min(variable.initial?.[position] ?? UNKNOWN, UNKNOWN),
  );
  builder.addNode({
    kind,
    inputs: [data, [clock], enable, control(set), control(reset)],
    outputs: [stored],
    invertedClock,
    initial,
    keep,
  });
}

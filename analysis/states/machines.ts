import type { RegisterNode } from '../../engine/netlist/netlist';
import type { DeclaredSignal, ElaboratedModule } from '../../language/design';
import type { Snapshot } from '../snapshot';
import { recognize, type Recognition } from './recognition';
import type { RecognizedMachine } from './recognized';

export type { RecognizedMachine, RecognizedTransition } from './recognized';

/** A wider register is taken for data. */
const MOST_BITS = 64;

const known = new WeakMap<ElaboratedModule, Map<DeclaredSignal, Recognition | undefined>>();

/** Those in a module's own text, in the order of their declarations. */
export function machinesOf(_: Snapshot, module: ElaboratedModule): RecognizedMachine[] {
  return module.signals.flatMap((signal) => machineIn(module, signal)?.machine ?? []);
}

/** The machine whose state a signal stores, if there is one. */
export function machineIn(
  module: ElaboratedModule,
  signal: DeclaredSignal,
): Recognition | undefined {
  const bySignal = known.get(module) ?? new Map<DeclaredSignal, Recognition | undefined>();
  known.set(module, bySignal);
  if (!bySignal.has(signal)) {
    const isFit = signal.bits.length <= MOST_BITS && !module.broken;
    const register = isFit ? registerOf(module, signal) : undefined;
    bySignal.set(signal, register && recognize(module, signal, register));
  }
  return bySignal.get(signal);
}

function registerOf(
  { netlist }: ElaboratedModule,
  { bits }: DeclaredSignal,
): RegisterNode | undefined {
  return netlist.nodes.find(
    (node): node is RegisterNode =>
      node.kind === 'flipFlop' &&
      node.outputs[0].length === bits.length &&
      node.outputs[0].every((bit, position) => bit === bits[position]),
  );
}

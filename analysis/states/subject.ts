import { nameOfBit } from '../../engine/netlist/netlist';
import type { ElaboratedModule } from '../../language/design';
import { KissDefinition } from '../../language/formats/kiss/language';
import type { NamedMachine } from '../../language/formats/kiss/machine';
import { DesignError, InputError } from '../errors';
import { givenActivityOf } from '../power/given';
import type { NamedActivity } from '../power/settings';
import type { Snapshot } from '../snapshot';
import { machineIn, machinesOf, type RecognizedMachine } from './machines';

/** A machine that is to be encoded. */
export interface Subject {
  readonly snapshot: Snapshot;
  readonly module: ElaboratedModule;
  readonly machine: NamedMachine;
  /** Absent for a table. */
  readonly recognized?: RecognizedMachine;
  /** For each input of the table, what the settings say of it. */
  readonly activities: readonly NamedActivity[];
}

export const probabilitiesOf = ({ activities }: Subject): number[] =>
  activities.map(({ probability }) => probability ?? NaN);

/** A table itself, or the machine of a module: its only one, or the one in `register`. */
export function subjectOf(
  snapshot: Snapshot,
  module: ElaboratedModule,
  register?: string,
): Subject {
  const { definition } = module;
  if (definition instanceof KissDefinition) {
    if (register !== undefined) throw new InputError('a state table has no registers to choose');
    const { machine } = definition;
    return {
      snapshot,
      module,
      machine,
      activities: activitiesOf(snapshot, module, machine.inputs),
    };
  }
  const recognized =
    machineNamed(module, register) ??
    chooseMachine(machinesOf(snapshot, module), definition.name, register);
  const inputs = recognized.inputs.map((text) => text.replace(/\s+/g, ''));
  const machine = {
    name: definition.name,
    inputs,
    outputs: [],
    states: recognized.states.map(({ name }) => name),
    table: recognized.table,
    codes: recognized.states.map(({ code }) => code),
  };
  const activities = activitiesOf(snapshot, module, inputs);
  return { snapshot, module, machine, recognized, activities };
}

/** It spares trying each other register of the module. */
function machineNamed(module: ElaboratedModule, register?: string): RecognizedMachine | undefined {
  const named = module.signals.filter(({ name }) => name === register);
  return named.length === 1 ? machineIn(module, named[0])?.machine : undefined;
}

function chooseMachine(
  machines: readonly RecognizedMachine[],
  module: string,
  register: string | undefined,
): RecognizedMachine {
  if (machines.length === 0) throw new DesignError(`no state machine is recognized in '${module}'`);
  const chosen = machines.filter(({ name }) => name === (register ?? name));
  if (chosen.length === 1) return chosen[0];
  const fault = register === undefined ? 'several state machines' : `no machine in '${register}'`;
  const names = machines.map(({ name }) => `'${name}'`).join(', ');
  throw new InputError(`'${module}' has ${fault}; --register can choose ${names}`);
}

/** Only an input that is a bit of a port has one. */
function activitiesOf(
  snapshot: Snapshot,
  module: ElaboratedModule,
  inputs: readonly string[],
): NamedActivity[] {
  const lowering = snapshot.lower(module);
  const { given } = givenActivityOf(snapshot, module, lowering);
  const sources = new Map(
    module.netlist.ports.flatMap((port, index) =>
      lowering.circuit.boundary.ports[index].sources.map(
        (source, bit) => [nameOfBit(port, bit), source] as const,
      ),
    ),
  );
  const known = (value: number): number | undefined => (Number.isNaN(value) ? undefined : value);
  return inputs.map((name) => {
    const source = sources.get(name);
    if (given === undefined || source === undefined) return { name };
    const [probability, toggles] = [given.probabilities[source], given.toggles[source]].map(known);
    return { name, probability, toggles };
  });
}

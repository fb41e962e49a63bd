import { findSignalNets } from '../../engine/layout/estimates/signal-nets';
import type { MappedNetlist } from '../../engine/layout/mapped-netlist';
import { NONE } from '../../engine/netlist/circuit';
import { nameOfBit } from '../../engine/netlist/netlist';
import type { Costs } from '../figures/costs';
import { originOf } from '../timing/source-path';
import { headerText } from '../wording';
import type { NetName } from './overflow';

/**
 * Names the nets of a layout as the source does: by the signal that one carries, perhaps inverted, or
 * else as a part of what its statement drives. `payers` has the origin of each net.
 */
export function netNamerOf(
  costs: Costs,
  { mappedNets }: Pick<MappedNetlist, 'mappedNets'>,
  payers: Int32Array,
): (net: number) => NetName {
  let signals: (string | undefined)[] | undefined;
  return (net) => {
    const signal = (signals ??= signalNamesOf(costs))[mappedNets[net]];
    return { signal: signal ?? subjectOf(costs, payers[net]), isPart: signal === undefined };
  };
}

/** For each net of the mapped circuit, the signal that it carries, if it carries one. */
export function signalNamesOf(costs: Costs): (string | undefined)[] {
  const { familyOfNet, names } = signalsOf(costs);
  return Array.from(familyOfNet, (family) => {
    const complement = names.get(family ^ 1);
    return names.get(family) ?? (complement && `~${complement}`);
  });
}

interface Signals {
  readonly familyOfNet: Int32Array;
  /** By family. An outer module's name is preferred. */
  readonly names: ReadonlyMap<number, string>;
}

function signalsOf({ mapping: { lowering, mapped, library } }: Costs): Signals {
  const { flat, literals, circuit } = lowering;
  const { familyOfNet, familyOfNode } = findSignalNets(circuit.aig, mapped, library);
  const names = new Map<number, string>();
  flat.instances.forEach(({ module, prefix, bits }, instance) => {
    if (module.isLibraryCell) return;
    const { ports, wires } = instance === 0 ? flat.module : module;
    for (const wire of [...ports, ...wires]) {
      wire.bits.forEach((bit, position) => {
        const literal = literals[instance === 0 ? bit : bits[bit]] ?? NONE;
        if (literal === NONE || familyOfNode[literal >> 1] === NONE) return;
        const family = familyOfNode[literal >> 1] ^ (literal & 1);
        if (!names.has(family)) names.set(family, prefix + nameOfBit(wire, position));
      });
    }
  });
  return { familyOfNet, names };
}

function subjectOf(costs: Costs, node: number): string {
  const { subject, instance } = originOf(costs, node);
  if (typeof subject === 'string') return subject;
  const [target] = subject.targets;
  if (subject.kind === 'condition' || target === undefined) return headerText(subject.span);
  return instance === '' ? target : `${instance}.${target}`;
}

import { inputLiteral } from '../../engine/netlist/aig';
import type { Lowering } from '../../engine/netlist/lowering';
import { type Bit, nameOfBit, type Wire } from '../../engine/netlist/netlist';

/**
 * The name of each source that a register or a black box drives. A signal's own name is preferred
 * to that of a copy, and an outer module's to an inner one's: that is the name by which equivalence
 * checkers pair it with the source's.
 */
export function namesOfSources({ circuit, flat, literals }: Lowering): Map<number, string> {
  const { nodes } = flat.module;
  const sourceAtBit = new Map<Bit, number>();
  for (const { node, bit, source } of circuit.boundary.registers) {
    sourceAtBit.set(nodes[node].outputs[0][bit], source);
  }
  for (const { node, sources } of circuit.boundary.boxes) {
    nodes[node].outputs.forEach((bits, pin) =>
      bits.forEach((bit, position) => sourceAtBit.set(bit, sources[pin][position])),
    );
  }
  const sourceAtLiteral = new Map(
    [...sourceAtBit.values()].map((source) => [inputLiteral(source), source]),
  );
  const names = new Map<number, string>();
  const nameAfter = (sourceAt: (bit: Bit) => number | undefined): void => {
    if (names.size === sourceAtLiteral.size) return;
    flat.instances.forEach(({ module, prefix, bits }, instance) => {
      const wires: readonly Wire[] = instance === 0 ? flat.module.wires : module.wires;
      for (const wire of wires) {
        wire.bits.forEach((bit, position) => {
          const source = sourceAt(instance === 0 ? bit : bits[bit]);
          if (source === undefined || names.has(source)) return;
          names.set(source, prefix + nameOfBit(wire, position));
        });
      }
    });
  };
  nameAfter((bit) => sourceAtBit.get(bit));
  nameAfter((bit) => sourceAtLiteral.get(literals[bit]));
  return names;
}

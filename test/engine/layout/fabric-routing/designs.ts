import { Budget } from '../../../../engine/budget';
import { takeAsIs } from '../../../../engine/flow/as-is';
import { fabricFor } from '../../../../engine/layout/fabric/fabric';
import { pack } from '../../../../engine/layout/packing/pack';
import { lutLibrary } from '../../../../engine/library/luts';
import { lower } from '../../../../engine/netlist/lower';
import { Random } from '../../../../engine/random';
import { read } from '../../../language/blif/reading';

export const ONE_LUT = { lutInputs: 4, luts: 1, inputs: 4, clocks: 1 };

export const lut = (...nets: string[]) =>
  `.names ${nets.join(' ')}\n${'1'.repeat(nets.length - 1)} 1`;

/** The LUTs of some lines of BLIF, in blocks. */
export function packedOf(lines: string[], limits = ONE_LUT, boxTypes = []) {
  const { netlist } = read(lines.join('\n')).module;
  const { mapped, library } = takeAsIs(lower(netlist, { keepsRegisters: true }), lutLibrary(4));
  return { mapped, library, netlist: pack({ mapped, limits, boxTypes }, new Budget()) };
}

/** A register on one of two clocks follows every third LUT. A LUT reads a clock too. */
export function randomLogic(seed: number, luts: number): string[] {
  const random = new Random(seed);
  const names = Array.from({ length: luts }, (_, index) => `n${index}`);
  const stored = names.filter((_, index) => index % 3 === 0);
  const nets = ['a', 'b', 'c', 'fast', ...stored.map((name) => `${name}q`)];
  const lines = stored.map(
    (name, at) => `.latch ${name} ${name}q re ${['fast', 'slow'][at % 2]} 0`,
  );
  for (const name of names) {
    const chosen = random.permutation(nets.length).subarray(0, 2 + random.below(3));
    lines.push(lut(...Array.from(chosen, (index) => nets[index]), name));
    if (!stored.includes(name) || random.below(3) === 0) nets.push(name);
  }
  return ['.inputs a b c fast slow', `.outputs ${nets.slice(-4).join(' ')}`, ...lines];
}

/** Each block on the next free site of its type. */
export function placedInOrder(packed, description) {
  const { types } = packed.netlist;
  const [logic, pads] = [0, 1].map((type) => types.filter((own) => own === type).length);
  const fabric = fabricFor(description, { logic, pads });
  const free = [0, 1].map((type) =>
    [...fabric.types.keys()].filter((site) => fabric.types[site] === type),
  );
  return { ...packed, fabric, sites: types.map((type) => free[type].shift()) };
}

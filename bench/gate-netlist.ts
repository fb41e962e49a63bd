// Reads a flat BLIF of `.gate` lines for the placement peer, by no code of the product.
import { sizesIn } from '../test/layout/read-def';

const CONSTANTS = ['$true', '$false', '$undef'];

export interface GateNetlist {
  /** The width and height of each cell, in µm. */
  readonly sizes: readonly (readonly number[])[];
  /** Each joins two or more objects: cells, or from `sizes.length` on, ports. */
  readonly nets: readonly (readonly number[])[];
}

/** A `.conn` joins two nets. Constants, and any net on a `CLK` pin, are left out. */
export function readGateNetlist(blif: string, lef: string): GateNetlist {
  const gates: { type: string; pins: string[][] }[] = [];
  const ports: string[] = [];
  const drivers = new Map<string, string>();
  for (const line of blif.replaceAll('\\\n', ' ').split('\n')) {
    const [keyword, ...words] = line.split('#')[0].trim().split(/\s+/);
    if (keyword === '.inputs' || keyword === '.outputs') ports.push(...words);
    else if (keyword === '.conn') drivers.set(words[1], words[0]);
    else if (keyword === '.gate')
      gates.push({ type: words[0], pins: words.slice(1).map((pin) => pin.split(/=(.*)/)) });
    else if (
      /^\.(names|latch|subckt)$/.test(keyword) &&
      words.some((net) => !CONSTANTS.includes(net))
    )
      throw new Error(`This is no line of a mapped netlist: ${line}`);
  }
  const sourceOf = (net: string): string => (drivers.has(net) ? sourceOf(drivers.get(net)!) : net);
  const members = new Map<string, Set<number>>();
  const join = (net: string, object: number): unknown =>
    members.set(sourceOf(net), (members.get(sourceOf(net)) ?? new Set<number>()).add(object));
  gates.forEach(({ pins }, cell) => pins.forEach(([, net]) => join(net, cell)));
  ports.forEach((port, pad) => join(port, gates.length + pad));
  const clocks = gates.flatMap(({ pins }) => pins.filter(([pin]) => pin === 'CLK'));
  for (const net of [...CONSTANTS, ...clocks.map(([, net]) => net)]) members.delete(sourceOf(net));
  const sizeOf = sizesIn(lef, 'MACRO');
  return {
    sizes: gates.map(({ type }) => sizeOf(type)),
    nets: [...members.values()].filter(({ size }) => size > 1).map((net) => [...net]),
  };
}

/** The cells and nets, in words that depend on no name or order. */
export function shapeOf({ sizes, nets }: GateNetlist): string[] {
  const kindOf = (object: number): string => sizes[object]?.join('×') ?? 'pad';
  const joined = nets.map((net) => [...new Set(net)].map(kindOf).sort());
  const counted = joined.filter((net) => net.length > 1).map(String);
  return [...sizes.map(String), ...counted].sort();
}

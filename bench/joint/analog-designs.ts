import { PAD_SITE, type Fabric, type GraphSite } from '../../engine/layout/fabric/fabric';
import type { JointProblem } from '../../engine/layout/joint/joint';
import { Random } from '../../engine/random';
import { sum } from '../suite';
import { graphFabricOf, netlistOf, several } from './small-cases';

/** The analog components of a PSoC 5, with the 48 pins that Price counts. */
const COMPONENTS = [
  { name: 'amplifier', count: 4, inputs: 2, outputs: 1 },
  { name: 'comparator', count: 4, inputs: 2, outputs: 0 },
  { name: 'capacitor', count: 4, inputs: 2, outputs: 1 },
  { name: 'converter', count: 4, inputs: 0, outputs: 2 },
  { name: 'approximator', count: 2, inputs: 2, outputs: 0 },
  { name: 'modulator', count: 1, inputs: 2, outputs: 0 },
  { name: 'sensor', count: 2, inputs: 0, outputs: 1 },
];
const FIRST_COMPONENT = 2;
const PADS = 60;

/** Each half has eight global wires, four to a quarter, then four local wires and a bus. */
const HALF = 13;
const LOCAL = 8;
const BUS = 12;

type Site = Pick<GraphSite, 'type' | 'inputs' | 'outputs'>;

/**
 * The fabric as Price's text gives it. A component's pin reaches the even or the odd global wires of its
 * half, a local wire and the bus; a pad reaches one global wire and the bus; each wire has a switch to its
 * like in the other half. An amplifier's pins and a converter's first have a wire to a pad of their own.
 */
export function analogFabric(): Fabric {
  let wireCount = 2 * HALF;
  const padWires = several(PADS, (pad) =>
    [pad % LOCAL, BUS].map((wire) => halfOf(pad, PADS) + wire),
  );
  const directWire = (half: number): number => {
    const pads = padWires.filter((wires) => wires.length === 2 && wires[1] === half + BUS);
    pads[0].push(wireCount);
    return wireCount++;
  };
  const components = COMPONENTS.flatMap(({ name, count, inputs, outputs }, kind) =>
    several(count, (index): Site => {
      const half = halfOf(index, count);
      const pins = several(inputs + outputs, (pin) => {
        const globals = several(4, (each) => 2 * each + ((index + pin) % 2));
        const wires = [...globals, LOCAL + ((index + pin) % 4), BUS].map((wire) => half + wire);
        const isDirect = name === 'amplifier' || (name === 'converter' && pin === 0);
        return isDirect ? [...wires, directWire(half)] : wires;
      });
      return {
        type: FIRST_COMPONENT + kind,
        inputs: pins.slice(0, inputs),
        outputs: pins.slice(inputs),
      };
    }),
  );
  const pads = padWires.map((wires): Site => ({ type: PAD_SITE, inputs: [wires], outputs: [] }));
  const switches = several(HALF, (wire) => [wire, HALF + wire] as const);
  return graphFabricOf(wireCount, switches, [...components, ...pads]);
}

/** The first wire of the half that holds one of so many sites. */
const halfOf = (index: number, count: number): number => (2 * index < count ? 0 : HALF);

export interface DesignSize {
  readonly name: string;
  readonly components: number;
  readonly pads: number;
  /** The pins of each net. */
  readonly nets: readonly number[];
}

const repeated = (count: number, value: number): number[] => several(count, () => value);

/**
 * Price gives each design's components, pads, largest and mean net, and some of its nets, but no netlist.
 * The nets that he does not give are chosen to meet the mean. His last design has 21 nets, which need more
 * pins than its blocks can have with one net to a pad, so ours has 19.
 */
export const DESIGN_SIZES: readonly DesignSize[] = [
  { name: 'commercial 1', components: 13, pads: 25, nets: [13, ...repeated(21, 2)] },
  { name: 'commercial 2', components: 15, pads: 17, nets: [17, 4, ...repeated(9, 3), 2, 2] },
  { name: 'synthetic 1', components: 9, pads: 6, nets: [7, 3, 3, 3, 2, 2, 2, 2] },
  { name: 'synthetic 2', components: 13, pads: 2, nets: [9, 6, 5, 4, 4, 4, 3] },
  { name: 'synthetic 3', components: 4, pads: 19, nets: [5, 5, 5, 5, 3, 3, 2, 2] },
  { name: 'synthetic 4', components: 7, pads: 22, nets: [5, 3, ...repeated(17, 2)] },
];

const TYPE_NAMES = ['logic', 'pad', ...COMPONENTS.map(({ name }) => name)];

/** The first random netlist of that size. Nothing makes sure that it can be routed. */
export function designOf(size: DesignSize): JointProblem {
  const random = new Random(1);
  for (;;) {
    const kinds = drawComponents(size.components, random);
    const nets = drawNets(size, kinds, random);
    if (nets === undefined) continue;
    const types = [
      ...kinds.map((kind) => FIRST_COMPONENT + kind),
      ...repeated(size.pads, PAD_SITE),
    ];
    return { fabric: analogFabric(), netlist: netlistOf(types, nets, TYPE_NAMES) };
  }
}

/** Those with more inputs and pins are the likelier, since some designs need nearly all there are. */
function drawComponents(count: number, random: Random): number[] {
  const spread = 8 * random.fraction();
  return COMPONENTS.flatMap(({ count: present, inputs, outputs }, kind) =>
    several(present, () => ({ kind, rank: inputs + outputs / 2 + spread * random.fraction() })),
  )
    .sort((one, other) => other.rank - one.rank)
    .slice(0, count)
    .map(({ kind }) => kind);
}

/** Undefined unless the pins suffice and every block gets a net. */
function drawNets(size: DesignSize, kinds: number[], random: Random): number[][] | undefined {
  const shuffled = (items: number[]): number[] =>
    Array.from(random.permutation(items.length), (index) => items[index]);
  const pinsOf = (side: 'inputs' | 'outputs'): number[] =>
    shuffled(kinds.flatMap((kind, block) => repeated(COMPONENTS[kind][side], block)));
  const pads = several(size.pads, (pad) => kinds.length + pad);
  const outputs = pinsOf('outputs').slice(0, size.nets.length);
  const drivers = shuffled([...outputs, ...pads.splice(0, size.nets.length - outputs.length)]);
  if (drivers.length < size.nets.length) return undefined;
  const readers = shuffled(
    [...pads, ...pinsOf('inputs')].slice(0, sum(size.nets) - drivers.length),
  );
  const nets = drivers.map((driver) => [driver]);
  for (const [index, net] of nets.entries()) {
    while (net.length < size.nets[index]) {
      const next = readers.findIndex((block) => !net.includes(block));
      if (next < 0) return undefined;
      net.push(...readers.splice(next, 1));
    }
  }
  return new Set(nets.flat()).size === kinds.length + size.pads ? nets : undefined;
}

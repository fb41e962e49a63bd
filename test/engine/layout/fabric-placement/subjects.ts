import {
  DEFAULT_BLOCK,
  DEFAULT_DELAYS,
  DEPOPULATED,
  type FabricDescription,
  fabricFor,
  HIERARCHY,
  ISLAND,
} from '../../../../engine/layout/fabric/fabric';
import { Random } from '../../../../engine/random';
import { graphOf } from '../netlists';

/** Sites along a ring of wires, with a pad beside every third. */
function ring(length: number): FabricDescription {
  const places = [...Array(length).keys()];
  const site = (type: number) => (x: number) => ({
    name: `s${type}_${x}`,
    type,
    x,
    y: type,
    inputs: [[x]],
    outputs: type === 0 ? [[(x + 1) % length]] : [],
  });
  return {
    kind: 'graph',
    name: 'ring',
    block: DEFAULT_BLOCK,
    delays: DEFAULT_DELAYS,
    wires: places.map((wire) => ({ name: `w${wire}`, length: 1 })),
    switches: places.map((wire) => [wire, (wire + 1) % length] as const),
    sites: [...places.map(site(0)), ...places.filter((x) => x % 3 === 0).map(site(1))],
  };
}

const BLOCKED = [
  { x: 3, y: 2, columns: 3, rows: 3 },
  { x: 0, y: 1, columns: 1, rows: 2 },
];

const LOGIC = 36;
const PADS = 8;

export const FABRICS = [
  ISLAND,
  DEPOPULATED,
  { ...ISLAND, name: 'uneven', population: 0.5, blocked: BLOCKED, pads: 3 },
  { ...HIERARCHY, pads: 3 },
  ring(40),
].map(
  (description) =>
    [description.name, fabricFor(description, { logic: LOGIC, pads: PADS })] as const,
);

/** The logic blocks, then the pads. */
export const netlistOf = (logic: number, pads: number, nets: number[][]) => ({
  blockCount: logic + pads,
  typeNames: ['logic', 'pad'],
  types: new Int32Array(logic + pads).fill(1, logic),
  graph: graphOf(logic + pads, nets),
});

/** It fits each of the fabrics, and has nets on both sides of each size at which a cost changes its method. */
export function mixedNetlist(seed: number) {
  const random = new Random(seed);
  const sizes = [...Array(40).keys()].map((net) => 2 + (net % 3)).concat(8, 9, 12, 13, 24, 25, 30);
  const nets = sizes.map((size) => [...random.permutation(LOGIC + PADS).subarray(0, size)]);
  return netlistOf(LOGIC, PADS, nets);
}

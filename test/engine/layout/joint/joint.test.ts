import { describe, expect, test } from 'vitest';
import { check, solutionOf } from '../../../../bench/joint/checker';
import { solveExactly } from '../../../../bench/joint/encoding';
import {
  graphCase,
  graphFabricOf,
  islandCase,
  netlistOf,
  several,
} from '../../../../bench/joint/small-cases';
import { Budget, Cancelled } from '../../../../engine/budget';
import { LOGIC_SITE, PAD_SITE } from '../../../../engine/layout/fabric/fabric';
import { arenaOf } from '../../../../engine/layout/joint/arena';
import {
  GRADES,
  type JointInput,
  type JointProblem,
  MOVE_SETS,
} from '../../../../engine/layout/joint/joint';
import { NetSearch } from '../../../../engine/layout/joint/net-search';
import { Ownership } from '../../../../engine/layout/joint/ownership';
import { placeAndRoute } from '../../../../engine/layout/joint/place-and-route';

const CLEAN = { faults: [], openNets: [] };

function checked(problem: JointProblem, options: Partial<JointInput> = {}, budget = new Budget()) {
  const result = placeAndRoute({ ...problem, seed: 1, effort: 'default', ...options }, budget);
  const { routes, openNets, complete } = result.routing;
  expect(check(problem, solutionOf(result.sites, routes))).toEqual({ faults: [], openNets });
  expect(complete).toBe(openNets.length === 0);
  return result;
}

/** A pad on each of the given wires, and a block for each pad that a net names. */
function padsOn(wires: number[], switches: [number, number][], nets: number[][]): JointProblem {
  const sites = wires.map((wire) => ({ type: PAD_SITE, inputs: [[wire]], outputs: [] }));
  return {
    fabric: graphFabricOf(Math.max(...wires, ...switches.flat()) + 1, switches, sites),
    netlist: netlistOf(
      nets.flat().map(() => PAD_SITE),
      nets,
    ),
  };
}

const inOrder = (count: number) => Int32Array.from({ length: count }, (_, site) => site);

/** Four arms meet at wire 4, which both nets need. */
const crossing = padsOn(
  [0, 1, 2, 3],
  several(4, (arm) => [arm, 4]),
  [
    [0, 1],
    [2, 3],
  ],
);
/** From wire 0 to wire 1 over wire 2, or over 3 and 4. */
const twoWays = padsOn(
  [0, 1],
  [
    [0, 2],
    [2, 1],
    [0, 3],
    [3, 4],
    [4, 1],
  ],
  [[0, 1]],
);

describe('the checker', () => {
  const solved = checked(twoWays);
  const { sites, nodes } = solutionOf(solved.sites, solved.routing.routes);

  test('finds a net that lacks a wire or a pin', () => {
    for (const lost of nodes[0].slice(1, -1))
      expect(
        check(twoWays, { sites, nodes: [nodes[0].filter((node) => node !== lost)] }).openNets,
      ).toEqual([0]);
  });

  test('finds a wire with two owners, and a block off its sites', () => {
    expect(check(crossing, { sites: [0, 1, 2, 2], nodes: [[4], [4]] }).faults).toEqual([
      'site 2 has two blocks',
      'node 4 has two owners',
    ]);
    const netlist = netlistOf([PAD_SITE, LOGIC_SITE], [[0, 1]]);
    expect(check({ ...twoWays, netlist }, { sites, nodes }).faults).toEqual([
      'block 1 is on no site of its type',
    ]);
  });
});

test('the encoding takes no ring of wires for a connection', () => {
  const rings: [number, number][] = [
    [0, 1],
    [1, 2],
    [2, 0],
    [3, 4],
    [4, 5],
    [5, 3],
  ];
  expect(solveExactly(padsOn([0, 3], rings, [[0, 1]]))).toBe('unsatisfiable');
  expect(solveExactly(padsOn([0, 3], [...rings, [2, 5]], [[0, 1]]))).toHaveProperty('sites');
  expect(solveExactly(crossing)).toBe('unsatisfiable');
});

test('solves the cases that the SAT solver solves, and no others', () => {
  const cases = [...[2, 4, 5, 6, 8, 9].map(graphCase), islandCase(1), islandCase(2)];
  const answers = cases.map((problem) => {
    const exact = solveExactly(problem);
    const isSolvable = typeof exact !== 'string';
    if (isSolvable) expect(check(problem, exact)).toEqual(CLEAN);
    const options = isSolvable ? { stopsWhenComplete: true } : { movesPerStep: 30 };
    expect(checked(problem, options).routing.complete).toBe(isSolvable);
    return isSolvable;
  });
  expect(new Set(answers).size).toBe(2);
});

test('grades a net by its parts, its spanning tree and its Steiner tree', () => {
  const { graph, nets } = arenaOf(
    padsOn(
      [0, 1, 2],
      several(3, (arm) => [arm, 3]),
      [[0, 1, 2]],
    ),
  );
  const state = new Ownership(graph, nets, inOrder(3));
  graph.inputPins.nodes.forEach((pin, terminal) => state.seat(terminal, 0, pin));
  const search = new NetSearch(graph, nets, state);
  const grades = () => [search.countParts(0), search.treeCost(0, false), search.treeCost(0, true)];
  state.commit();
  expect(grades()).toEqual([3, 31 + 31, 31 + 11]);
  for (const wire of [0, 1, 2, 3]) state.give(wire, 0);
  expect(grades()).toEqual([1, 4 + 4, 4 + 2]);
  state.undo();
  expect(grades()).toEqual([3, 62, 42]);
});

test.each(MOVE_SETS.flatMap((moveSet) => GRADES.map((grade) => ({ moveSet, grade }))))(
  '$moveSet moves with the grade $grade connect what can be, and name the rest',
  (method) => {
    expect(checked(crossing, { ...method, movesPerStep: 30 }).routing.openNets).toHaveLength(1);
    checked(islandCase(3), { ...method, movesPerStep: 10 });
  },
);

test('takes the shortest way that the locks leave', () => {
  expect(checked(twoWays).routing.wirelength).toBe(3);
  expect(checked({ ...twoWays, lockedWires: [{ wire: 2, net: -1 }] }).routing.wirelength).toBe(4);
  expect(checked({ ...twoWays, lockedWires: [{ wire: 0, net: -1 }] }).routing.openNets).toEqual([
    0,
  ]);
  for (const net of [0, 1]) {
    const { routing } = checked(
      { ...crossing, lockedWires: [{ wire: 4, net }] },
      { movesPerStep: 30 },
    );
    expect(routing.openNets).toEqual([1 - net]);
  }
});

test('keeps a locked block, and leaves a reserved site empty', () => {
  const problem = padsOn([0, 0, 1], [[0, 1]], [[0, 1]]);
  const locked = Int32Array.of(1, -1);
  expect([...checked({ ...problem, locked }).sites]).toEqual([1, 0]);
  expect([...checked({ ...problem, locked, reservedSites: [0] }).sites]).toEqual([1, 2]);
});

test.each<[Partial<JointProblem>, string]>([
  [{ lockedWires: [{ wire: 5, net: 0 }] }, 'A wire is locked that the fabric does not have'],
  [{ lockedWires: [{ wire: 4, net: 2 }] }, "'w4' is locked to a net that the design does not have"],
  [{ lockedWires: [0, 1].map((net) => ({ wire: 4, net })) }, "'w4' is locked twice"],
  [{ reservedSites: [0] }, "needs 4 of the sites for 'pad' where the fabric has 3"],
  [
    {
      netlist: netlistOf(
        [PAD_SITE, PAD_SITE],
        [
          [0, 1],
          [1, 0],
        ],
      ),
    },
    'needs 2 pins, but the site s0',
  ],
])('refuses what cannot be kept, by name (%#)', (change, message) => {
  expect(() => checked({ ...crossing, ...change })).toThrow(message);
});

test('repeats itself, takes a design without nets, and heeds its budget', () => {
  const options = { movesPerStep: 20 };
  expect(checked(graphCase(1), options)).toEqual(checked(graphCase(1), options));
  expect(checked({ ...crossing, netlist: netlistOf([PAD_SITE], []) }).routing.complete).toBe(true);
  expect(checked(crossing, {}, new Budget(100)).moves).toBeLessThanOrEqual(100);
  expect(() => checked(crossing, {}, new Budget(Infinity, Int32Array.of(1)))).toThrow(Cancelled);
});

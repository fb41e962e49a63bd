import { expect, test } from 'vitest';
import { Budget } from '../../../../engine/budget';
import { type NegotiationOptions, routeNets } from '../../../../engine/layout/routing/negotiate';
import { fabricOf, netsOf, type Resource, routingGraphOf } from './fabric';

/** Checks that each route is a tree of the graph's edges with terminals for leaves, and the counts. */
function route(
  { resources, nets }: { resources: Resource[]; nets: number[][] },
  options: NegotiationOptions = {},
  budget = new Budget(),
) {
  const result = routeNets(routingGraphOf(resources), netsOf(nets), options, budget);
  const { stepStart } = result.routes;
  const uses = resources.map(() => 0);
  const trees = nets.map((terminals, net) => {
    const [nodes, parents] = [result.routes.nodes, result.routes.parents].map((all) => [
      ...all.subarray(stepStart[net], stepStart[net + 1]),
    ]);
    const isSound = (node: number, step: number) =>
      step === 0
        ? node === terminals[0]
        : parents[step] < step &&
          resources[nodes[parents[step]]].heads.includes(node) &&
          (parents.includes(step) || terminals.includes(node));
    expect(nodes.every(isSound) && new Set(nodes).size === nodes.length).toBe(true);
    expect(terminals.every((node) => nodes.includes(node))).toBe(
      !result.unreachableNets.includes(net),
    );
    for (const node of nodes) uses[node]++;
    return nodes;
  });
  expect([...result.uses]).toEqual(uses);
  expect(result.overflow).toBe(uses.reduce((sum, use) => sum + Math.max(0, use - 1), 0));
  return { ...result, trees };
}

test('a net that is in nobody’s way gives up its node, so that another can leave a shared one', () => {
  // Net 2 has only node 8. Net 1 must go by 7, which net 0 prefers to 6.
  const resources = [
    ...[[6, 7], [7, 8], [8], [], [], []].map((heads) => ({ heads })),
    { heads: [3], cost: 4 },
    { heads: [3, 4], cost: 2 },
    { heads: [4, 5] },
  ];
  const nets = [0, 1, 2].map((net) => [net, net + 3]);
  const { complete, trees } = route({ resources, nets });
  expect(complete).toBe(true);
  expect(trees.map((nodes) => nodes[1])).toEqual([6, 7, 8]);
});

test('a way that leaves the box is found, and a terminal without one is told', () => {
  const resources = [
    { heads: [1] },
    { heads: [2], box: [50, 0, 50, 0] },
    { heads: [] },
    { heads: [] },
  ];
  expect(route({ resources, nets: [[0, 2, 2]] }).complete).toBe(true);
  expect(route({ resources, nets: [[0, 3, 2]] })).toMatchObject({
    complete: false,
    unreachableNets: [0],
    trees: [[0, 1, 2]],
  });
});

test('a fabric of one-way wires is routed with no wire shared', () => {
  const { complete, rounds } = route(fabricOf(12, 4, 4));
  expect(complete).toBe(true);
  expect(rounds).toBeGreaterThan(2);
});

test('too few tracks are given up early, unless the best result is wanted', () => {
  const fabric = fabricOf(8, 1, 4);
  expect(route(fabric)).toMatchObject({ complete: false, rounds: 4 });
  expect(route(fabric, { givesUp: false, mostRounds: 12 }).rounds).toBe(12);
  expect(route(fabric, {}, new Budget(10)).rounds).toBe(1);
});

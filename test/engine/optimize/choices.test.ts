import { expect, test } from 'vitest';
import { Budget } from '../../../engine/budget';
import { firstDraft } from '../../../engine/flow/optimize';
import { NONE } from '../../../engine/netlist/circuit';
import { findChoices } from '../../../engine/optimize/choices';
import { fanoutCounts } from '../../../engine/optimize/fanouts';
import { simulateNodes, simulateOutputs } from '../../../engine/verify/simulate';
import { everyPattern, randomAig } from '../mapping/circuits';

test('each alternative is an earlier, unread node of the same function', () => {
  let links = 0;
  for (let seed = 0; seed < 100; seed++) {
    const before = randomAig(seed);
    const draft = firstDraft(before, { effort: 'fast', goal: 'area', seed }, new Budget());
    const faster = draft.speedUp({ leaves: 5, depth: 0, price: 9 });
    const graphs = [draft.rewrite().resubstitute(8), draft, faster, draft.refactor(8)];
    const { aig, alternatives, ancestors } = findChoices(graphs, new Budget(seed % 4 ? 1e9 : 300));
    const readers = fanoutCounts(aig);
    const linked = [...alternatives.entries()].filter(([, literal]) => literal !== NONE);
    links += linked.length;
    expect(
      linked.filter(([node, literal]) => literal >> 1 >= node || readers[literal >> 1]),
    ).toEqual([]);
    expect(aig.fanins.every((literal, edge) => edge < 2 || literal >> 1 < edge >> 1)).toBe(true);
    expect(ancestors.every((node) => node < before.nodeCount)).toBe(true);
    for (const patterns of everyPattern(aig.inputCount)) {
      expect(simulateOutputs(aig, patterns)).toEqual(simulateOutputs(before, patterns));
      const values = simulateNodes(aig, patterns);
      const differs = ([node, literal]) => values[node] !== (values[literal >> 1] ^ -(literal & 1));
      expect(linked.filter(differs)).toEqual([]);
    }
  }
  expect(links).toBeGreaterThan(500);
});

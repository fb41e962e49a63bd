import type { Budget } from '../../budget';
import { reassignPads, repackPads } from '../pads/reassign';
import type { Placement } from '../problem';
import { ClusterAnnealing, type ClustersInput } from './annealing';
import { assignCells } from './cell-assignment';
import { removeOverlap } from './target-bins';

const ASSIGNMENT_PASSES = { fast: 4, default: 12, high: 24 };

/** Clusters the cells, anneals the clusters, and spreads each one's cells over its bins. */
export function placeClusters(input: ClustersInput, budget: Budget): Placement {
  const { problem, options } = input;
  const annealing = new ClusterAnnealing(input, budget);
  const { territories, placement, clusters } = annealing;
  if (territories.clusterCount === 0) return { ...placement, clusters };
  annealing.run(budget);
  removeOverlap(territories, budget);
  territories.exchangeWith(placement);
  for (let pass = 0; pass < ASSIGNMENT_PASSES[options.effort]; pass++) {
    assignCells({ ...problem, netWeights: annealing.worth }, territories, placement, budget);
    if (options.movesPads) repackPads(problem, placement);
  }
  if (options.movesPads) reassignPads(problem, placement, budget);
  return { ...placement, clusters };
}

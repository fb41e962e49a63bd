import { type Placer, runStep } from '../placer';
import { movableMacrosOf, withFixedMacros } from '../problem';
import type { ClusterShape } from './annealing';
import { placeClusters } from './global';

/**
 * Cluster placement (Poovendran, Mohan and Vigneshsingh, "A hierarchical standard cell placement
 * method based on a new cluster placement model"). A macro cannot change its shape, so it is fixed
 * first, where the quadratic placer has it.
 */
const placerOfClusters = (name: string, shape: ClusterShape): Placer => ({
  name,
  step: placeClusters,
  anneals: true,
  isTimingDriven: true,
  async place(whole, start, options, crew) {
    let [problem, placement] = [whole, start];
    if (movableMacrosOf(problem).length > 0) {
      crew.showProgress('fixing the macros', 0);
      placement = await crew.run('placeGlobally', { problem, placement, options });
      placement = await crew.run('legalizeRows', { problem, placement });
      problem = withFixedMacros(whole, placement);
    }
    crew.showProgress('annealing the clusters', 0.1);
    const { clusters, ...spread } = await runStep(
      { name, step: placeClusters },
      { problem, placement, options, shape },
      crew,
    );
    crew.showProgress('ordering the rows', 0.7);
    return { ...(await crew.run('finishRows', { problem, placement: spread, options })), clusters };
  },
});

export const clusters = placerOfClusters('clusters', 'free');
export const squareClusters = placerOfClusters('square-clusters', 'square');

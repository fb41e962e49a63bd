import type { PlaceCells, Placer } from '../placer';
import { movableMacrosOf, withFixedMacros } from '../problem';

/**
 * Quadratic placement with fixed points (Hu and Marek-Sadowska). Macros are placed with the cells,
 * made legal and fixed; the cells then settle round them.
 */
export const placeQuadratically: PlaceCells = async (whole, start, options, crew) => {
  let problem = whole;
  crew.showProgress('spreading the cells', 0);
  let placement = await crew.run('placeGlobally', { problem, placement: start, options });
  if (movableMacrosOf(problem).length > 0) {
    crew.showProgress('fixing the macros', 0.3);
    placement = await crew.run('legalizeRows', { problem, placement });
    problem = withFixedMacros(whole, placement);
    placement = await crew.run('settleGlobally', { problem, placement, options });
  }
  crew.showProgress('ordering the rows', 0.5);
  return crew.run('finishRows', { problem, placement, options });
};

export const quadratic: Placer = { name: 'quadratic', place: placeQuadratically };

import type { GlobalRouting } from '../../../engine/layout/routing/global';
import type { Placement } from '../../../engine/layout/problem';
import type { NamedNet, PlacedDesign } from './placed-design';

/** What the writers need of a design's routes. Nets and pins are numbered as in the problem's graph. */
export interface Routed {
  readonly routing: GlobalRouting;
  /** Where each pin meets its route. */
  readonly pins: Placement;
}

/** Those of the problem's graph, in its order: the signals that join two or more objects. */
export const wiredNetsOf = ({ nets }: Pick<PlacedDesign, 'nets'>): NamedNet[] =>
  nets.filter(
    ({ use, pins }) => use === 'signal' && pins.some(({ object }) => object !== pins[0].object),
  );

export const incompleteMarkOf = ({ overflow }: GlobalRouting): string =>
  `incomplete: the routes have an overflow of ${overflow}`;

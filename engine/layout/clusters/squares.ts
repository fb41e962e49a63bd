import { clamp } from '../positions';
import type { Shaper } from './moves';
import type { Territories } from './territories';

/** A square, less the bins at its upper right that the cluster does not need. */
export class Squares implements Shaper {
  constructor(private readonly territories: Territories) {}

  shape(cluster: number, centre: number): void {
    const { bins } = this.territories;
    const own = this.territories.binsOf(cluster);
    const side = Math.round(Math.sqrt(own.length));
    const columns = clamp(side, Math.ceil(own.length / bins.rows), bins.columns);
    const rows = Math.ceil(own.length / columns);
    const left = clamp(bins.columnOf(centre) - ((columns - 1) >> 1), 0, bins.columns - columns);
    const bottom = clamp(bins.rowOf(centre) - ((rows - 1) >> 1), 0, bins.rows - rows);
    for (let index = 0; index < own.length; index++) {
      own[index] = (bottom + Math.floor(index / columns)) * bins.columns + left + (index % columns);
    }
  }
}

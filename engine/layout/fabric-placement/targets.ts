import type { Random } from '../../random';
import type { Fabric, SiteDistances } from '../fabric/fabric';
import { AliasTable } from './alias-table';
import { NO_SITE, type Steps, stepsOf } from './steps';

/** Only a site far from all free ones of its type takes so many draws. */
const MOST_DRAWS = 200;

/**
 * Draws where a block goes: a site of its type that is not locked, with a chance in proportion to the
 * weight of its distance. A step is drawn by the least distance that it covers; where it covers more,
 * it is kept only by the ratio of the two weights. So the time and the tables do not grow with the pairs of sites.
 */
export class Targets {
  /** That of the last site drawn. */
  distance = 0;
  readonly typeCount: number;
  private readonly steps: Steps[];
  private tables: AliasTable[] = [];
  private weights: Float64Array[] = [];

  constructor(
    private readonly fabric: Fabric,
    readonly distances: SiteDistances,
    private readonly isLocked: Uint8Array,
  ) {
    this.typeCount = 1 + fabric.types.reduce((most, type) => Math.max(most, type), 0);
    this.steps = Array.from({ length: this.typeCount }, (_, type) =>
      stepsOf(fabric, type, distances),
    );
  }

  /** The least range within which blocks of every type can move. */
  get leastRange(): number {
    const shortest = this.steps
      .filter(({ leastDistances }) => leastDistances.length > 0)
      .map(({ leastDistances }) => leastDistances.reduce((least, next) => Math.min(least, next)));
    return Math.max(1, ...shortest);
  }

  /** The weights must not rise with the distance. */
  weigh(weightOf: (distance: number, type: number) => number): void {
    const length = this.distances.largest + 1;
    this.weights = this.steps.map((_, type) =>
      Float64Array.from({ length }, (_, distance) => weightOf(Math.max(1, distance), type)),
    );
    this.tables = this.steps.map(
      ({ leastDistances }, type) =>
        new AliasTable(
          new Float64Array(leastDistances).map((distance) => this.weights[type][distance]),
        ),
    );
  }

  /** `NO_SITE` if it finds none with any weight. */
  draw(from: number, random: Random): number {
    const { isLocked } = this;
    const type = this.fabric.types[from];
    const steps = this.steps[type];
    const table = this.tables[type];
    const weights = this.weights[type];
    if (table.isEmpty) return NO_SITE;
    let found = NO_SITE;
    for (let draw = 0; draw < MOST_DRAWS; draw++) {
      const step = table.draw(random.fraction());
      const to = steps.targetOf(from, step);
      if (to === NO_SITE || isLocked[to] === 1) continue;
      const distance = this.distances.between(from, to);
      const weight = weights[distance];
      if (weight === 0) continue;
      this.distance = distance;
      found = to;
      const drawnWeight = weights[steps.leastDistances[step]];
      if (weight >= drawnWeight || random.fraction() * drawnWeight < weight) break;
    }
    return found;
  }
}

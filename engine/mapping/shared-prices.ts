import type { Candidates } from './candidates';
import type { Covering } from './covering';

type Shared = Candidates['shared'][number];

/** What the outputs of cells with several cost in one covering. It changes the candidates' areas. */
export class SharedPrices {
  private readonly open: Set<Shared>;

  constructor(private readonly covering: Covering) {
    this.open = new Set(covering.candidates.shared);
  }

  /** Each output of a cell that is still open costs its share times `factor`. */
  offerAt(factor: number): void {
    const { areas } = this.covering.candidates;
    for (const { outputs, candidates } of this.open) {
      for (const [output, { share }] of outputs.entries())
        areas[candidates[output]] = factor * share;
    }
  }

  /**
   * Once the covering takes only some outputs of a cell, each costs the whole. Where a sum and its
   * carry have taken two such cells, only the sum's is closed, so that it can join the carry.
   */
  closeHalfUsed(): void {
    const halfUsed = [...this.open]
      .map((cell) => ({ cell, taken: this.takenShare(cell) }))
      .filter(({ cell, taken }) => taken > 0 && taken < 0.999 * cell.area)
      .sort((first, second) => second.taken - first.taken);
    const freed = new Set<number>();
    for (const { cell } of halfUsed) {
      const nodes = cell.outputs.map(({ literal }) => literal >> 1);
      if (nodes.every((node) => freed.has(node))) continue;
      for (const node of nodes) freed.add(node);
      for (const candidate of cell.candidates)
        this.covering.candidates.areas[candidate] = cell.area;
      this.open.delete(cell);
    }
  }

  /** The area of the covering, with each cell that it takes counted once and whole. */
  trueArea(): number {
    const { areas, shared } = this.covering.candidates;
    for (const { candidates } of shared) for (const candidate of candidates) areas[candidate] = 0;
    const taken = shared.filter((cell) => this.takenShare(cell) > 0);
    const area = taken.reduce((sum, cell) => sum + cell.area, this.covering.countReferences());
    for (const cell of shared)
      for (const candidate of cell.candidates) areas[candidate] = cell.area;
    this.offerAt(1);
    return area;
  }

  private takenShare({ outputs, candidates }: Shared): number {
    const { choices, references } = this.covering;
    return outputs.reduce(
      (sum, { literal, share }, output) =>
        references[literal] > 0 && choices[literal] === candidates[output] ? sum + share : sum,
      0,
    );
  }
}

import { NONE } from '../../netlist/circuit';
import { Refiner } from './refiner';

const MOST_FRUITLESS_SWAPS = 50;
/** Bounds the search for a pair where many cells share nets. It is exact up to 16 cells a side. */
const MOST_PAIRS = 256;

/**
 * Swaps the pair of cells that gains most (Kernighan and Lin, "An efficient heuristic procedure for
 * partitioning graphs"), with nets counted whole. While cells of unequal weight leave a side too
 * heavy, its best cell is swapped for nothing.
 */
export class KernighanLin extends Refiner {
  protected readonly mostPasses = Infinity;

  step(): boolean {
    if (this.excess === 0) return this.swapBestPair();
    const cell = this.buckets.best(this.fullerSide);
    if (cell !== NONE) this.move(cell);
    return cell !== NONE;
  }

  protected patience(): number {
    return 2 * MOST_FRUITLESS_SWAPS;
  }

  /** A pair gains no more than its two cells, so a search in falling order of gain ends early. */
  private swapBestPair(): boolean {
    const { buckets } = this;
    const { gains } = buckets;
    const top = buckets.best(1);
    if (top === NONE || buckets.best(0) === NONE) return false;
    let bestGain = -Infinity;
    let bestFirst = NONE;
    let bestSecond = NONE;
    let pairs = 0;
    for (let first = buckets.best(0); first !== NONE; first = buckets.after(first, 0)) {
      if (gains[first] + gains[top] <= bestGain || pairs >= MOST_PAIRS) break;
      for (let second = top; second !== NONE; second = buckets.after(second, 1)) {
        const bound = gains[first] + gains[second];
        if (bound <= bestGain || pairs++ >= MOST_PAIRS) break;
        const gain = bound - this.sharedGain(first, second);
        if (gain <= bestGain) continue;
        bestGain = gain;
        bestFirst = first;
        bestSecond = second;
      }
    }
    this.move(bestFirst);
    this.move(bestSecond);
    return true;
  }

  /**
   * What the two gains count for nets that have both cells, and so stay cut: twice the weight of an
   * edge between them. Each cell's nets ascend.
   */
  private sharedGain(first: number, second: number): number {
    const { cellStart, cellNets, netWeights } = this.graph;
    const { counts } = this;
    const end = cellStart[second + 1];
    let other = cellStart[second];
    let shared = 0;
    for (let own = cellStart[first]; own < cellStart[first + 1] && other < end; own++) {
      const net = cellNets[own];
      while (other < end && cellNets[other] < net) other++;
      if (other === end || cellNets[other] !== net) continue;
      if (counts[2 * net] === 1) shared += netWeights[net];
      if (counts[2 * net + 1] === 1) shared += netWeights[net];
    }
    return shared;
  }
}

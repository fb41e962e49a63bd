import { LRUCache } from 'lru-cache';
import type { QuickOptions, RegionCells } from '../../engine/quick/map-region';
import type { Region } from '../../engine/quick/regions';
import { DesignError } from '../errors';
import { libraryNumberOf } from '../library-numbers';
import type { Executor } from '../threads/executor';

const MOST_BYTES = 64 * 2 ** 20;
/** What an entry takes besides its pins: five typed arrays and a key. */
const BYTES_PER_ENTRY = 1200;
const BYTES_PER_PIN = 8;
/** The nodes of one job. A cancelled pass loses no more than the jobs under way. */
const NODES_PER_JOB = 1500;

/** The cells of regions by their structure. The least recently used go first. */
export class RegionCache {
  private readonly entries: LRUCache<string, RegionCells>;

  constructor(mostBytes: number = MOST_BYTES) {
    this.entries = new LRUCache({
      maxSize: mostBytes,
      sizeCalculation: ({ pins }) => BYTES_PER_ENTRY + BYTES_PER_PIN * pins.length,
    });
  }

  /** Optimizes and maps only the regions that it does not know, each structure once. */
  async cellsOf(
    regions: readonly Region[],
    options: QuickOptions,
    executor: Executor,
    signal: AbortSignal,
  ): Promise<RegionCells[]> {
    const prefix = `${libraryNumberOf(options.library)} ${options.goal} `;
    const found = new Map(regions.map(({ key }) => [key, this.entries.get(prefix + key)]));
    const missing = new Map(
      regions.filter(({ key }) => !found.get(key)).map((each) => [each.key, each]),
    );
    const jobs = inBatches([...missing.values()]).map(async ({ batch, size }) => {
      const input = { graphs: batch.map(({ aig }) => aig), options };
      const results = await executor.run({ name: 'regions', input, size }, signal);
      if ('unmappable' in results) throw new DesignError(results.unmappable);
      batch.forEach(({ key }, index) => {
        found.set(key, results[index]);
        this.entries.set(prefix + key, results[index]);
      });
    });
    await Promise.all(jobs);
    return regions.map(({ key }) => found.get(key)!);
  }
}

function inBatches(regions: readonly Region[]): { batch: Region[]; size: number }[] {
  const batches: { batch: Region[]; size: number }[] = [];
  for (const region of regions) {
    if ((batches.at(-1)?.size ?? Infinity) >= NODES_PER_JOB) batches.push({ batch: [], size: 0 });
    const last = batches.at(-1)!;
    last.batch.push(region);
    last.size += region.aig.nodeCount;
  }
  return batches;
}

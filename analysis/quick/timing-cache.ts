import { LRUCache } from 'lru-cache';
import type { TimingOptions } from '../../engine/quick/arrivals';
import type { Assembly } from '../../engine/quick/block';
import type { KnownTiming } from '../../engine/quick/changed-cones';
import { type Survey, survey } from '../../engine/quick/survey';
import type { Definition } from '../../language/design';

const MOST_TOPS = 16;

/** The last arrivals below each top, so that its next version is timed only where it differs. */
export class TimingCache {
  private readonly entries = new LRUCache<string, KnownTiming>({ max: MOST_TOPS });

  survey({ name, span }: Definition, top: Assembly, options: TimingOptions): Survey {
    const key = `${span.file.path}\0${name}`;
    const found = survey(top, options, this.entries.get(key));
    this.entries.set(key, found.timing);
    return found;
  }
}

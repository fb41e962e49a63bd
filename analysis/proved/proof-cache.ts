import { LRUCache } from 'lru-cache';
import type { Sequential } from '../../engine/facts/problem';
import { keyOf } from '../../engine/hash';
import type { Executor } from '../threads/executor';
import type { JobInput, JobOutput } from '../threads/jobs';

const MOST_ENTRIES = 128;
type Name = 'facts' | 'traces';

/** Proofs by the structure of their problem, which has no name and no place in a text in it. */
export class Proofs {
  private readonly entries = new LRUCache<string, JobOutput<Name>>({ max: MOST_ENTRIES });

  async run<Job extends Name>(
    name: Job,
    input: JobInput<Job> & Sequential,
    executor: Executor,
    signal: AbortSignal,
  ): Promise<JobOutput<Job>> {
    const { aig, ...rest } = input;
    const text = Buffer.from(JSON.stringify(rest));
    const key = `${name} ${keyOf(aig.fanins, [aig.inputCount], text)}`;
    const known = this.entries.get(key) as JobOutput<Job> | undefined;
    const output = known ?? (await executor.run({ name, input, size: aig.nodeCount }, signal));
    this.entries.set(key, output);
    return output;
  }
}

import { setTimeout as sleep } from 'node:timers/promises';
import { Cancelled } from '../engine/budget';

/** Long enough for a message that has come meanwhile to be read and acted on. */
const GAP_MILLISECONDS = 10;

/** Lets those who are ready at the same moment go on one at a time. */
export class Turns {
  private last: Promise<unknown> = Promise.resolve();

  /** The gap before the next turn starts once the work that follows this one has yielded. */
  async take(signal: AbortSignal): Promise<void> {
    const turn = this.last.then(() => (signal.aborted ? undefined : sleep(GAP_MILLISECONDS)));
    this.last = turn.then(() => sleep(0));
    await turn;
    if (signal.aborted) throw new Cancelled();
  }
}

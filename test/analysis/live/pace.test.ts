import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { Pace, typingPauses } from '../../../analysis/live/pace';

beforeEach(() => void vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'performance'] }));
afterEach(() => void vi.useRealTimers());

test.each([
  { gap: 80, work: 'finished', looks: 8 },
  { gap: 80, work: 'cancelled', looks: 3 },
  { gap: 30, work: 'finished', looks: 3 },
  { gap: 120, work: 'cancelled', looks: 8 },
])(
  'of 8 keys $gap ms apart, with $work estimates, $looks start one',
  async ({ gap, work, looks }) => {
    const estimate = vi.fn(() => (work === 'finished' ? Promise.resolve() : Promise.reject()));
    const pace = new Pace(typingPauses, () => void pace.hurry(estimate()));
    for (let key = 0; key < 8; key++) {
      pace.changed();
      await vi.advanceTimersByTimeAsync(gap);
    }
    expect(estimate).toHaveBeenCalledTimes(looks);
    await vi.runAllTimersAsync();
    expect(estimate).toHaveBeenCalledTimes(Math.min(8, looks + 1));
  },
);

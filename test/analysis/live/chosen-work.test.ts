import { afterEach, expect, test, vi } from 'vitest';
import { ChosenWork } from '../../../analysis/live/chosen-work';
import { inPlace } from '../../../analysis/threads/executor';
import { Cancelled } from '../../../engine/budget';

afterEach(() => vi.useRealTimers());

/** Work that ends only when it is given up. */
function setUp() {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  const chosen = new ChosenWork({ layout: (_, work) => work(inPlace, { report() {} }) });
  const [basis, text, signals] = [{}, new AbortController(), []];
  const work = ({ signal }) =>
    new Promise((_, reject) => {
      signals.push(signal);
      signal.addEventListener('abort', () => reject(new Cancelled()));
    });
  async function ask() {
    const request = new AbortController();
    const waiter = { module: 'm', report() {}, retired: text.signal, abandoned: request.signal };
    chosen.run(basis, 'key', work, waiter).catch(() => {});
    await new Promise(setImmediate);
    return request;
  }
  return { chosen, text, ask, ended: () => signals.map(({ aborted }) => aborted) };
}

test('work outlasts a request that is soon repeated, but not one that is not', async () => {
  const { ask, ended } = setUp();
  (await ask()).abort();
  vi.advanceTimersByTime(500);
  const again = await ask();
  vi.advanceTimersByTime(60_000);
  expect(ended()).toEqual([false]);
  again.abort();
  vi.advanceTimersByTime(60_000);
  expect(ended()).toEqual([true]);
});

test('another choice ends the work that nobody waits for, and an edit ends all', async () => {
  const { chosen, text, ask, ended } = setUp();
  const request = await ask();
  chosen.giveUpUnwanted();
  expect(ended()).toEqual([false]);
  request.abort();
  chosen.giveUpUnwanted();
  await ask();
  expect(ended()).toEqual([true, false]);
  text.abort();
  expect(ended()).toEqual([true, true]);
});

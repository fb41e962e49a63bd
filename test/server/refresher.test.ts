import { expect, onTestFinished, test, vi } from 'vitest';
import { Refresher } from '../../server/refresher';

test('a refresh is held until the client has asked, or has had its time, and is never lost', () => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  let sent = 0;
  const refresher = new Refresher(async () => void sent++, 800);
  const sentAfter = (milliseconds: number) => (vi.advanceTimersByTime(milliseconds), sent);
  refresher.changed();
  refresher.changed();
  expect(sentAfter(60)).toBe(1);
  refresher.changed();
  expect(sentAfter(300)).toBe(1);
  refresher.asked();
  expect(sentAfter(60)).toBe(2);
  refresher.changed();
  expect(sentAfter(900)).toBe(3);
  refresher.asked();
  expect(sentAfter(5000)).toBe(3);

  // The client drops this one, and also its repeat.
  refresher.changed();
  expect(sentAfter(60)).toBe(4);
  expect(sentAfter(800)).toBe(5);
  expect(sentAfter(5000)).toBe(5);
});

test('without patience, the first change is told at once, and those just after it as one', () => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  let sent = 0;
  const refresher = new Refresher(async () => void sent++);
  const sentAfter = (milliseconds: number) => (vi.advanceTimersByTime(milliseconds), sent);
  refresher.changed();
  expect(sentAfter(5)).toBe(1);
  refresher.changed();
  expect(sentAfter(20)).toBe(1);
  refresher.changed();
  expect(sentAfter(30)).toBe(2);
  expect(sentAfter(5000)).toBe(2);
});

import { expect, test } from 'vitest';
import { Budget } from '../../engine/budget';

test('a share ends with its own limit or with the whole', () => {
  const whole = new Budget(10);
  const [first, second] = [whole.share(6), whole.share(6)];
  expect([first.spend(7), whole.exhausted]).toEqual([false, false]);
  expect([second.spend(4), second.exhausted, whole.exhausted]).toEqual([false, true, true]);
});

test('a share may count in smaller units', () => {
  const whole = new Budget(10);
  expect([whole.share(10, 4).spend(40), whole.exhausted, whole.spend(1)]).toEqual([
    true,
    false,
    false,
  ]);
});

import { expect, test } from 'vitest';
import { Turns } from '../../analysis/turns';
import { Cancelled } from '../../engine/budget';

test('what comes during one turn is heard before the next', async () => {
  const turns = new Turns();
  const edit = new AbortController();
  const first = turns.take(edit.signal).then(() => void setImmediate(() => edit.abort()));
  const second = turns.take(edit.signal);
  await first;
  await expect(second).rejects.toThrow(Cancelled);
  await expect(turns.take(new AbortController().signal)).resolves.toBeUndefined();
});

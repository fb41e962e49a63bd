import { expect, test } from 'vitest';
import { forPresentText } from '../../client/present-text';

/** Each answer names the version that it is for, and is overtaken by an edit until version 3. */
function askWhileTyping(isCancellationRequested: boolean) {
  const document = { version: 1 };
  const ask = async () => (document.version < 3 ? document.version++ : document.version);
  return forPresentText(document, { isCancellationRequested }, ask);
}

test('an answer for an older text is asked for again', async () => {
  expect(await askWhileTyping(false)).toBe(3);
});

test('a cancelled request is not', async () => {
  expect(await askWhileTyping(true)).toBe(1);
});

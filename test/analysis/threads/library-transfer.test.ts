import { expect, test } from 'vitest';
import { LibraryTransfer } from '../../../analysis/threads/library-transfer';
import { genericLibrary } from '../../../engine/library/generic';

test('a library crosses again only after the worker has forgotten it', () => {
  const libraries = [...'abcde'].map((name) => ({ ...genericLibrary, name }));
  const [pool, worker] = [new LibraryTransfer(), new LibraryTransfer()];
  const crossed = [0, 1, 0, 1, 2, 3, 4, 1, 0].map((index) => {
    const sent = structuredClone(pool.pack({ options: { library: libraries[index] } }));
    expect(worker.unpack(sent).options.library.name).toBe(libraries[index].name);
    return typeof sent.options.library === 'object' ? sent.options.library.name : '-';
  });
  expect(crossed.join('')).toBe('ab--cde-a');
});

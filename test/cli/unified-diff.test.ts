import { applyPatch } from 'diff';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Revision } from '../../analysis/fixes/revision';
import { unifiedDiff } from '../../cli/unified-diff';
import { SourceFile } from '../../language/source';
import { forAll } from '../engine/boolean/functions';

test('a change stands between three lines of context', () => {
  const file = new SourceFile('src/m.v', '1\n2\n3\n4\n5\n6\n7\n8\n9\n');
  const revision = new Revision(file);
  revision.apply([{ span: { file, start: 8, end: 9 }, text: 'x\ny' }], 1);
  expect(unifiedDiff(revision)).toBe(
    '--- a/src/m.v\n+++ b/src/m.v\n@@ -2,7 +2,8 @@\n 2\n 3\n 4\n-5\n+x\n+y\n 6\n 7\n 8\n',
  );
});

test("a later hunk starts where the earlier one's new lines have pushed it", () => {
  const file = new SourceFile('m.v', 'a\n'.repeat(12));
  const revision = new Revision(file);
  const edit = (start: number, text: string) => ({ span: { file, start, end: start + 1 }, text });
  revision.apply([edit(0, 'x\ny\nz'), edit(22, 'x')], 2);
  expect(unifiedDiff(revision).match(/^@@.*/gm)).toEqual(['@@ -1,4 +1,6 @@', '@@ -9,4 +11,4 @@']);
});

test('lines that an edit writes again as they were are context', () => {
  const file = new SourceFile('m.v', '1\n2\n3\n');
  const revision = new Revision(file);
  revision.apply([{ span: { file, start: 0, end: 5 }, text: '1\nx\n3' }], 1);
  expect(unifiedDiff(revision)).toBe('--- a/m.v\n+++ b/m.v\n@@ -1,3 +1,3 @@\n 1\n-2\n+x\n 3\n');
});

test('after any rounds of edits, the diff turns the original into the present text', () => {
  const text = (maxLength) =>
    fc.string({
      unit: fc.constantFrom('a', 'b', '\n', '\r\n'),
      minLength: 1,
      maxLength,
      size: 'max',
    });
  const round = fc.array(fc.tuple(fc.nat(30), fc.nat(5), text(4)), { minLength: 1, maxLength: 3 });
  forAll(
    fc.tuple(text(80), fc.array(round, { minLength: 1, maxLength: 3 })),
    ([original, rounds]) => {
      const file = new SourceFile('m.v', original);
      const revision = new Revision(file);
      for (const steps of rounds) {
        let end = 0;
        const edits = steps.map(([gap, length, text]) => {
          const start = Math.min(end + gap, revision.text.length - 1);
          end = Math.min(start + length, revision.text.length - 1);
          return { span: { file, start, end }, text };
        });
        revision.apply(edits, edits.length);
      }
      const patch = unifiedDiff(revision);
      expect(applyPatch(original, patch, { autoConvertLineEndings: false })).toBe(revision.text);
    },
  );
});

import { expect, test } from 'vitest';
import { highlight } from './tokenizer';

test('marks directives, labels and the two planes', async () => {
  expect(await highlight('pla', '.i 2\n.ilb a b<1> # in\n.type fr\n1-|1~0\n.e')).toEqual([
    '.i → keyword.control',
    '2 → constant.numeric',
    '.ilb → keyword.control',
    'a → variable.parameter.port',
    'b<1> → variable.parameter.port',
    '# in → comment.line.number-sign',
    '.type → keyword.control',
    'fr → entity.name.type',
    '1- → constant.numeric',
    '1~0 → constant.language',
    '.e → keyword.control',
  ]);
});

import { expect, test } from 'vitest';
import { highlight } from './tokenizer';

test('marks ports, gates and the signals that they drive', async () => {
  const text = 'INPUT(and) # in\ninput = nand(and, 1)\nq=DFF(y)\ny = LUT 0x8 (a, b)\nz = ANDY(a)';
  expect(await highlight('bench', text)).toEqual([
    'INPUT → keyword.control',
    '# in → comment.line.number-sign',
    'input → entity.name.function',
    '= → keyword.operator',
    'nand → support.type',
    'q → entity.name.function',
    '= → keyword.operator',
    'DFF → storage.type',
    'y → entity.name.function',
    '= → keyword.operator',
    'LUT → support.type',
    '0x8 → constant.numeric',
    'z → entity.name.function',
    '= → keyword.operator',
  ]);
});

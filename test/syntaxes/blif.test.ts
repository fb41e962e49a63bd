import { expect, test } from 'vitest';
import { highlight } from './tokenizer';

test('marks a cover, its output and its rows', async () => {
  expect(await highlight('blif', '.names 1GAT(0) 10 y # and\n1- 1\n.names one\n1')).toEqual([
    '.names → keyword.control',
    'y → entity.name.function',
    '# and → comment.line.number-sign',
    '1- → constant.numeric',
    '1 → constant.language',
    '.names → keyword.control',
    'one → entity.name.function',
    '1 → constant.language',
  ]);
});

test('reads a continued line as names, though it looks like a row', async () => {
  expect(await highlight('blif', '.inputs a \\\n10 1\n.end')).toEqual([
    '.inputs → keyword.control',
    '\\ → constant.character.escape',
    '.end → keyword.control',
  ]);
});

test('marks instances and latches', async () => {
  expect(await highlight('blif', '.subckt adder a[0]=x\n.latch d q re clk 2')).toEqual([
    '.subckt → keyword.control',
    'adder → entity.name.type',
    'a[0] → variable.parameter.port',
    '= → keyword.operator',
    '.latch → keyword.control',
    're → storage.modifier',
    '2 → constant.numeric',
  ]);
});

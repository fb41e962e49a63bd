import { expect, test } from 'vitest';
import { reportOf } from '../../../analysis/figures/report';
import { describeFreeReason } from '../../../analysis/figures/why-free';
import { model, nandLibrary } from '../designs';
import { figuresFor } from '../scratch';

const nand = { 'cokernel.json': '{ "library": "nand.genlib" }', 'nand.genlib': nandLibrary };

/** For each statement its cells, or why it has none. The body starts on line 4. */
async function charges(outputs: string, body: string[], settings = {}) {
  const text = model('m', 'a b c clock', outputs, ...body);
  const figures = await figuresFor({ 'a.blif': text, ...settings });
  return figures.statements.map(({ statement, cells }) => {
    const reason = figures.whyFree(statement);
    return reason === undefined ? cells.byType : describeFreeReason(reason);
  });
}

test('an inverter goes to the line that asks for it', async () => {
  expect(await charges('y t', ['.names a b t', '11 0', '.names t y', '0 1'], nand)).toEqual([
    { nand: 1 },
    { inv: 1 },
  ]);
});

test('an inverter that no line asks for goes to its driver', async () => {
  expect(await charges('y', ['.names a b t', '11 1', '.names t c y', '11 0'], nand)).toEqual([
    { inv: 1, nand: 1 },
    { nand: 1 },
  ]);
});

test('an inverted input goes to its first reader', async () => {
  expect(await charges('y z', ['.names a b y', '01 0', '.names a c z', '01 0'], nand)).toEqual([
    { inv: 1, nand: 1 },
    { nand: 1 },
  ]);
});

test('a flip-flop goes to its declaration, and a tie cell to its constant', async () => {
  expect(await charges('q', ['.latch d q re clock 2', '.names a b d', '11 0'])).toEqual([
    { DFF: 1 },
    { NAND2: 1 },
  ]);
  expect(await charges('y', ['.names y', '1'], nand)).toEqual([{ one: 1 }]);
});

test('a cell that no statement causes stands at the name of the module', async () => {
  const { statements, totals } = reportOf(
    await figuresFor({ 'a.blif': model('m', 'a', 'y'), ...nand }),
  );
  expect(totals.cells.count).toBe(1);
  expect(statements).toMatchObject([{ line: 1, column: 8, cells: 1, targets: [] }]);
});

test.each([
  ['it is only wiring', 'y', ['.names t b y', '11 0', '.names a t', '1 1']],
  ['its value is constant', 'y', ['.names a b t y', '111 0', '.names t', '1']],
  ['no output depends on it', 'y', ['.names a b y', '11 0', '.names b c t', '11 1']],
  ['it is merged into the cells of line 4', 'y', ['.names t c y', '11 0', '.names a b t', '11 1']],
  ['it is merged into the cells of line 4', 'y', ['.names a b t', '11 1', '.names t y', '0 1']],
  ['it is a black box', 'y', ['.names a t y', '11 0', '.subckt unknown i=b o=t']],
])('a statement costs nothing when %s', async (reason, outputs, body) => {
  expect(await charges(outputs, body)).toEqual([expect.any(Object), reason]);
});

test('shared logic goes to its first user, and the other names that line', async () => {
  const body = ['.names a b y', '11 0', '.names a b t', '11 0', '.names t c z', '11 0'];
  expect(await charges('y z', body, nand)).toEqual([
    { nand: 1 },
    'its logic is shared with line 4',
    { nand: 1 },
  ]);
});

test('a register costs nothing in a library without registers', async () => {
  expect(await charges('q', ['.latch a q re clock 2'], nand)).toEqual([
    'the library has no registers',
  ]);
});

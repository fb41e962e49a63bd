import { expect, test } from 'vitest';
import { describeStatus } from '../../client/status-text';

const settled = { uri: 'file:///a.v', module: 'top', revision: 2, stage: 'refined' } as const;

test('a file is settled only when all its modules are', () => {
  expect(describeStatus([]).text).toBe('$(ellipsis) Cokernel');
  expect(describeStatus([settled]).text).toBe('$(check) Cokernel');
  expect(describeStatus([settled, { ...settled, module: 'alu', stage: 'quick' }])).toEqual({
    text: '≈ Cokernel',
    tooltip: 'The figures of alu are estimates.',
  });
});

test('a stage that failed says why', () => {
  expect(describeStatus([{ ...settled, error: 'no inverter' }])).toEqual({
    text: '$(warning) Cokernel',
    tooltip: 'top: no inverter',
  });
});

test('the error of a module since renamed is forgotten', () => {
  const old = { ...settled, module: 'to', revision: 1, error: 'syntax' };
  expect(describeStatus([old, settled]).text).toBe('$(check) Cokernel');
});

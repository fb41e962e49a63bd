import { expect, test } from 'vitest';
import { outputOf } from '../../bench/commands';
import { geometricMean, median } from '../../bench/suite';
import { formatTable, missesTarget } from '../../bench/table';

const line = { name: 'report', unit: 'ms', measured: 300, peerName: 'Yosys', peer: 200 };

test('a target bounds the ratio to the peer', () => {
  expect(missesTarget({ ...line, target: 1.5 })).toBe(false);
  expect(missesTarget({ ...line, target: 1.49 })).toBe(true);
  expect(missesTarget(line)).toBe(false);
});

test('a figure that could not be read misses its target', () => {
  expect(missesTarget({ ...line, peer: NaN, target: 2 })).toBe(true);
});

test('the table shows both figures, the ratio and the verdict', () => {
  expect(formatTable([{ ...line, target: 1.2 }]).split('\n')[2]).toBe(
    '| report    | 300 ms   | 200 ms (Yosys) | 1.500× | ≤ 1.2× MISSED |',
  );
});

test('averages', () => {
  expect(geometricMean([1, 4, 16])).toBeCloseTo(4);
  expect(median([10, 9, 100])).toBe(10);
  expect(median([4, 1, 2, 3])).toBe(2.5);
});

test('a command that fails is not measured', () => {
  expect(() => outputOf([process.execPath, '-e', 'process.exit(3)'])).toThrow('status 3');
});

import { expect, test } from 'vitest';
import { Budget } from '../../../engine/budget';
import { ONE, ZERO } from '../../../engine/netlist/netlist';
import { falsify } from '../../../engine/verify/falsify';
import { Sketch } from '../netlist/sketch';

const falsifyIn = ({ nodes }, [root], budget = new Budget()) =>
  falsify(root, (net) => nodes.find(({ outputs }) => outputs[0].includes(net)), budget);

test('constants and free nets', () => {
  const sketch = new Sketch();
  const a = sketch.nets();
  expect([[ONE], [ZERO], a].map((root) => falsifyIn(sketch, root))).toEqual([
    'none',
    new Map(),
    new Map([[a[0], false]]),
  ]);
});

test('only the nets that matter get a value', () => {
  const sketch = new Sketch();
  const [a, b, c] = [sketch.nets(), sketch.nets(), sketch.nets()];
  const never = sketch.add('xor', [c, c]);
  const root = sketch.add('or', [a, never, sketch.add('not', [b])]);
  expect(falsifyIn(sketch, root)).toEqual(
    new Map([
      [a[0], false],
      [b[0], true],
    ]),
  );
});

test('of two words one is less or they are equal, and leaving that out shows equal words', () => {
  const sketch = new Sketch();
  const [a, b] = [sketch.nets(12), sketch.nets(12)];
  const cases = [
    ['less', a, b],
    ['less', b, a],
    ['equal', a, b],
  ].map(([kind, ...words]) => sketch.add(kind, words, sketch.nets()));
  const [always, unequal] = [sketch.add('or', cases), sketch.add('or', cases.slice(0, 2))];
  expect(falsifyIn(sketch, always)).toBe('none');
  const values = falsifyIn(sketch, unequal);
  expect(values.size).toBe(24);
  expect(a.map((net) => values.get(net))).toEqual(b.map((net) => values.get(net)));
  expect(falsifyIn(sketch, always, new Budget(40))).toBeUndefined();
});

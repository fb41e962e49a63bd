import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  applyNpnTransform,
  exactNpnCanonization,
  exactNpnTransforms,
} from '../../../engine/boolean/npn';
import { forAll, minterms } from './functions';

function permutations(items: number[]): number[][] {
  if (items.length === 0) return [[]];
  return items.flatMap((item, at) =>
    permutations(items.toSpliced(at, 1)).map((rest) => [item, ...rest]),
  );
}

const everyTransform = (count) =>
  permutations([...Array(count).keys()]).flatMap((permutation) =>
    minterms(count).flatMap((inputNegations) =>
      [false, true].map((outputNegated) => ({ permutation, inputNegations, outputNegated })),
    ),
  );

const numberOf = ({ low, high }) => (BigInt(high >>> 0) << 32n) | BigInt(low >>> 0);

test.each([
  [0, 1],
  [1, 2],
  [2, 4],
  [3, 14],
  [4, 222],
])('functions of %i inputs fall into %i classes', (count, classes) => {
  const tables = minterms(2 ** count);
  expect(new Set(tables.map((table) => exactNpnCanonization(count, table).low)).size).toBe(classes);
});

test('a & (b | c) is in the class 0x07', () => {
  expect(exactNpnCanonization(3, 0xa8).low & 0xff).toBe(0x07);
});

test('a transform names, for each input of the result, the input that it was', () => {
  const transform = { permutation: [1, 2, 0], inputNegations: 0b100, outputNegated: false };
  expect(applyNpnTransform(transform, 0xaa).low & 0xff).toBe(0x0f);
});

test.each([
  [2, 30],
  [4, 30],
  [5, 5],
  [6, 2],
])(
  'on %i inputs, the representative and its transforms are those of brute force',
  (count, runs) => {
    const transforms = everyTransform(count);
    const word = fc.noBias(fc.integer());
    const keys = (list) => list.map((transform) => JSON.stringify(transform)).sort();
    forAll(
      fc.tuple(word, word),
      ([low, high]) => {
        const images = transforms.map((each) => numberOf(applyNpnTransform(each, low, high)));
        const least = images.reduce((best, image) => (image < best ? image : best));
        const found = exactNpnCanonization(count, low, high);
        expect(numberOf(found)).toBe(least);
        expect(numberOf(applyNpnTransform(found.transform, low, high))).toBe(least);
        expect(keys(exactNpnTransforms(count, low, high).transforms)).toEqual(
          keys(transforms.filter((_, at) => images[at] === least)),
        );
      },
      runs,
    );
  },
);

test('the parity of six inputs reaches its representative under every input transform', () => {
  const { transforms } = exactNpnTransforms(6, 0x96696996, 0x69969669);
  expect(new Set(transforms.map((transform) => JSON.stringify(transform))).size).toBe(720 * 64);
});

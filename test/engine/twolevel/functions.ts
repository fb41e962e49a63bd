import fc from 'fast-check';
import { type Cover, coverFromRows, coverToRows } from '../../../engine/boolean/cover';
import {
  coverOfOutputs,
  type CubeSpace,
  cubeSpace,
  mergeOutputs,
  splitOutputs,
} from '../../../engine/twolevel/cube-space';
import type { TwoLevelFunction } from '../../../engine/twolevel/problem';

export const rowOf = (minterm: number, inputs: number) =>
  Array.from({ length: inputs }, (_, input) => (minterm >> input) & 1).join('');

export const holds = (row: string, minterm: number) =>
  [...row].every((value, input) => value === '-' || Number(value) === ((minterm >> input) & 1));

export const range = (length: number) => Array.from({ length }, (_, index) => index);

export const coverOf = (space: CubeSpace, rows: string[][]) =>
  mergeOutputs(
    space,
    coverOfOutputs(
      space,
      rows.map((own) => coverFromRows(space.inputCount, own)),
    ),
  );

/** The points of a cover, each numbered `output * 2^inputs + minterm`. */
export function pointsOf(space: CubeSpace, cover: Cover) {
  const size = 2 ** space.inputCount;
  return new Set(
    splitOutputs(space, cover).flatMap((own, output) => {
      const rows = coverToRows(own);
      return range(size)
        .filter((minterm) => rows.some((row) => holds(row, minterm)))
        .map((minterm) => output * size + minterm);
    }),
  );
}

/** The points that a cover must hold, and those that it may. */
export function boundsOf({ space, on, dontCare, off }: TwoLevelFunction) {
  const [ones, free] = [pointsOf(space, on), pointsOf(space, dontCare)];
  const zeros = off && pointsOf(space, off);
  return {
    must: [...ones].filter((point) => !free.has(point)),
    may: (point: number) => (zeros ? !zeros.has(point) : ones.has(point) || free.has(point)),
  };
}

export function isCoverOf(given: TwoLevelFunction, cover: Cover) {
  const { must, may } = boundsOf(given);
  const points = pointsOf(given.space, cover);
  return must.every((point) => points.has(point)) && [...points].every(may);
}

/** Random cubes for the on-set and the don't cares, and for some functions minterms of an off-set. */
export function functions(mostInputs: number, mostOutputs: number, mostCubes: number) {
  const sizes = fc.tuple(
    fc.integer({ min: 0, max: mostInputs }),
    fc.integer({ min: 1, max: mostOutputs }),
  );
  return sizes.chain(([inputs, outputs]) => {
    const unit = fc.constantFrom('0', '1', '0', '1', '-');
    const row = fc.string({ unit, minLength: inputs, maxLength: inputs });
    const set = (maxLength: number) =>
      fc.array(fc.array(row, { maxLength, size: 'max' }), {
        minLength: outputs,
        maxLength: outputs,
      });
    return fc
      .tuple(set(mostCubes), set(2), fc.option(set(mostCubes), { freq: 2 }))
      .map(([on, dontCare, off]): TwoLevelFunction => {
        const space = cubeSpace(inputs, outputs);
        const zeros = off?.map((rows, output) =>
          range(2 ** inputs)
            .filter((minterm) => rows.some((cube) => holds(cube, minterm)))
            .filter((minterm) => !on[output].some((cube) => holds(cube, minterm)))
            .map((minterm) => rowOf(minterm, inputs)),
        );
        return {
          space,
          on: coverOf(space, on),
          dontCare: coverOf(space, dontCare),
          off: zeros && coverOf(space, zeros),
        };
      });
  });
}

import { liesInside } from '../boolean/containment';
import { commonCube, type Cover, CoverBuilder, hasLiteral } from '../boolean/cover';
import { CubeIndex } from '../boolean/cube-index';

/** dividend = divisor × quotient + remainder, where the two factors share no variable. */
export interface Division {
  readonly quotient: Cover;
  readonly remainder: Cover;
}

/** Weak (algebraic) division, with the largest quotient. Neither cover may repeat a cube. */
export function divide(dividend: Cover, divisor: Cover): Division {
  return new Dividend(dividend).divide(divisor);
}

/** A cover made ready to be divided many times, each in about linear time. */
export class Dividend {
  private readonly index: CubeIndex;
  private readonly product: Int32Array;

  constructor(readonly cover: Cover) {
    this.index = new CubeIndex(cover);
    this.product = new Int32Array(cover.stride);
  }

  quotient(divisor: Cover): Cover {
    const { cover } = this;
    const quotient = new CoverBuilder(cover.variableCount);
    if (divisor.cubeCount === 0) return quotient.finish();
    for (let cube = 0; cube < cover.cubeCount; cube++) {
      if (!liesInside(cover, cube, divisor, 0)) continue;
      let term = 1;
      while (term < divisor.cubeCount && this.findSibling(cube, divisor, term) >= 0) term++;
      if (term === divisor.cubeCount) quotient.addCopy(cover, cube, divisor.words);
    }
    return quotient.finish();
  }

  divide(divisor: Cover): Division {
    const { cover, product } = this;
    const { stride } = cover;
    const quotient = this.quotient(divisor);
    const divided = new Uint8Array(cover.cubeCount);
    for (let cube = 0; cube < quotient.cubeCount; cube++) {
      for (let term = 0; term < divisor.cubeCount; term++) {
        for (let word = 0; word < stride; word++) {
          product[word] =
            quotient.words[cube * stride + word] | divisor.words[term * stride + word];
        }
        divided[this.index.find(product)] = 1;
      }
    }
    const remainder = new CoverBuilder(cover.variableCount, cover.cubeCount);
    for (let cube = 0; cube < cover.cubeCount; cube++) {
      if (divided[cube] === 0) remainder.addCopy(cover, cube);
    }
    return { quotient, remainder: remainder.finish() };
  }

  /** The cube that is `cube` with the divisor's first cube exchanged for its cube `term`, or -1. */
  private findSibling(cube: number, divisor: Cover, term: number): number {
    const { stride, words } = this.cover;
    for (let word = 0; word < stride; word++) {
      const rest = words[cube * stride + word] & ~divisor.words[word];
      const literals = divisor.words[term * stride + word];
      if (rest & literals) return -1;
      this.product[word] = rest | literals;
    }
    return this.index.find(this.product);
  }
}

export function divideByLiteral(dividend: Cover, literal: number): Division {
  const quotient = new CoverBuilder(dividend.variableCount, dividend.cubeCount);
  const remainder = new CoverBuilder(dividend.variableCount, dividend.cubeCount);
  for (let cube = 0; cube < dividend.cubeCount; cube++) {
    if (hasLiteral(dividend, cube, literal)) {
      const offset = quotient.addCopy(dividend, cube);
      quotient.words[offset + (literal >> 5)] &= ~(1 << literal);
    } else {
      remainder.addCopy(dividend, cube);
    }
  }
  return { quotient: quotient.finish(), remainder: remainder.finish() };
}

/** The cover divided by the literals that all its cubes have. */
export function makeCubeFree(cover: Cover): Cover {
  const common = commonCube(cover);
  if (common.every((word) => word === 0)) return cover;
  const builder = new CoverBuilder(cover.variableCount, cover.cubeCount);
  for (let cube = 0; cube < cover.cubeCount; cube++) builder.addCopy(cover, cube, common);
  return builder.finish();
}

import type { ArithmeticShapes } from '../../arithmetic/shapes';

export const arithmetic: ArithmeticShapes = {
  carry: {
    primitive: 'CARRY4',
    bits: 4,
    feed: 'propagate',
    inputs: ['DI', 'S', 'CI'],
    carryOutput: 'CO',
    sum: { output: 'O', delay: 0.35 },
    uses: { carries: 1 },
    entryDelay: 0.5,
    rippleDelay: 0.115,
    leastBits: 3,
    packsComparisons: true,
  },
  multiplier: {
    primitive: 'DSP48E1',
    widths: [25, 18],
    inputs: ['A', 'B'],
    output: 'P',
    parameters: [],
    pieceBits: 17,
    leastBits: 9,
    isInEveryDevice: true,
    delay: 4.3,
  },
};

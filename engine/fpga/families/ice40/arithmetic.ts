import type { ArithmeticShapes } from '../../arithmetic/shapes';

export const arithmetic: ArithmeticShapes = {
  carry: {
    primitive: 'SB_CARRY',
    bits: 1,
    feed: 'operands',
    inputs: ['I0', 'I1', 'CI'],
    carryOutput: 'CO',
    uses: { carries: 1 },
    entryDelay: 0.9,
    rippleDelay: 0.15,
    leastBits: 3,
    packsComparisons: false,
  },
  multiplier: {
    primitive: 'SB_MAC16',
    widths: [16, 16],
    inputs: ['A', 'B'],
    output: 'O',
    signParameters: ['A_SIGNED', 'B_SIGNED'],
    parameters: [
      { name: 'TOPOUTPUT_SELECT', value: "2'b11" },
      { name: 'BOTOUTPUT_SELECT', value: "2'b11" },
    ],
    pieceBits: 16,
    leastBits: 11,
    isInEveryDevice: false,
    delay: 9,
  },
};

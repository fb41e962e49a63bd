import type { FamilyMemories, MemoryPrimitive, MemoryShape } from '../../memories/shapes';

/** See "7 Series FPGAs Memory Resources" (UG473). Block RAMs are counted in halves of 18 Kb. */
const half: MemoryPrimitive = {
  name: 'RAMB18E1',
  kind: 'blockRam',
  cost: 129,
  uses: { blockRams: 1 },
  readsOldValue: true,
  setup: 1.1,
  readDelay: 2.5,
};
const whole: MemoryPrimitive = { ...half, name: 'RAMB36E1', cost: 257, uses: { blockRams: 2 } };

/** Each width has half the words of the one before. */
const blockShapes = (
  primitive: MemoryPrimitive,
  mostBits: number,
  widths: number[],
): MemoryShape[] =>
  widths.map((width, step) => ({
    primitive,
    addressBits: mostBits - step,
    width,
    laneWidth: Math.min(width, 9),
  }));

/** See "7 Series FPGAs Configurable Logic Block" (UG474). One of a slice's four LUTs reads where all write. */
function sliceShapes(name: string, addressBits: number, bitsPerLut: number): MemoryShape[] {
  const shape = (luts: number, cost: number): MemoryShape => ({
    primitive: { name, kind: 'lutRam', cost, uses: { luts: 4 }, setup: 0.8, readDelay: 0.6 },
    addressBits,
    width: luts * bitsPerLut,
    laneWidth: luts * bitsPerLut,
  });
  return [{ ...shape(4, 8), hasOneAddress: true }, shape(3, 8), { ...shape(1, 7), readPorts: 3 }];
}

export const memories: FamilyMemories = {
  shapes: [
    ...sliceShapes('RAM32M', 5, 2),
    ...sliceShapes('RAM64M', 6, 1),
    ...blockShapes(half, 14, [1, 2, 4, 9, 18, 36]),
    ...blockShapes(whole, 15, [1, 2, 4, 9, 18, 36, 72]),
  ],
  romBitCost: 1 / 64,
};

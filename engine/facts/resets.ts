import { type Aig, FALSE, inputLiteral, type Literal, TRUE } from '../netlist/aig';
import { AigBuilder } from '../netlist/aig-builder';
import type { Reset, Sequential } from './problem';

/** Copies a graph onto some literals, and returns the image of each of its nodes. */
export function copyNodes(builder: AigBuilder, aig: Aig, inputs: ArrayLike<Literal>): Literal[] {
  const outputs = new Int32Array(aig.nodeCount).map((_, node) => 2 * node);
  return builder.graph({ ...aig, outputs }, inputs);
}

export const imageOf = (images: ArrayLike<Literal>, literal: Literal): Literal =>
  images[literal >> 1] ^ (literal & 1);

/** Each candidate at the level that makes more next states constant. One without such a level is no reset. */
export function findResets({ aig, state, resets, ticks }: Sequential): Reset[] {
  const forcedBy = (input: number, level: Literal): number => {
    const inputs = Array.from({ length: aig.inputCount }, (_, index) => inputLiteral(index));
    for (const tick of ticks) inputs[tick] = TRUE;
    inputs[input] = level;
    const images = copyNodes(new AigBuilder(aig.inputCount, aig.nodeCount), aig, inputs);
    return state.filter(({ next }) => imageOf(images, next) <= TRUE).length;
  };
  return resets.flatMap((input) => {
    const [low, high] = [forcedBy(input, FALSE), forcedBy(input, TRUE)];
    return low === high ? [] : { input, level: Number(high > low) };
  });
}

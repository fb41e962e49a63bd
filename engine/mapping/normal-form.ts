import { countOnes } from '../boolean/bits';
import type { NpnTransform } from '../boolean/npn';
import { VARIABLE_HIGH, VARIABLE_LOW } from './cut-function';

/**
 * A heuristic step towards a function's NPN class, far cheaper than exact canonization. The
 * transform leaves the fewer ones, puts them where each input is 0, and sorts the inputs by how
 * unevenly they split them; it does nothing to a function that is already so. The signature holds
 * those counts, and is the same throughout a class.
 */
export function heuristicNormalForm(
  size: number,
  low: number,
  high: number,
): { signature: string; transform: NpnTransform } {
  const ones = countOnes(low) + countOnes(high);
  const outputNegated = ones > 32;
  const biases: number[] = [];
  const permutation: number[] = [];
  for (let variable = 0; variable < size; variable++) {
    const whenTrue =
      countOnes(low & VARIABLE_LOW[variable]) + countOnes(high & VARIABLE_HIGH[variable]);
    biases.push(outputNegated ? ones - 2 * whenTrue : 2 * whenTrue - ones);
    let place = variable;
    for (
      ;
      place > 0 && Math.abs(biases[permutation[place - 1]]) > Math.abs(biases[variable]);
      place--
    ) {
      permutation[place] = permutation[place - 1];
    }
    permutation[place] = variable;
  }
  let signature = String.fromCharCode(Math.abs(ones - 32));
  let inputNegations = 0;
  for (let input = 0; input < size; input++) {
    signature += String.fromCharCode(Math.abs(biases[permutation[input]]));
    if (biases[permutation[input]] > 0) inputNegations |= 1 << input;
  }
  return { signature, transform: { permutation, inputNegations, outputNegated } };
}

import type { BoxPin } from '../../netlist/netlist';

/** The pins of a box whose inputs and outputs have these names, in order. */
export function pinsNamed(inputs: readonly string[], outputs: readonly string[]): BoxPin[] {
  return [
    ...inputs.map((name, index): BoxPin => ({ name, direction: 'input', index })),
    ...outputs.map((name, index): BoxPin => ({ name, direction: 'output', index })),
  ];
}

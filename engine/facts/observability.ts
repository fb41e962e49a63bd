import { type Aig, FALSE, inputLiteral, type Literal } from '../netlist/aig';
import { AigBuilder } from '../netlist/aig-builder';
import { copyNodes, imageOf } from './resets';

/** A graph whose outputs are all that can be seen of it. Each of its `flips` inputs inverts one net. */
export interface Flippable {
  readonly aig: Aig;
  readonly flips: readonly number[];
}

export interface Observation {
  readonly builder: AigBuilder;
  /** A literal of the graph, with no net inverted. */
  plain(literal: Literal): Literal;
  /** Satisfiable under just those inputs where inverting some of the nets changes an output. */
  readonly isSeen: Literal;
}

/** The miter of a graph and a copy in which the chosen flips are free. */
export function observe({ aig, flips }: Flippable, chosen: readonly number[]): Observation {
  const builder = new AigBuilder(aig.inputCount, aig.nodeCount);
  const inputs = Array.from({ length: aig.inputCount }, (_, input) => inputLiteral(input));
  for (const flip of flips) inputs[flip] = FALSE;
  const before = copyNodes(builder, aig, inputs);
  for (const flip of chosen) inputs[flip] = inputLiteral(flip);
  const after = copyNodes(builder, aig, inputs);
  const differences = Array.from(aig.outputs, (output) =>
    builder.xor(imageOf(before, output), imageOf(after, output)),
  );
  return {
    builder,
    plain: (literal) => imageOf(before, literal),
    isSeen: builder.tree('or', differences),
  };
}

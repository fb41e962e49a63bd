import { type Aig, inputLiteral, type Literal } from './aig';
import { AigBuilder } from './aig-builder';

export interface CopyOptions {
  /** The builder's literal for each input. By default, the input of the same number. */
  readonly inputs?: ArrayLike<Literal>;
  /** The ancestor to record for each node. By default, the node itself. */
  readonly ancestors?: Int32Array;
}

/** Adds a graph to a builder, and answers with the literals that its outputs have there. */
export function copyAig(
  builder: AigBuilder,
  aig: Aig,
  { inputs, ancestors }: CopyOptions = {},
): Int32Array {
  const images = new Int32Array(aig.nodeCount);
  const imageOf = (literal: Literal): Literal => images[literal >> 1] ^ (literal & 1);
  for (let input = 0; input < aig.inputCount; input++) {
    images[input + 1] = inputs?.[input] ?? inputLiteral(input);
  }
  for (let node = aig.inputCount + 1; node < aig.nodeCount; node++) {
    builder.ancestor = ancestors?.[node] ?? node;
    images[node] = builder.and(imageOf(aig.fanins[2 * node]), imageOf(aig.fanins[2 * node + 1]));
  }
  return aig.outputs.map(imageOf);
}

/** One graph with the outputs of two over the same inputs, those of `first` first. */
export function joinAigs(first: Aig, second: Aig): Aig {
  const builder = new AigBuilder(first.inputCount, first.nodeCount + second.nodeCount);
  return builder.finish([...copyAig(builder, first), ...copyAig(builder, second)]).aig;
}

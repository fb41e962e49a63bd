import type { Synthesis } from '../flow/synthesize';
import type { Literal } from '../netlist/aig';
import { NONE } from '../netlist/circuit';
import type { Lowering } from '../netlist/lowering';
import type { ThreeStateNet } from '../netlist/three-state-nets';

/**
 * For each bit of the flattened module, when it settles; `-Infinity` if the circuit lacks it.
 * A value that may float settles with the logic or the three-state cell that resolves it.
 */
export function findNetArrivals(
  { literals, enables }: Lowering,
  { literalArrivals, mapped, timing, asIs }: Synthesis,
  threeStates: readonly ThreeStateNet[],
): Float64Array {
  if (asIs !== undefined) return Float64Array.from(asIs.netOfBit, (net) => timing.arrivals[net]);
  const ofLiteral = (literal: Literal): number =>
    literal === NONE ? -Infinity : literalArrivals[literal];
  const ofSink = (sink: number): number =>
    mapped.sinkNets[sink] === NONE ? -Infinity : timing.arrivals[mapped.sinkNets[sink]];
  const arrivals = new Float64Array(literals.length).map((_, net) => ofLiteral(literals[net]));
  for (const { net, branches, sinks } of threeStates) {
    const resolved = Math.max(ofLiteral(literals[net]), ...sinks.map(ofSink));
    for (const branch of branches) {
      arrivals[branch] = Math.max(arrivals[branch], ofLiteral(enables[branch]), resolved);
    }
  }
  return arrivals;
}

import type { Assessment } from './assessment';

/**
 * Criticality as a unit of *flow*. It is shared among the ends, and backward among the arcs into
 * each node, in proportion to `exp(-lateness / temperature)`, so that many equal paths together
 * weigh what a single one would. The colder, the more of it keeps to the very longest paths.
 */
export interface Flows {
  /** By input pin of a logic cell. */
  readonly ofPins: Float64Array;
  /** By node, the logarithm of the sum that its arcs' shares were divided by. */
  readonly biases: Float64Array;
  /** The same for the ends. */
  readonly endBias: number;
}

/** `log(exp(first) + exp(second))` */
export function softMax(first: number, second: number): number {
  const most = Math.max(first, second);
  const gap = Math.min(first, second) - most;
  return gap > -30 ? most + Math.log1p(Math.exp(gap)) : most;
}

/** Finite, so that a flow of 0 stays 0 when it is scaled by this. */
export const growth = (exponent: number): number => Math.exp(Math.min(exponent, 300));

export function findFlows(
  { mapped, graph, arrivals, slacks, slack }: Assessment,
  temperature: number,
): Flows {
  const { ends, tails, heads, delays, arcPins, arcCount } = graph;
  const exponents = new Float64Array(arcCount).fill(-Infinity);
  const biases = new Float64Array(arrivals.length).fill(-Infinity);
  for (let arc = 0; arc < arcCount; arc++) {
    const head = heads[arc];
    if (arrivals[head] === -Infinity) continue;
    exponents[arc] = (arrivals[tails[arc]] + delays[arc] - arrivals[head]) / temperature;
    biases[head] = softMax(biases[head], exponents[arc]);
  }
  for (let node = 0; node < biases.length; node++) if (biases[node] === -Infinity) biases[node] = 0;

  const shares = slacks.map((own) => Math.exp((slack - own) / temperature));
  const sum = shares.reduce((total, share) => total + share, 0);
  const ofNodes = new Float64Array(arrivals.length);
  for (const [index, { node }] of ends.entries()) ofNodes[node] += shares[index] / sum;
  const ofPins = new Float64Array(mapped.pins.length);
  for (let arc = arcCount - 1; arc >= 0; arc--) {
    const flow = ofNodes[heads[arc]] * Math.exp(exponents[arc] - biases[heads[arc]]);
    ofNodes[tails[arc]] += flow;
    ofPins[arcPins[arc]] += flow;
  }
  return { ofPins, biases, endBias: Math.log(sum) };
}

import { type Formula, operandsOf } from '../../boolean/formula';
import type { Budget } from '../../budget';
import { makePrimeAndIrredundant } from '../light-espresso';
import { FACTORING_WORK_PER_LITERAL, factorSop, isFactorable } from './factored-form';
import { emptyNodes, type Network, sweep } from './network';
import {
  absorb,
  complementSop,
  countSopLiterals,
  coverOfSop,
  faninsOf,
  isBinate,
  multiply,
  type Product,
  type Sop,
  sopOfCover,
} from './sop';

export interface EliminationOptions {
  /** The most factored literals that the network may gain by losing one node. */
  readonly threshold: number;
  /** No node grows beyond this many products. */
  readonly mostProducts: number;
  /**
   * Which shared nodes stay whatever their value: at 1 those that read a fanin in both phases, and
   * at 2 also the sums that are read in both phases. Such nodes make up adders and parity trees,
   * whose structure algebraic division cannot find again.
   */
  readonly caution?: 0 | 1 | 2;
}

const MOST_PRODUCT_LITERALS = 32;
const MINIMIZING_WORK_PER_LITERAL = 40;

/** A node as a sum, and its complement as a sum. Either is missing if it would be too large. */
type Phases = readonly [on: Sop | undefined, off: Sop | undefined];

/**
 * Collapses nodes of little value into their readers. The value of a node with `l` literals in its
 * factored form, which the factored forms of its readers use `n` times, is `(n - 1)(l - 1) - 1`
 * (Brayton, Rudell, Sangiovanni-Vincentelli and Wang, "MIS"). Both phases of each node are carried
 * along, and the smaller one stays.
 */
export function eliminate(
  network: Network,
  { threshold, mostProducts, caution = 0 }: EliminationOptions,
  budget: Budget,
): Network {
  const { inputCount } = network;
  const occurrences = network.nodes.map((sop) => factoredOccurrences(sop, budget));
  const uses = new Int32Array(network.nodes.length);
  for (const fanins of occurrences) for (const fanin of fanins) uses[fanin]++;
  for (const node of new Set(network.outputs.map((output) => output >> 1))) uses[node]++;

  const phasesRead = findPhasesRead(network);

  // A node that stays counts as one literal in its readers, and has no entry in `collapsible`.
  const sizes = new Float64Array(network.nodes.length).fill(1);
  const collapsible = new Map<number, Phases>();
  const nodes = emptyNodes(inputCount);
  const images = Int32Array.from(network.nodes, (_, node) => 2 * node);
  for (let node = inputCount + 1; node < network.nodes.length; node++) {
    const sop = network.nodes[node];
    let phases: Phases = [sop, budget.exhausted ? undefined : complementSop(sop, mostProducts)];
    let size = occurrences[node].length;
    for (const fanin of faninsOf(sop)) {
      const inner = collapsible.get(fanin);
      if (inner === undefined || budget.exhausted) continue;
      const [on, off] = phases.map(
        (phase) => phase && substitute(phase, fanin, inner, mostProducts, budget),
      );
      if (on === undefined && off === undefined) continue;
      phases = [on, off];
      size += (sizes[fanin] - 1) * occurrences[node].filter((each) => each === fanin).length;
    }
    const isOff = literalsOf(phases[1]) < literalsOf(phases[0]);
    nodes.push(phases[Number(isOff)] as Sop);
    images[node] ^= Number(isOff);
    if ((uses[node] - 1) * (size - 1) - 1 > threshold) continue;
    if (uses[node] > 1 && cautionFor(nodes[node], phasesRead[node]) <= caution) continue;
    collapsible.set(node, phases);
    sizes[node] = size;
  }
  const swept = sweep({
    inputCount,
    nodes: nodes.map((sop) =>
      sop.map((product) => product.map((literal) => literal ^ (images[literal >> 1] & 1))),
    ),
    outputs: network.outputs.map((output) => images[output >> 1] ^ (output & 1)),
  });
  return sweep({ ...swept, nodes: swept.nodes.map((sop) => minimize(sop, budget)) });
}

const BOTH_PHASES = 0b11;

/** For each node, a bit for each phase in which some node reads it. */
function findPhasesRead({ nodes }: Network): Uint8Array {
  const phases = new Uint8Array(nodes.length);
  for (const sop of nodes) {
    for (const product of sop)
      for (const literal of product) phases[literal >> 1] |= 1 << (literal & 1);
  }
  return phases;
}

/** The least caution at which a shared node stays. */
function cautionFor(sop: Sop, phasesRead: number): number {
  if (isBinate(sop)) return 1;
  return sop.length > 1 && phasesRead === BOTH_PHASES ? 2 : Infinity;
}

const literalsOf = (sop: Sop | undefined): number =>
  sop === undefined ? Infinity : countSopLiterals(sop);

/** The node under each leaf of a sum's factored form. */
function factoredOccurrences(sop: Sop, budget: Budget): number[] {
  if (budget.exhausted || !isFactorable(sop))
    return sop.flatMap((product) => product.map((literal) => literal >> 1));
  budget.spend(FACTORING_WORK_PER_LITERAL * countSopLiterals(sop));
  const { formula, fanins } = factorSop(sop, budget.allowance(-1));
  const leavesOf = (part: Formula): number[] =>
    part.kind === 'variable' ? [fanins[part.index]] : operandsOf(part).flatMap(leavesOf);
  return leavesOf(formula);
}

function substitute(
  sop: Sop,
  node: number,
  phases: Phases,
  mostProducts: number,
  budget: Budget,
): Sop | undefined {
  const products: Product[] = [];
  for (const product of sop) {
    const place = product.findIndex((literal) => literal >> 1 === node);
    const inner = place < 0 ? [[]] : phases[product[place] & 1];
    if (inner === undefined || products.length + inner.length > 2 * mostProducts) return undefined;
    if (place < 0) products.push(product);
    else products.push(...multiply([product.toSpliced(place, 1)], inner));
  }
  budget.spend(countSopLiterals(products) + products.length ** 2 / 16);
  const result = absorb(products);
  const fits =
    result.length <= mostProducts && result.every(({ length }) => length <= MOST_PRODUCT_LITERALS);
  return fits ? result : undefined;
}

/** Multiplying out leaves redundant products behind, but only where a node is read in both phases. */
function minimize(sop: Sop, budget: Budget): Sop {
  if (budget.exhausted || !isBinate(sop)) return sop;
  const fanins = faninsOf(sop);
  const work = MINIMIZING_WORK_PER_LITERAL * countSopLiterals(sop);
  return sopOfCover(makePrimeAndIrredundant(coverOfSop(sop, fanins), budget.share(work)), fanins);
}

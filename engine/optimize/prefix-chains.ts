import type { Budget } from '../budget';
import { type Aig, type Descendant, FALSE, type Literal, nodeLevels, TRUE } from '../netlist/aig';
import { AigBuilder } from '../netlist/aig-builder';
import { NONE } from '../netlist/circuit';

/** A stretch of a chain turns a carry `c` into `generate | propagate & c`. */
interface Span {
  readonly generate: Literal;
  readonly propagate: Literal;
}

/** A shorter chain gains nothing that speeding up its nodes one by one does not. */
const LEAST_LINKS = 8;

/**
 * Rebuilds each long path of ANDs and ORs, such as the carries of an adder or a comparator, as a
 * parallel-prefix network (Sklansky, "Conditional-Sum Addition Logic"). A chain is cut wherever
 * `stride` links have passed: the prefixes at the cuts are computed in parallel, and the links
 * between them ripple, which saves most of the area.
 */
export function prefixChains(aig: Aig, stride: number, budget: Budget): Descendant {
  const { inputCount, nodeCount, fanins } = aig;
  const builder = new AigBuilder(inputCount, 2 * nodeCount);
  const { carries, lengths } = findChains(aig);
  const copies = new Int32Array(nodeCount);
  const copyOf = (literal: Literal): Literal => copies[literal >> 1] ^ (literal & 1);
  const chains = new Map<number, Chain>();
  for (let node = 1; node <= inputCount; node++) copies[node] = 2 * node;
  for (let node = inputCount + 1; node < nodeCount; node++) {
    budget.spend();
    builder.ancestor = node;
    const edge = lengths[node] >= LEAST_LINKS ? carries[node] : NONE;
    if (edge === NONE) {
      copies[node] = builder.and(copyOf(fanins[2 * node]), copyOf(fanins[2 * node + 1]));
      continue;
    }
    const before = fanins[edge] >> 1;
    const chain = chains.get(before) ?? new Chain(builder, copies[before], stride);
    chains.delete(before);
    chains.set(node, chain);
    copies[node] = chain.extend(fanins[edge] & 1, copyOf(fanins[edge ^ 1]));
  }
  return builder.finish(aig.outputs.map(copyOf));
}

/**
 * Each node carries on from its later fanin, if the other is well before it; of several that do,
 * the one with the longest way to go. `carries` has that edge, and `lengths` the whole chain's links.
 */
function findChains(aig: Aig): { carries: Int32Array; lengths: Int32Array } {
  const { inputCount, nodeCount, fanins } = aig;
  const levels = nodeLevels(aig);
  const carries = new Int32Array(nodeCount).fill(NONE);
  const successors = new Int32Array(nodeCount).fill(NONE);
  const lengths = new Int32Array(nodeCount);
  for (let node = nodeCount - 1; node > inputCount; node--) {
    const gap = levels[fanins[2 * node] >> 1] - levels[fanins[2 * node + 1] >> 1];
    if (Math.abs(gap) < 2) continue;
    const edge = 2 * node + Number(gap < 0);
    const before = fanins[edge] >> 1;
    carries[node] = edge;
    if (lengths[node] < lengths[before]) continue;
    lengths[before] = lengths[node] + 1;
    successors[before] = node;
  }
  for (let node = inputCount + 1; node < nodeCount; node++) {
    if (carries[node] === NONE) continue;
    const before = fanins[carries[node]] >> 1;
    if (successors[before] === node) lengths[node] = lengths[before];
    else carries[node] = NONE;
  }
  return { carries, lengths };
}

class Chain {
  /** The links up to each cut, from the cut before it. */
  private readonly blocks: Span[] = [];
  /** The carry at the start and at each cut. */
  private readonly prefixes: Literal[];
  /** By their middle. */
  private readonly wholeSpans = new Map<number, Span>();
  private open: Span = { generate: FALSE, propagate: TRUE };
  private openLinks = 0;
  private carry: Literal;
  /** Whether the last node is the complement of the carry. */
  private complement = 0;

  constructor(
    private readonly builder: AigBuilder,
    start: Literal,
    private readonly stride: number,
  ) {
    this.prefixes = [(this.carry = start)];
  }

  /** The AND of the last node, perhaps complemented, with a side input. */
  extend(complement: number, side: Literal): Literal {
    this.complement ^= complement;
    const link = this.complement
      ? { generate: side ^ 1, propagate: TRUE }
      : { generate: FALSE, propagate: side };
    this.open = this.join(this.open, link);
    this.carry = ++this.openLinks === this.stride ? this.cut() : this.apply(link, this.carry);
    return this.carry ^ this.complement;
  }

  private cut(): Literal {
    const end = this.blocks.push(this.open);
    const start = end === 1 ? 0 : 1 << (31 - Math.clz32(end - 1));
    this.prefixes.push(this.apply(this.span(start, end), this.prefixes[start]));
    this.open = { generate: FALSE, propagate: TRUE };
    this.openLinks = 0;
    return this.prefixes[end];
  }

  /** Spans of whole powers of two are asked for again and again, so they are kept. */
  private span(start: number, end: number): Span {
    if (end - start === 1) return this.blocks[start];
    const half = 1 << (31 - Math.clz32(end - start - 1));
    const isWhole = 2 * half === end - start;
    const known = isWhole ? this.wholeSpans.get(start + half) : undefined;
    if (known !== undefined) return known;
    const span = this.join(this.span(start, start + half), this.span(start + half, end));
    if (isWhole) this.wholeSpans.set(start + half, span);
    return span;
  }

  private join(first: Span, second: Span): Span {
    return {
      generate: this.apply(second, first.generate),
      propagate: this.builder.and(first.propagate, second.propagate),
    };
  }

  private apply({ generate, propagate }: Span, carry: Literal): Literal {
    return this.builder.or(generate, this.builder.and(propagate, carry));
  }
}

import { countOnes } from '../../boolean/bits';
import type { Budget } from '../../budget';
import type { Literal } from '../../netlist/aig';
import { DivisorTable } from './divisor-table';
import { type Network, sweep } from './network';
import {
  conjoin,
  countSopLiterals,
  hasFactor,
  hashLiteral,
  hashProduct,
  maskOf,
  type Product,
  type Sop,
  withoutFactor,
} from './sop';

export interface ExtractionOptions {
  /** The most literals in a divisor of two products. */
  readonly mostLiterals?: number;
  /** With a seed other than 0, the weights are blurred a little, differently for each seed. */
  readonly seed?: number;
}

const BLUR = 0.3;
/** Longer products are left out, as each pair of their literals would be a divisor. */
const MOST_PRODUCT_LITERALS = 128;
const PAIRS_SKIPPED_PER_UNIT = 8;

/**
 * Greedy extraction of two-literal products and of sums of two products, together with their
 * complements, with all weights kept up to date (Rajski and Vasudevamurthy, "The testability-preserving
 * concurrent decomposition and factorization of Boolean expressions"). A weight counts AND nodes, so
 * a divisor that only one node uses may pay too: extraction then factors that node.
 */
export function fastExtract(network: Network, options: ExtractionOptions, budget: Budget): Network {
  return new Extractor(network, options, budget).run();
}

/** Products of one node that together are `base` times a divisor, or times its complement. */
interface Occurrence {
  readonly terms: readonly number[];
  readonly base: Product;
  readonly form: Sop;
  readonly complemented: number;
}

class Extractor {
  // A term is one product of one node. It never changes: it is retired, and another is added.
  private readonly products: Product[] = [];
  private readonly owners: number[] = [];
  private readonly masks: number[] = [];
  private readonly hashes: number[] = [];
  private readonly isLive: boolean[] = [];
  private readonly termsOfNode: number[][] = [];
  /** May still list retired terms. */
  private readonly termsOfLiteral: number[][] = [];
  private readonly levels: number[] = [];
  private readonly table: DivisorTable;
  private readonly mostLiterals: number;
  /** What is left of two products without their common literals. */
  private readonly first: Int32Array;
  private readonly second: Int32Array;

  constructor(
    private readonly network: Network,
    { mostLiterals = 4, seed = 0 }: ExtractionOptions,
    private readonly budget: Budget,
  ) {
    this.mostLiterals = mostLiterals;
    this.first = new Int32Array(mostLiterals + 1);
    this.second = new Int32Array(mostLiterals + 1);
    const salt = hashLiteral(seed);
    const blur = seed === 0 ? 0 : BLUR / 2 ** 32;
    this.table = new DivisorTable(
      (weight, key, level) => weight * (1 + blur * hashLiteral(key ^ salt)) - level / 1024,
    );
  }

  run(): Network {
    const { network, budget } = this;
    const isLeftOut = (product: Product): boolean => product.length > MOST_PRODUCT_LITERALS;
    for (const sop of network.nodes) {
      this.addNode(sop.filter((product) => !isLeftOut(product)));
      if (budget.exhausted) return network;
    }
    for (let divisor; !budget.exhausted && (divisor = this.table.takeBest()) !== undefined;) {
      this.extract(divisor);
    }
    const nodes = this.termsOfNode.map((terms, node) => [
      ...terms.map((term) => this.products[term]),
      ...(network.nodes[node] ?? []).filter(isLeftOut),
    ]);
    return sweep({ ...network, nodes });
  }

  private addNode(sop: Sop): Literal {
    const node = this.termsOfNode.push([]) - 1;
    this.termsOfLiteral.push([], []);
    this.levels.push(
      sop.reduce((level, product) => Math.max(level, 1 + this.levelOf(product, product.length)), 0),
    );
    for (const product of sop) {
      this.addTerm(node, product);
      this.countLiteralPairs(product, [], 1);
    }
    return 2 * node;
  }

  private extract(divisor: Sop): void {
    const complement = complementOf(divisor);
    const occurrences = this.findOccurrences(divisor, 0).concat(
      complement === undefined ? [] : this.findOccurrences(complement, 1),
    );
    const cost = countSopLiterals(divisor) - 1;
    const saving = occurrences.reduce(
      (sum, { base, form }) => sum + cost + (form.length - 1) * base.length,
      0,
    );
    if (saving <= cost) return;
    const literal = this.addNode(divisor);
    for (const { terms, base, form, complemented } of occurrences) {
      if (!terms.every((term) => this.isLive[term])) continue;
      terms.forEach((term, index) => {
        this.retireTerm(term);
        // The pairs within the base live on in the new term, once.
        if (index === 0) this.countLiteralPairs(form[0], base, -1);
        else this.countLiteralPairs(this.products[term], [], -1);
      });
      this.addTerm(this.owners[terms[0]], [...base, literal + complemented]);
      this.countLiteralPairs([literal + complemented], base, 1);
    }
  }

  private findOccurrences(form: Sop, complemented: number): Occurrence[] {
    const occurrences: Occurrence[] = [];
    for (const term of this.termsWithRarest(form[0])) {
      if (!hasFactor(this.products[term], form[0])) continue;
      const partner = form.length === 1 ? term : this.findPartner(term, form);
      if (partner < 0) continue;
      const base = withoutFactor(this.products[term], form[0]);
      occurrences.push({
        terms: form.length === 1 ? [term] : [term, partner],
        base,
        form,
        complemented,
      });
    }
    return occurrences;
  }

  private termsWithRarest(product: Product): readonly number[] {
    const lists = this.termsOfLiteral;
    const rarest = product.reduce((best, literal) =>
      lists[literal].length < lists[best].length ? literal : best,
    );
    this.budget.spend(lists[rarest].length);
    return (lists[rarest] = lists[rarest].filter((term) => this.isLive[term]));
  }

  /** The term of the same node with the divisor's second product in place of its first, or -1. */
  private findPartner(term: number, [first, second]: Sop): number {
    const { products, hashes } = this;
    const hash = (hashes[term] - hashProduct(first) + hashProduct(second)) | 0;
    const siblings = this.termsOfNode[this.owners[term]];
    this.budget.spend(siblings.length / PAIRS_SKIPPED_PER_UNIT);
    for (const sibling of siblings) {
      if (hashes[sibling] !== hash || sibling === term) continue;
      const wanted = conjoin(withoutFactor(products[term], first), second);
      if (wanted?.length === products[sibling].length && hasFactor(wanted, products[sibling]))
        return sibling;
    }
    return -1;
  }

  private addTerm(node: number, product: Product): void {
    const term = this.products.push(product) - 1;
    this.owners.push(node);
    this.masks.push(maskOf(product));
    this.hashes.push(hashProduct(product));
    this.isLive.push(true);
    for (const literal of product) this.termsOfLiteral[literal].push(term);
    this.countTermPairs(term, 1);
    this.termsOfNode[node].push(term);
  }

  private retireTerm(term: number): void {
    const siblings = this.termsOfNode[this.owners[term]];
    siblings[siblings.indexOf(term)] = siblings[siblings.length - 1];
    siblings.pop();
    this.isLive[term] = false;
    this.countTermPairs(term, -1);
  }

  /** Counts the pairs of literals within `part`, and those between it and `rest`. */
  private countLiteralPairs(part: Product, rest: Product, sign: number): void {
    for (let index = 0; index < part.length; index++) {
      for (let other = 0; other < index; other++) this.creditPair(part[other], part[index], sign);
      for (const literal of rest) this.creditPair(literal, part[index], sign);
    }
    this.budget.spend(part.length * (part.length / 2 + rest.length));
  }

  private creditPair(one: Literal, other: Literal, saving: number): void {
    const { table } = this;
    const key = (hashLiteral(one) + hashLiteral(other)) | 0;
    let divisor = table.find(key);
    if (divisor === 0) {
      const pair = one < other ? [one, other] : [other, one];
      divisor = table.add(key, pair, 2, pair, 0, this.levelOf(pair, 2));
    }
    table.credit(divisor, saving);
  }

  private countTermPairs(term: number, sign: number): void {
    const { masks, products, mostLiterals } = this;
    const siblings = this.termsOfNode[this.owners[term]];
    const mask = masks[term];
    let compared = 0;
    for (let index = 0; index < siblings.length; index++) {
      if (countOnes(mask ^ masks[siblings[index]]) > mostLiterals) continue;
      this.creditSum(products[term], products[siblings[index]], sign);
      compared++;
    }
    this.budget.spend(1 + 2 * compared + siblings.length / PAIRS_SKIPPED_PER_UNIT);
  }

  private creditSum(one: Product, other: Product, sign: number): void {
    const { first, second, table, mostLiterals } = this;
    let firstLength = 0;
    let secondLength = 0;
    for (let left = 0, right = 0; left < one.length || right < other.length;) {
      if (right === other.length || (left < one.length && one[left] < other[right]))
        first[firstLength++] = one[left++];
      else if (left === one.length || one[left] > other[right])
        second[secondLength++] = other[right++];
      else {
        left++;
        right++;
      }
      if (firstLength + secondLength > mostLiterals) return;
    }
    if (firstLength === 0 || secondLength === 0) return;
    const saving = sign * (one.length + secondLength - 1);
    if (firstLength + secondLength === 2 && (first[0] ^ second[0]) !== 1) {
      this.creditPair(first[0] ^ 1, second[0] ^ 1, saving);
      return;
    }
    const key = sumKey(first, firstLength, second, secondLength);
    const divisor =
      table.find(key) ||
      table.add(
        key,
        first,
        firstLength,
        second,
        secondLength,
        Math.max(this.levelOf(first, firstLength), this.levelOf(second, secondLength)),
      );
    table.credit(divisor, saving);
  }

  private levelOf(literals: ArrayLike<Literal>, length: number): number {
    let level = 0;
    for (let index = 0; index < length; index++)
      level = Math.max(level, this.levels[literals[index] >> 1]);
    return level;
  }
}

/** Equal for a sum in either order, and for a multiplexer or exclusive or and its complement. */
function sumKey(
  first: Int32Array,
  firstLength: number,
  second: Int32Array,
  secondLength: number,
): number {
  const key = (hashSide(first, firstLength, -1) + hashSide(second, secondLength, -1)) | 0;
  const select = firstLength === 2 && secondLength === 2 ? selectOf(first, second) : -1;
  if (select < 0) return key;
  return Math.min(key, (hashSide(first, 2, select) + hashSide(second, 2, select)) | 0);
}

/** With a select node, the hash of the product in which all other literals are complemented. */
function hashSide(literals: Int32Array, length: number, select: number): number {
  let hash = 0;
  for (let index = 0; index < length; index++) {
    const literal = literals[index];
    hash = (hash + hashLiteral(select < 0 || literal >> 1 === select ? literal : literal ^ 1)) | 0;
  }
  return hashLiteral(hash);
}

/** The node that two products of two literals have in opposite phases, or -1. */
function selectOf(first: ArrayLike<Literal>, second: ArrayLike<Literal>): number {
  for (let index = 0; index < 2; index++) {
    const opposite = first[index] ^ 1;
    if (second[0] === opposite || second[1] === opposite) return opposite >> 1;
  }
  return -1;
}

/** The complement of a divisor, if that is a divisor too. */
function complementOf(divisor: Sop): Sop | undefined {
  if (divisor.length === 1) return divisor[0].map((literal) => [literal ^ 1]);
  const [first, second] = divisor;
  const select = first.length === 2 && second.length === 2 ? selectOf(first, second) : -1;
  if (select < 0) return undefined;
  return divisor.map((product) =>
    product.map((literal) => (literal >> 1 === select ? literal : literal ^ 1)),
  );
}

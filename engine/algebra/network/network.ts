import { type Aig, FALSE, type Literal, TRUE } from '../../netlist/aig';
import {
  absorb,
  ascending,
  countSopLiterals,
  hashLiteral,
  hashProduct,
  hasFactor,
  type Product,
  type Sop,
} from './sop';

/**
 * A Boolean network whose nodes are sums of products. Nodes and literals are numbered as in an
 * `Aig`, and the constant and the inputs have empty sums. Every pass takes and returns a swept
 * network, in which nodes follow their fanins; while it works, they may come in any order.
 */
export interface Network {
  readonly inputCount: number;
  readonly nodes: Sop[];
  readonly outputs: readonly Literal[];
}

export function emptyNodes(inputCount: number): Sop[] {
  return Array.from({ length: inputCount + 1 }, () => []);
}

export const addNode = (nodes: Sop[], sop: Sop): Literal => 2 * (nodes.push(sop) - 1);

export function networkOfAig({ inputCount, nodeCount, fanins, outputs }: Aig): Network {
  const nodes = emptyNodes(inputCount);
  for (let node = inputCount + 1; node < nodeCount; node++) {
    nodes.push([[fanins[2 * node], fanins[2 * node + 1]]]);
  }
  return sweep({ inputCount, nodes, outputs: Array.from(outputs) });
}

/** For each node, the nodes that read it, in ascending order. */
export function readersOf({ nodes }: Network): number[][] {
  const readers = nodes.map((): number[] => []);
  nodes.forEach((sop, node) => {
    for (const product of sop) {
      for (const literal of product) {
        if (readers[literal >> 1].at(-1) !== node) readers[literal >> 1].push(node);
      }
    }
  });
  return readers;
}

/** Removes constants, buffers, inverters, duplicates and unused nodes, and sorts the others. */
export function sweep(network: Network): Network {
  const { inputCount } = network;
  const nodes = emptyNodes(inputCount);
  const images = Int32Array.from(network.nodes, (_, node) => 2 * node);
  const byHash = new Map<number, Literal>();
  let lostReaders = false;
  for (const node of topologicalOrder(network)) {
    const sop = renameLiterals(network.nodes[node], images);
    lostReaders ||= countSopLiterals(sop) < countSopLiterals(network.nodes[node]);
    images[node] = trivialValue(sop) ?? addUnique(nodes, byHash, sop);
  }
  const outputs = network.outputs.map((output) => images[output >> 1] ^ (output & 1));
  const swept = { inputCount, nodes, outputs };
  return lostReaders ? sweep(swept) : swept;
}

/** The sum with each node replaced by the literal that `images` has for it. */
function renameLiterals(sop: Sop, images: Int32Array): Sop {
  const products: Product[] = [];
  for (const product of sop) {
    const renamed = renameProduct(product, images);
    if (renamed !== undefined) products.push(renamed);
  }
  return products.length > MOST_PRODUCTS_ABSORBED ? products : absorb(products);
}

/** Absorption takes quadratic time, and nothing depends on it but quality. */
const MOST_PRODUCTS_ABSORBED = 256;

function renameProduct(product: Product, images: Int32Array): Product | undefined {
  const literals = product.map((literal) => images[literal >> 1] ^ (literal & 1));
  if (
    literals.every((literal, index) => literal >> 1 > (index === 0 ? 0 : literals[index - 1] >> 1))
  ) {
    return literals;
  }
  const kept: Literal[] = [];
  let last = TRUE;
  for (const literal of literals.sort(ascending)) {
    if ((literal ^ last) === 1) return undefined;
    if (literal !== last) kept.push((last = literal));
  }
  return kept;
}

function trivialValue(sop: Sop): Literal | undefined {
  if (sop.length === 0) return FALSE;
  if (sop.some((product) => product.length === 0)) return TRUE;
  return sop.length === 1 && sop[0].length === 1 ? sop[0][0] : undefined;
}

function addUnique(nodes: Sop[], byHash: Map<number, Literal>, sop: Sop): Literal {
  const hash = sop.reduce((sum, product) => (sum + hashLiteral(hashProduct(product))) | 0, 0) >> 1;
  const known = byHash.get(hash);
  if (known !== undefined && implies(sop, nodes[known >> 1]) && implies(nodes[known >> 1], sop)) {
    return known;
  }
  const literal = addNode(nodes, sop);
  byHash.set(hash, literal);
  return literal;
}

const implies = (first: Sop, second: Sop): boolean =>
  first.every((product) => second.some((factor) => hasFactor(product, factor)));

/** The inner nodes that the outputs need, each after its fanins. */
function topologicalOrder({ inputCount, nodes, outputs }: Network): number[] {
  const order: number[] = [];
  const opened = new Uint8Array(nodes.length).fill(1, 0, inputCount + 1);
  const pending = outputs.map((output) => output >> 1).reverse();
  for (let node; (node = pending.pop()) !== undefined;) {
    if (node < 0) order.push(~node);
    if (node < 0 || opened[node]) continue;
    opened[node] = 1;
    pending.push(~node);
    for (const product of nodes[node]) {
      for (const literal of product) if (!opened[literal >> 1]) pending.push(literal >> 1);
    }
  }
  return order;
}

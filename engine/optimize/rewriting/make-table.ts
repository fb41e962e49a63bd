import type { Literal } from '../../netlist/aig';
import { AigBuilder } from '../../netlist/aig-builder';
import { FIRST_FOREST_GATE, MOST_FOREST_GATES, MOST_FOREST_ROOTS } from '../assembly/constants';
import { type Chain, ChainSearch, type FunctionClass } from './chain-search';
import { ALL_ONES, applyTransform, normal, VARIABLES } from './small-functions';
import { encodeDigits, packEntry, type StoredTable } from './table-format';

/** Searches for the table that rewriting reads. The build runs it. */
export function makeRewritingTable(): StoredTable {
  const { classes, classOf, transformsOf } = new ChainSearch();
  const entries = transformsOf.map(([transform], table) => {
    const image = applyTransform(classes[classOf[table]].representative, transform);
    return packEntry(classOf[table], transform, image !== table);
  });
  return { entries: entries.join(''), forests: classes.map(forestOf) };
}

/** As many of a class's circuits as fit, the shortest first, with their common gates shared. */
function forestOf({ representative, chains }: FunctionClass): string {
  const forest = new AigBuilder(4);
  const roots = new Set<Literal>();
  const gatesOf = (): Int32Array => forest.finish([...roots]).aig.fanins;
  for (const chain of chains) {
    if (roots.size === MOST_FOREST_ROOTS) break;
    const root = addChain(forest, chain, representative);
    if (roots.has(root)) continue;
    roots.add(root);
    if (gatesOf().length > 2 * (FIRST_FOREST_GATE + MOST_FOREST_GATES)) roots.delete(root);
  }
  const { fanins, outputs, nodeCount } = forest.finish([...roots]).aig;
  const gates = fanins.subarray(2 * FIRST_FOREST_GATE);
  return encodeDigits([nodeCount - FIRST_FOREST_GATE, ...gates, ...outputs]);
}

/** A chain has only its gates' functions. This wires them, level by level. */
function addChain(forest: AigBuilder, chain: Chain, result: number): Literal {
  const literals = new Map<number, Literal>();
  const add = (table: number, literal: Literal): void => {
    literals.set(table, literal).set(table ^ ALL_ONES, literal ^ 1);
  };
  [0, ...VARIABLES].forEach((table, node) => add(table, 2 * node));
  for (let level = 0; level < chain.length && !literals.has(result); level++) {
    const earlier = [...literals];
    for (const [first, firstLiteral] of earlier) {
      for (const [second, secondLiteral] of earlier) {
        const table = first & second;
        if (!literals.has(table) && chain.includes(normal(table)))
          add(table, forest.and(firstLiteral, secondLiteral));
      }
    }
  }
  return literals.get(result)!;
}

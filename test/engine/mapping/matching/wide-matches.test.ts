import { expect, test } from 'vitest';
import { Budget } from '../../../../engine/budget';
import type { Library } from '../../../../engine/library/library';
import { mapCells } from '../../../../engine/mapping/map-cells';
import { findWideMatches } from '../../../../engine/mapping/matching/wide-matches';
import type { Aig } from '../../../../engine/netlist/aig';
import { findChoices } from '../../../../engine/optimize/choices';
import { Random } from '../../../../engine/random';
import { simulateFormula, simulateNodes, valueOf } from '../../../../engine/verify/simulate';
import { buildAig, cellNames, circuitOf, everyPattern, libraryOf } from '../circuits';

const MUX8 = '!k*(!j*(!i*a+i*b)+j*(!i*c+i*d))+k*(!j*(!i*e+i*f)+j*(!i*g+i*h))';
const withCells = (...cells: string[]) => libraryOf('inv 1 !a', 'nand 2 !(a*b)', ...cells);
const names = (aig: Aig, library: Library) =>
  cellNames(mapCells(circuitOf(aig), library, new Budget()), library);

/** Checks every match by simulation, and returns how many there are. */
function countRightMatches(aig: Aig, library: Library, alternatives?: Int32Array) {
  const matchesOf = findWideMatches(aig, library, new Budget(), alternatives);
  const simulations = everyPattern(aig.inputCount).map((patterns) => simulateNodes(aig, patterns));
  let count = 0;
  for (let literal = 0; literal < 2 * aig.nodeCount; literal++) {
    for (const { cell, fanins } of matchesOf(literal)) {
      const { formula } = library.cells[cell].outputs[0];
      const isRight = (values: Int32Array) =>
        valueOf(values, literal) ===
        simulateFormula(
          formula,
          fanins.map((fanin) => valueOf(values, fanin)),
        );
      expect(simulations.every(isRight)).toBe(true);
      count++;
    }
  }
  return count;
}

test('a tree of sixteen leaves becomes one cell, however its gates are grouped', () => {
  const library = withCells('aoi4444 17 !(a*b*c*d+e*f*g*h+i*j*k*l+m*n*o*p)');
  const aig = buildAig(16, (builder, inputs) => {
    const groups = [0, 1, 2, 3].map((group) => inputs.filter((_, index) => index % 4 === group));
    const products = groups.map((group, index) =>
      index < 2 ? builder.tree('and', group) : group.reduce((all, next) => builder.and(all, next)),
    );
    return [products.reduce((sum, next) => builder.or(sum, next)) ^ 1];
  });
  expect(names(aig, library)).toEqual(['aoi4444']);
});

test('a signal may go to several pins', () => {
  const library = withCells('ao333 4 a*b*c+d*e*f+g*h*i');
  const aig = buildAig(7, (builder, [a, b, c, d, e, f, select]) => {
    const cubes = [
      [a, b, select],
      [c, d, select ^ 1],
      [a, e, f],
    ].map((cube) => builder.tree('and', cube));
    return [builder.tree('or', cubes)];
  });
  expect(names(aig, library)).toEqual(['ao333', 'inv']);
});

test('a reconvergent cluster matches a cell of another structure', () => {
  const aig = buildAig(11, (builder, [first, second, third, ...data]) => {
    const products = data.map((input, index) => {
      const selects = [first, second, third].map((bit, place) => bit ^ (~(index >> place) & 1));
      return builder.and(builder.and(builder.and(selects[0], selects[1]), selects[2]), input);
    });
    return [builder.tree('or', products)];
  });
  const library = withCells(`mux8 9 ${MUX8}`);
  expect(countRightMatches(aig, library)).toBeGreaterThan(0);
  expect(names(aig, library)).toEqual(['mux8']);
});

test('so does one that hides a tree', () => {
  const aig = buildAig(7, (builder, [a, b, c, d, e, f, g]) => {
    const products = [builder.and(a, b), builder.and(a, c), builder.and(d, e), builder.and(f, g)];
    return [builder.tree('or', products)];
  });
  expect(names(aig, withCells('odd 4 a*(b+c)+d*e+f*g'))).toEqual(['odd']);
});

test('a node has the clusters of its alternatives', () => {
  const library = withCells('ao2222 4 a*b+c*d+e*f+g*h');
  const graphs = [true, false].map((isProduct) => {
    const aig = buildAig(7, (builder, [a, b, c, d, e, f, g]) => {
      const rest = builder.or(builder.and(d, e), builder.and(f, g));
      const chosen = isProduct
        ? builder.and(builder.or(a ^ 1, b), builder.or(a, c))
        : builder.or(builder.and(a, b), builder.and(a ^ 1, c));
      return [builder.or(chosen, rest)];
    });
    return { aig, ancestors: new Int32Array(aig.nodeCount) };
  });
  const { aig, alternatives } = findChoices(graphs, new Budget());
  expect(countRightMatches(aig, library)).toBe(0);
  expect(countRightMatches(aig, library, alternatives)).toBeGreaterThan(0);
});

test('every match on random trees is right', () => {
  const library = withCells(
    'nand7 7 !(a*b*c*d*e*f*g)',
    'x 7 a*b*c+d*e*f+g',
    'y 7 (a*b+c)*(d+e)*f*g',
  );
  let count = 0;
  for (let seed = 0; seed < 60; seed++) {
    const random = new Random(seed);
    const aig = buildAig(9, (builder, inputs) => {
      const trees = [...inputs, ...inputs, ...inputs].map((input) => input ^ ((input >> 2) % 2));
      const take = () => trees.splice(random.below(trees.length), 1)[0];
      while (trees.length > 1)
        trees.push(builder.and(take(), take()) ^ Number(random.below(3) < 1));
      return trees;
    });
    count += countRightMatches(aig, library);
  }
  expect(count).toBeGreaterThan(30);
});

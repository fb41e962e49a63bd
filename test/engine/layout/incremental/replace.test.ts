import { expect, test } from 'vitest';
import { Budget } from '../../../../engine/budget';
import { totalHalfPerimeter } from '../../../../engine/layout/half-perimeter';
import { MOBILITY } from '../../../../engine/layout/incremental/insertion';
import { coresFor, placeByGuide } from '../../../../engine/layout/incremental/replace';
import { FreeSlots } from '../../../../engine/layout/pads/free-slots';
import { HypergraphBuilder } from '../../../../engine/layout/partition/hypergraph';
import { NONE } from '../../../../engine/netlist/circuit';
import { Random } from '../../../../engine/random';
import { faultsOf } from '../../../layout/checker';

const [ROWS, SITES, COLUMNS] = [12, 72, 20];
const core = {
  left: 3,
  bottom: -7,
  rows: ROWS,
  rowHeight: 4,
  sites: SITES,
  siteWidth: 0.5,
  blockages: [],
};

/** An object is known by its number in every version, and drives a net to its `readers`. */
interface Item {
  id: number;
  sites: number;
  readers: number[];
}

function versionOf(items: Item[], inCore = core) {
  const objects = items.toSorted(
    (one, other) => Number(one.sites === 0) - Number(other.sites === 0),
  );
  const places = new Map(objects.map(({ id }, place) => [id, place]));
  const builder = new HypergraphBuilder(objects.length, objects.length, 8 * objects.length);
  for (const { id, readers } of objects) {
    for (const each of [id, ...readers]) if (places.has(each)) builder.addPin(places.get(each)!);
    if (builder.netSize > 1) builder.endNet(1);
    else builder.dropNet();
  }
  const graph = builder.finish();
  const cellCount = objects.filter(({ sites }) => sites > 0).length;
  const zeros = () => new Float64Array(objects.length);
  const problem = {
    cellCount,
    padCount: objects.length - cellCount,
    graph,
    isDriven: new Uint8Array(graph.netCount).fill(1),
    endsPaths: new Uint8Array(cellCount),
    core: inCore,
    widths: Float64Array.from(objects, ({ sites }) => sites * core.siteWidth),
    heights: Float64Array.from(objects, ({ sites }) => (sites > 0 ? core.rowHeight : 0)),
    isFixed: new Uint8Array(objects.length),
    given: { x: zeros(), y: zeros() },
    netWeights: new Float64Array(graph.netCount).fill(1),
  };
  const ids = Int32Array.from(objects, ({ id }) => id);
  const marks = {
    origins: ids.map((id) => (id < 500 ? 0 : id)),
    signatures: ids.map((id) => 2 * id),
    types: Int32Array.from(objects, ({ sites }) => sites),
  };
  return { problem, marks, ids };
}

/** Cells of 2 to 4 sites, each wired to the next in its row and the one above; a pad for each row. */
const mesh: Item[] = [
  ...Array.from({ length: ROWS * COLUMNS }, (_, id) => ({
    id,
    sites: 2 + ((id % COLUMNS) % 3),
    readers: [...((id + 1) % COLUMNS > 0 ? [id + 1] : []), id + COLUMNS],
  })),
  ...Array.from({ length: ROWS }, (_, row) => ({
    id: 500 + row,
    sites: 0,
    readers: [row * COLUMNS],
  })),
];

/** Every other cell has a free site after it. */
function meshGuide() {
  const { problem, marks } = versionOf(mesh);
  const placement = { x: problem.given.x.slice(), y: problem.given.y.slice() };
  const ring = new FreeSlots(problem);
  for (let row = 0; row < ROWS; row++) {
    const y = core.bottom + (row + 0.5) * core.rowHeight;
    for (let column = 0, site = 0; column < COLUMNS; column++) {
      const cell = row * COLUMNS + column;
      placement.x[cell] = core.left + (site + mesh[cell].sites / 2) * core.siteWidth;
      placement.y[cell] = y;
      site += mesh[cell].sites + (column % 2);
    }
    ring.put(placement, problem.cellCount + row, ring.slotNear(core.left - 1, y));
  }
  expect(faultsOf(problem, placement)).toEqual([]);
  return { problem, marks, placement };
}

const guide = meshGuide();

function replace({ problem, marks }) {
  const [chosen] = coresFor(problem, core);
  const input = { problem: { ...problem, core: chosen }, marks, guide };
  const result = placeByGuide(input, new Budget())!;
  expect(faultsOf(input.problem, result.placement)).toEqual([]);
  const { x, y } = result.placement;
  const moves = [...result.partners].flatMap((old, object) =>
    old === NONE
      ? []
      : Math.abs(x[object] - guide.placement.x[old]) + Math.abs(y[object] - guide.placement.y[old]),
  );
  return { ...result, core: chosen, moves };
}

const newCells = (count: number, random: Random): Item[] =>
  Array.from({ length: count }, (_, index) => ({
    id: 1000 + index,
    sites: 1 + random.below(5),
    readers: [random.below(ROWS * COLUMNS)],
  }));

test('objects in another order stay where they were', () => {
  const { moves } = replace(versionOf(mesh.toReversed()));
  expect(moves).toEqual(mesh.map(() => 0));
});

test('the cells of one statement pair by their wiring, though their signatures have changed', () => {
  const version = versionOf(mesh.toReversed());
  version.ids.forEach((id, object) => {
    if (id % COLUMNS > 8 && id < 500) version.marks.signatures[object] = -2 - 2 * id;
  });
  const { moves } = replace(version);
  expect(moves).toEqual(mesh.map(() => 0));
});

test('a new cell lies beside its neighbour, and only cells near it make way', () => {
  const version = versionOf([...mesh, { id: 1000, sites: 3, readers: [110] }]);
  const { placement, moves } = replace(version);
  const [cell, { x, y }] = [version.ids.indexOf(1000), placement];
  expect(Math.abs(x[cell] - x[110]) + Math.abs(y[cell] - y[110])).toBeLessThan(core.rowHeight);
  expect(moves.filter((move) => move > 0).length).toBeGreaterThan(0);
  expect(moves.filter((move) => move > 0).length).toBeLessThan(8);
});

test.each([1, 2, 3, 4, 5, 6, 7, 8])(
  'after random edits, no paired cell passes its mobility: seed %i',
  (seed) => {
    const random = new Random(seed);
    const pads = [600, 601, 602].map((id) => ({ id, sites: 0, readers: [0] }));
    const version = versionOf([
      ...mesh.filter(() => random.below(12) > 0),
      ...newCells(30, random),
      ...pads,
    ]);
    const { widths, cellCount } = version.problem;
    const { core: kept, moves } = replace(version);
    expect(kept).toEqual(core);
    const meanWidth = widths.reduce((sum, width) => sum + width) / cellCount;
    expect(Math.max(...moves)).toBeLessThanOrEqual(MOBILITY * meanWidth);
  },
);

test('the core stays while the cells fit, even if none is to spare', () => {
  const free = ROWS * SITES - mesh.reduce((sum, { sites }) => sum + sites, 0);
  const fillers = (count: number) =>
    Array.from({ length: count }, (_, index) => ({ id: 1000 + index, sites: 1, readers: [index] }));
  const wider = { ...core, sites: SITES + 20 };
  expect(replace(versionOf([...mesh, ...fillers(free)], wider)).core).toEqual(core);
  const grown = versionOf([...mesh, ...fillers(free + 1)], wider);
  const { core: chosen, placement } = replace(grown);
  expect(chosen).toEqual(wider);
  expect(totalHalfPerimeter(grown.problem.graph, placement)).toBeLessThan(
    2 * totalHalfPerimeter(guide.problem.graph, guide.placement),
  );
});

test('a core that has become far too large gives way to the smaller one', () => {
  const smaller = { ...core, rows: 9 };
  expect(replace(versionOf(mesh.slice(0, 8 * COLUMNS), smaller)).core).toEqual(smaller);
});

test('a fixed pad goes where it is given, and a new macro finds room', () => {
  const version = versionOf([...mesh, { id: 1000, sites: 3, readers: [110] }]);
  const { problem, ids } = version;
  const pad = ids.indexOf(503);
  problem.heights[ids.indexOf(1000)] = 2 * core.rowHeight;
  [problem.isFixed[pad], problem.given.x[pad], problem.given.y[pad]] = [1, 50, 9];
  expect(replace(version).placement.x[pad]).toBe(50);
});

test('a pad that is fixed away from the ring takes no slot from another', () => {
  const { problem, marks, ids } = versionOf(mesh);
  const [fixed, other] = [503, 504].map((id) => ids.indexOf(id));
  const { x, y } = guide.placement;
  [problem.isFixed[fixed], problem.given.x[fixed], problem.given.y[fixed]] = [1, -20, y[other]];
  const { placement } = replace({ problem, marks });
  expect([placement.x[other], placement.y[other]]).toEqual([x[other], y[other]]);
});

test('a design that has little in common with the guide gets no placement from it', () => {
  const { problem, marks } = versionOf([...mesh.slice(0, 40), ...newCells(60, new Random(1))]);
  expect(placeByGuide({ problem, marks, guide }, new Budget())).toBeUndefined();
});

test('a cell whose neighbours are now all far away goes to them', () => {
  const others = mesh
    .slice(1)
    .map((item) => ({ ...item, readers: item.readers.filter((id) => id !== 0) }));
  const { placement, partners } = replace(versionOf([{ ...mesh[0], readers: [218] }, ...others]));
  const { x, y } = placement;
  expect([...partners].lastIndexOf(NONE)).toBe(0);
  expect(Math.abs(x[0] - x[218]) + Math.abs(y[0] - y[218])).toBeLessThan(2 * core.rowHeight);
});

/**
 * The formats of the ISPD 2008 global routing contest. Layer 1 holds the pins and all horizontal
 * tracks, and layer 2 all vertical ones. Lengths are in nm, from the core's lower left corner.
 */
import { clamp } from '../../../engine/layout/positions';
import { tileAt, tileBeyond, type TileGrid } from '../../../engine/layout/routing/tile-grid';
import { NONE } from '../../../engine/netlist/circuit';
import { asText, type PlacedDesign, spelled } from './placed-design';
import { incompleteMarkOf, type Routed, wiredNetsOf } from './routed-design';

const UNITS = 1000;

/** The contest's input: the grid, each net's pins, and the edges that have fewer tracks than most. */
export function writeRoutingProblem(design: PlacedDesign, { routing, pins }: Routed): string {
  const { grid } = routing;
  const { netStart } = design.problem.graph;
  const edges = [...grid.capacities.keys()].filter((edge) => tileBeyond(grid, edge) !== NONE);
  const most = [0, 0];
  for (const edge of edges) most[edge % 2] = Math.max(most[edge % 2], grid.capacities[edge]);
  const narrowed = edges.filter((edge) => grid.capacities[edge] < most[edge % 2]);
  const names = namesOf(design);
  return asText([
    `grid ${grid.columns} ${grid.rows} 2`,
    `vertical capacity 0 ${most[1]}`,
    `horizontal capacity ${most[0]} 0`,
    'minimum width 1 1',
    'minimum spacing 0 0',
    'via spacing 0 0',
    `0 0 ${sideOf(grid.tileWidth)} ${sideOf(grid.tileHeight)}`,
    '',
    `num net ${names.length}`,
    ...names.flatMap((name, net) => [
      `${name} ${net} ${netStart[net + 1] - netStart[net]} 1`,
      ...pinsOf(design, net).map((pin) => `${pointOf(grid, pins.x[pin], pins.y[pin])} 1`),
    ]),
    '',
    String(narrowed.length),
    ...narrowed.map((edge) => {
      const ends = [edge >> 1, tileBeyond(grid, edge)].map(
        (tile) => `${placeOf(grid, tile).join(' ')} ${layerOf(edge)}`,
      );
      return `${ends.join(' ')} ${grid.capacities[edge]}`;
    }),
  ]);
}

/** The contest's result: each net's straight runs and vias, between the centres of tiles. */
export function writeRoutes(design: PlacedDesign, { routing, pins }: Routed): string {
  const { grid, edges, edgeStart } = routing;
  return asText([
    ...(routing.complete ? [] : [`# ${incompleteMarkOf(routing)}`]),
    ...namesOf(design).flatMap((name, net) => {
      const crossed = new Set(edges.subarray(edgeStart[net], edgeStart[net + 1]));
      const pinTiles = pinsOf(design, net).map((pin) => tileAt(grid, pins.x[pin], pins.y[pin]));
      const segments = [...runsOf(grid, crossed), ...viasOf(grid, crossed, pinTiles)];
      return [`${name} ${net} ${segments.length}`, ...segments, '!'];
    }),
  ]);
}

function runsOf(grid: TileGrid, crossed: ReadonlySet<number>): string[] {
  return [...crossed].flatMap((first) => {
    const step = first % 2 === 0 ? 2 : 2 * grid.columns;
    if (crossed.has(first - step)) return [];
    let last = first;
    while (crossed.has(last + step)) last += step;
    const ends = [first >> 1, tileBeyond(grid, last)];
    return ends.map((tile) => centreOf(grid, tile, layerOf(first))).join('-');
  });
}

/** Wherever a vertical run meets a pin or a horizontal run. */
function viasOf(grid: TileGrid, crossed: ReadonlySet<number>, pinTiles: number[]): string[] {
  const onLayers = [new Set(pinTiles), new Set<number>()];
  for (const edge of crossed) onLayers[edge % 2].add(edge >> 1).add(tileBeyond(grid, edge));
  return [...onLayers[1]]
    .filter((tile) => onLayers[0].has(tile))
    .map((tile) => `${centreOf(grid, tile, 1)}-${centreOf(grid, tile, 2)}`);
}

const namesOf = (design: PlacedDesign): string[] =>
  spelled(
    wiredNetsOf(design).map(({ name }) => name),
    (name) => name.replace(/[^!-~]|#|^[!(]/g, '_'),
  );

function pinsOf({ problem }: PlacedDesign, net: number): number[] {
  const { netStart } = problem.graph;
  return Array.from({ length: netStart[net + 1] - netStart[net] }, (_, pin) => netStart[net] + pin);
}

const layerOf = (edge: number): number => 1 + (edge % 2);
const sideOf = (length: number): number => Math.max(1, Math.round(length * UNITS));

const placeOf = ({ columns }: TileGrid, tile: number): [column: number, row: number] => [
  tile % columns,
  Math.floor(tile / columns),
];

function centreOf(grid: TileGrid, tile: number, layer: number): string {
  const [column, row] = placeOf(grid, tile);
  const x = Math.floor((column + 0.5) * sideOf(grid.tileWidth));
  const y = Math.floor((row + 0.5) * sideOf(grid.tileHeight));
  return `(${x},${y},${layer})`;
}

/** Rounding never takes a point out of its tile, and a pad comes into the nearest. */
function pointOf(grid: TileGrid, x: number, y: number): string {
  const [column, row] = placeOf(grid, tileAt(grid, x, y));
  const within = (length: number, place: number, side: number): number =>
    clamp(Math.round(length * UNITS), place * side, (place + 1) * side - 1);
  const across = within(x - grid.outline.left, column, sideOf(grid.tileWidth));
  return `${across} ${within(y - grid.outline.bottom, row, sideOf(grid.tileHeight))}`;
}

import { count, formatDelay, formatNumber } from '../../protocol/numbers';
import type { Die, DieTiming, TileMap } from '../../protocol/views/placement';
import type { Fill } from './brushes';
import { spreadFills } from './cluster-fills';

/** One entry of a legend. */
export interface Category extends Fill {
  readonly label: string;
}

export interface Colouring {
  readonly title: string;
  readonly categories: readonly Category[];
  /** If it has a map, its tiles are coloured; otherwise the cells are. */
  readonly map?: TileMap;
  /** An index in `categories` for each tile or cell. */
  readonly categoryOf: readonly number[];
}

/** Each gives `undefined` if the die has nothing for it. The first that applies is the default. */
export const colourings = {
  temperature: ({ heat }) => heat && byTemperature('Tiles by temperature', heat.temperatures, '°C'),
  'rise within a layer': ({ heat, stack }) =>
    heat &&
    stack &&
    byTemperature('Tiles by rise over their layer’s coolest', withinLayers(heat.temperatures), 'K'),
  cluster: (die) => die.clusters && byCluster(die, die.clusters),
  instance: (die) => (die.hasBlocks ? byBlock(die) : byInstance(die)),
  slack: ({ timing }) => timing && bySlack(timing),
  congestion: ({ congestion }) =>
    congestion && byUse('Tiles by estimated use of their tracks', congestion),
  'routed use': ({ routedUse }) =>
    routedUse && byUse('Tiles by routed use of their tracks', routedUse),
  overflow: ({ overflow }) => overflow && byAmount('Tiles by wires over capacity', overflow, 0),
  'predicted buffers': ({ predictedBuffers }) =>
    predictedBuffers &&
    byAmount('Tiles by buffers predicted from Rent’s rule', predictedBuffers, 2),
} satisfies Record<string, (die: Die) => Colouring | undefined>;

export type ColouringName = keyof typeof colourings;

const neutral: Fill = { colour: 'grey', pattern: 'plain' };

const instanceFills: readonly Fill[] = [
  { colour: 'blue', pattern: 'plain' },
  { colour: 'yellow', pattern: 'rising' },
  { colour: 'green', pattern: 'dots' },
  { colour: 'purple', pattern: 'falling' },
  { colour: 'red', pattern: 'level' },
  { colour: 'teal', pattern: 'upright' },
  { colour: 'orange', pattern: 'grid' },
  { colour: 'pink', pattern: 'crossed' },
];

/** From the worst to the best: the worse, the denser the pattern. */
const heatFills: readonly Fill[] = [
  { colour: 'red', pattern: 'crossed' },
  { colour: 'orange', pattern: 'rising' },
  { colour: 'yellow', pattern: 'level' },
  { colour: 'green', pattern: 'dots' },
  { colour: 'paleBlue', pattern: 'plain' },
];

function byCluster(die: Die, clusters: readonly number[]): Colouring {
  const fills = spreadFills(die, clusters, instanceFills.length);
  const labels = instanceFills.map(() => '');
  const isFew = fills.size <= instanceFills.length;
  if (isFew) for (const [cluster, fill] of fills) labels[fill] = `cluster ${cluster + 1}`;
  return {
    title: isFew
      ? 'Cells by cluster'
      : `Cells by cluster: ${count(fills.size, 'cluster')} share the fills`,
    categories: [
      ...instanceFills.map((fill, index) => ({ label: labels[index], ...fill })),
      { label: 'in none', ...neutral },
    ],
    categoryOf: clusters.map((cluster) => fills.get(cluster) ?? instanceFills.length),
  };
}

function byBlock(die: Die): Colouring {
  const blocks = Array.from({ length: die.cellCount }, (_, block) => block);
  const fills = spreadFills(die, blocks, instanceFills.length);
  const names = [...fills].map(
    ([block, fill]) => [fill, die.shapes[die.shapeOf[block]].name] as const,
  );
  const labels = new Map(blocks.length <= instanceFills.length ? names : []);
  return {
    title: 'Blocks by instance, with the dead space between them',
    categories: instanceFills.map((fill, index) => ({ label: labels.get(index) ?? '', ...fill })),
    categoryOf: blocks.map((block) => fills.get(block)!),
  };
}

function byInstance(die: Die): Colouring {
  const names = groupNamesOf(die);
  const sizes = new Map<string, number>();
  for (const name of names) sizes.set(name, (sizes.get(name) ?? 0) + 1);
  // In the order of their names, so that an edit seldom changes a colour.
  const shown = [...sizes.keys()]
    .sort((first, second) => sizes.get(second)! - sizes.get(first)!)
    .slice(0, instanceFills.length)
    .sort(new Intl.Collator('en', { numeric: true }).compare);
  const indices = new Map(shown.map((name, index) => [name, index]));
  return {
    title: `${die.fabric ? 'Blocks' : 'Cells'} by instance`,
    categories: [
      ...shown.map((label, index) => ({ label, ...instanceFills[index] })),
      { label: `${sizes.size - shown.length} more`, ...neutral },
    ],
    categoryOf: names.map((name) => indices.get(name) ?? shown.length),
  };
}

/** For each cell, its instance at the deepest level that the fills suffice for. */
function groupNamesOf(die: Die): string[] {
  const { module, cellCount, statementOf, statements, shapes, shapeOf } = die;
  const ofCells = statementOf.slice(0, cellCount);
  const chains: string[][] = [];
  for (const { instance, parent } of statements) {
    chains.push(parent < 0 ? [] : [...chains[parent], instance]);
  }
  const nameAt = (statement: number, depth: number): string => {
    const chain = chains[statement] ?? [];
    return chain.length === 0 ? module : `${module}.${chain[Math.min(depth, chain.length) - 1]}`;
  };
  const used = [...new Set(ofCells)];
  const groupsAt = (depth: number): number => new Set(used.map((each) => nameAt(each, depth))).size;
  const deepest = chains.reduce((most, chain) => Math.max(most, chain.length), 1);
  let depth = 1;
  while (depth < deepest && groupsAt(depth + 1) <= instanceFills.length) depth++;
  const isFlat = groupsAt(depth) === 1;
  return ofCells.map((statement, cell) => {
    const { isPad, isRegister } = shapes[shapeOf[cell]];
    if (isPad) return 'pads';
    const kind = isRegister ? 'registers' : 'logic';
    return isFlat ? `${nameAt(statement, depth)}: ${kind}` : nameAt(statement, depth);
  });
}

/** Where one band of slack ends and the next begins, in periods. */
const SLACK_BOUNDS = { clocked: [0, 0.05, 0.2, 0.5], unclocked: [0.01, 0.05, 0.2, 0.5] };

function bySlack({ slacks, period, unit, isClocked, hasWires }: DieTiming): Colouring {
  const bounds = SLACK_BOUNDS[isClocked ? 'clocked' : 'unclocked'].map((share) => share * period);
  const labels = [
    isClocked ? 'misses the clock' : `under ${formatDelay(bounds[0], unit)}`,
    ...bounds.slice(1).map((bound) => `under ${formatDelay(bound, unit)}`),
    `${formatDelay(bounds.at(-1)!, unit)} or more`,
  ];
  const against = isClocked ? '' : ' against the longest path';
  return {
    title: `Cells by slack${against}, ${hasWires ? 'with' : 'without'} wires`,
    categories: [...heatCategories(labels), { label: 'not timed', ...neutral }],
    categoryOf: slacks.map((slack) =>
      slack === null ? labels.length : bounds.filter((bound) => slack >= bound).length,
    ),
  };
}

const USE_BOUNDS = [1, 0.75, 0.5, 0.25];

function byUse(title: string, map: TileMap): Colouring {
  const labels = ['overfull', '75–100%', '50–75%', '25–50%', 'up to 25%'];
  return {
    title,
    categories: heatCategories(labels),
    map,
    categoryOf: map.values.map((use) => USE_BOUNDS.filter((bound) => use <= bound).length),
  };
}

/** In quarters of the greatest value, which are rounded up to `places` decimals. */
function byAmount(title: string, map: TileMap, places: number): Colouring {
  const most = map.values.reduce((greatest, value) => Math.max(greatest, value), 0);
  const step = Math.ceil((most / 4) * 10 ** places) / 10 ** places;
  const bounds = [3, 2, 1, 0].map((steps) => steps * step);
  const labels = bounds.map((bound) => `up to ${formatNumber(bound + step, places)}`);
  return {
    title,
    categories: heatCategories([...labels, 'none']),
    map,
    categoryOf: map.values.map((value) => bounds.filter((bound) => value <= bound).length),
  };
}

/** From the hottest down. */
const temperatureFills: readonly Fill[] = [
  ...heatFills.slice(0, -1),
  { colour: 'teal', pattern: 'upright' },
  { colour: 'blue', pattern: 'falling' },
  ...heatFills.slice(-1),
];

/** A map's temperatures are given to a thousandth of a degree. */
const FINEST_PLACES = 3;

/** In equal bands from the coolest tile of all layers to the hottest, with the bounds as they are printed. */
function byTemperature(title: string, map: TileMap, unit: string): Colouring {
  const coolest = map.values.reduce((least, value) => Math.min(least, value));
  const hottest = map.values.reduce((most, value) => Math.max(most, value));
  const bands = temperatureFills.length;
  const digits = Math.ceil(-Math.log10((hottest - coolest) / bands)) + 1;
  const places = Math.max(0, Math.min(FINEST_PLACES, digits));
  const ticks = 10 ** places;
  const start = Math.floor(coolest * ticks);
  const step = Math.max(1, Math.ceil((hottest * ticks - start) / bands));
  const bounds = temperatureFills.map((_, band) => (start + (bands - band) * step) / ticks);
  return {
    title,
    categories: temperatureFills.map((fill, band) => ({
      label: `up to ${formatNumber(bounds[band], places)} ${unit}`,
      ...fill,
    })),
    map,
    categoryOf: map.values.map((value) => bounds.slice(1).filter((bound) => value <= bound).length),
  };
}

/** Layers may differ far more than the tiles of one, which then all fall into one band. */
function withinLayers(map: TileMap): TileMap {
  const tiles = map.columns * map.rows;
  const layers = Array.from({ length: map.values.length / tiles }, (_, layer) =>
    map.values.slice(layer * tiles, (layer + 1) * tiles),
  );
  const values = layers.flatMap((layer) => {
    const coolest = Math.min(...layer);
    return layer.map((value) => Number((value - coolest).toFixed(FINEST_PLACES)));
  });
  return { ...map, values };
}

const heatCategories = (labels: readonly string[]): Category[] =>
  labels.map((label, index) => ({ label, ...heatFills[index] }));

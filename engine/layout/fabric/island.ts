import { LOGIC_SITE, PAD_SITE, type IslandDescription } from './description';
import { MOST_FABRIC_SIDE } from './limits';
import {
  fabricOfSites,
  type Fabric,
  type FabricNeeds,
  type Site,
  type SiteDistances,
} from './sites';

export type Island = Fabric<IslandDescription>;

/** The island of its own size, or the smallest square that fits, or else the largest. */
export function islandFor(description: IslandDescription, needs: FabricNeeds): Island {
  const { size, pads, population } = description;
  if (size !== undefined) return islandOf(description, size.columns, size.rows);
  // Rounding keeps at most one row and one column more than their share.
  const forLogic = Math.floor((Math.sqrt(needs.logic) - 1) / Math.sqrt(population));
  const forPads = Math.ceil(needs.pads / (4 * pads));
  const fits = (side: number): boolean => {
    const counts = [0, 0];
    visitTiles(description, side, side, (type) => counts[type]++);
    return counts[LOGIC_SITE] >= needs.logic && counts[PAD_SITE] * pads >= needs.pads;
  };
  let side = Math.min(MOST_FABRIC_SIDE, Math.max(1, forLogic, forPads));
  while (side < MOST_FABRIC_SIDE && !fits(side)) side++;
  return islandOf(description, side, side);
}

function islandOf(description: IslandDescription, columns: number, rows: number): Island {
  const sites: Site[] = [];
  visitTiles(description, columns, rows, (type, x, y) => {
    const count = type === PAD_SITE ? description.pads : 1;
    for (let slot = 0; slot < count; slot++) sites.push({ type, x, y, slot });
  });
  return fabricOfSites(description, columns + 2, rows + 2, sites);
}

/** The tiles that have sites: those of logic row by row, then those of pads once round the ring. */
function visitTiles(
  { population, blocked }: IslandDescription,
  columns: number,
  rows: number,
  visit: (type: number, x: number, y: number) => void,
): void {
  const width = columns + 2;
  const isBlocked = new Uint8Array(width * (rows + 2));
  for (const region of blocked) {
    const end = Math.min(width, region.x + region.columns);
    for (let y = region.y; y < Math.min(rows + 2, region.y + region.rows); y++)
      isBlocked.fill(1, y * width + region.x, y * width + end);
  }
  const offer = (type: number, x: number, y: number): void => {
    if (isBlocked[y * width + x] === 0) visit(type, x, y);
  };
  const keptColumns = keptLines(columns, population);
  for (const y of keptLines(rows, population)) for (const x of keptColumns) offer(LOGIC_SITE, x, y);
  for (let x = 1; x <= columns; x++) offer(PAD_SITE, x, 0);
  for (let y = 1; y <= rows; y++) offer(PAD_SITE, columns + 1, y);
  for (let x = columns; x >= 1; x--) offer(PAD_SITE, x, rows + 1);
  for (let y = rows; y >= 1; y--) offer(PAD_SITE, 0, y);
}

/** Rows and columns are thinned alike, from the first, which stays. */
function keptLines(count: number, population: number): number[] {
  const keptOf = (lines: number): number => Math.ceil(lines * Math.sqrt(population) - 1e-9);
  return Array.from({ length: count }, (_, index) => index + 1).filter(
    (line) => keptOf(line) > keptOf(line - 1),
  );
}

/**
 * In closed form, and in tiles of channel, which are the wires where each is one tile long. Counted in
 * half tiles, a logic site has channels one step away on each side, and a pad has one, towards the core.
 */
export function islandDistances({ width, height, types, x, y }: Island): SiteDistances {
  const towardsCore = (place: number, size: number): number =>
    2 * place + Number(place === 0) - Number(place === size - 1);
  const across = x.map((place) => towardsCore(place, width));
  const up = y.map((place) => towardsCore(place, height));
  return {
    largest: width + height - 2,
    between(one, other) {
      if (one === other) return 0;
      const gapAcross = Math.abs(across[one] - across[other]);
      const gapUp = Math.abs(up[one] - up[other]);
      const steps = gapAcross + gapUp;
      const pads = types[one] + types[other];
      if (pads === 0) return steps / 2 + Number(steps > 2 && (gapAcross === 0 || gapUp === 0));
      // Between parallel channels that face each other, a way must turn aside and back.
      const pad = types[one] === PAD_SITE ? one : other;
      const faces = (across[pad] & 1) === 1 ? gapUp === 0 : gapAcross === 0;
      return (steps + pads) / 2 + Number(faces && steps > 1);
    },
  };
}

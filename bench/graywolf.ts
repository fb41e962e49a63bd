// Places a mapped netlist with Debian's graywolf, a descendant of TimberWolf.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { wirelengthOf } from '../test/layout/checker';
import { centresOf, lookUp, type WrittenObject } from '../test/layout/written-layout';
import { inScratchFolder } from './circuits';
import type { GateNetlist } from './gate-netlist';

/** From the package qflow-tech-osu018. They suit only the osu018 cells. */
const PARAMETERS = '/usr/share/qflow/tech/osu018/osu018.par';
const UNITS_IN_MICROMETRE = 100;
const TRACK_PITCH = 80;

export interface PlacementRun {
  /** Half-perimeter, in µm. */
  readonly wirelength: number;
  readonly seconds: number;
  readonly rows: number;
  /** Of the core, in µm. */
  readonly width: number;
}

/** At its default effort. Its rows have no white space, and its pads lie 2.5 µm outside them. */
export function placeWithGraywolf(netlist: GateNetlist, rows: number, seed: number): PlacementRun {
  const { seconds, placed } = runGraywolf(celText(netlist), rows, seed);
  const objectAt = lookUp(placed.map((object) => [object.name, object]));
  const cells = netlist.sizes.map((_, cell) => objectAt(`o${cell}`));
  checkLegal(cells, netlist);
  const indexOf = lookUp(placed.map(({ name }, index) => [name, index]));
  const nets = netlist.nets.map((net) => net.map((object) => indexOf(`o${object}`)));
  const left = Math.min(...cells.map(({ x }) => x));
  const right = Math.max(...cells.map(({ x, width }) => x + width));
  return {
    wirelength: wirelengthOf(nets, centresOf(placed)) / UNITS_IN_MICROMETRE,
    seconds,
    rows: new Set(cells.map(({ y }) => y)).size,
    width: (right - left) / UNITS_IN_MICROMETRE,
  };
}

const inUnits = (length: number): number => Math.round(length * UNITS_IN_MICROMETRE);

/** Graywolf's netlist format, with pins at centres. A port on no counted net gets no pad. */
function celText({ sizes, nets }: GateNetlist): string {
  const pins: string[][] = [];
  nets.forEach((objects, net) => {
    for (const object of objects)
      (pins[object] ??= []).push(`pin name t${net} signal n${net} layer 1 0 0`);
  });
  const cells = sizes.flatMap((size, cell) => {
    const [x, y] = size.map((length) => Math.floor(inUnits(length) / 2));
    const lines = [`cell ${cell} o${cell}`, `left ${-x} right ${x} bottom ${-y} top ${y}`];
    // A wire may cross the cell on every track.
    for (let feed = TRACK_PITCH / 2 - x; feed < x; feed += TRACK_PITCH) {
      lines.push(`pin name f${feed + x} signal TW_PASS_THRU layer 1 ${feed} ${-y}`);
      lines.push(`equiv name f${feed + x} layer 1 ${feed} ${y}`);
    }
    return [...lines, ...(pins[cell] ?? [])];
  });
  const pads = [...pins.keys()]
    .filter((object) => object >= sizes.length && pins[object])
    .flatMap((object, pad) => [
      `pad ${pad + 1} name o${object}`,
      'corners 4 -40 -50 -40 50 40 50 40 -50',
      ...pins[object],
    ]);
  return [...cells, ...pads, ''].join('\n');
}

function runGraywolf(
  cel: string,
  rows: number,
  seed: number,
): { seconds: number; placed: WrittenObject[] } {
  if (!existsSync(PARAMETERS))
    throw new Error("Install Debian's graywolf and qflow-tech-osu018: see docs/benchmarks.md.");
  const usual = readFileSync(PARAMETERS, 'utf8').replace(/(\*random\.seed\s*:).*/g, `$1 ${seed}`);
  return inScratchFolder((folder) => {
    const file = (extension: string): string => join(folder, `design.${extension}`);
    writeFileSync(file('cel'), cel);
    writeFileSync(file('par'), `${usual}\nGENR*numrows : ${rows}\nTWSC*slow : 1\n`);
    const start = performance.now();
    const run = spawnSync('graywolf', ['-n', 'design'], { cwd: folder, maxBuffer: 1 << 28 });
    const seconds = (performance.now() - start) / 1000;
    if (run.status !== 0 || !existsSync(file('pl1')))
      throw new Error(`graywolf failed:\n${run.error?.message ?? run.stdout.subarray(-1500)}`);
    return { seconds, placed: readFileSync(file('pl1'), 'utf8').trim().split('\n').map(objectOf) };
  });
}

function objectOf(line: string): WrittenObject {
  const [name, ...corners] = line.trim().split(/\s+/);
  const [x, y, right, top] = corners.map(Number);
  return { name, x, y, width: right - x, height: top - y, isFixed: false };
}

/** Its rows need not start on one grid of sites, so less is asked of it than of our placers. */
function checkLegal(cells: readonly WrittenObject[], { sizes }: GateNetlist): void {
  const floor = Math.min(...cells.map(({ y }) => y));
  cells.forEach(({ name, y, width, height }, cell) => {
    if ([width, height].join() !== sizes[cell].map(inUnits).join() || (y - floor) % height !== 0)
      throw new Error(`graywolf's cell ${name} is resized or off its row.`);
  });
  const ordered = cells.toSorted((one, other) => one.y - other.y || one.x - other.x);
  ordered.slice(1).forEach((cell, index) => {
    const before = ordered[index];
    if (before.y === cell.y && before.x + before.width > cell.x)
      throw new Error(`graywolf's cells ${before.name} and ${cell.name} overlap.`);
  });
}

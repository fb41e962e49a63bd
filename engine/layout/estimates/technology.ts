import type { Library } from '../../library/library';
import { lookUp } from '../../library/table';
import { edgeArcsOf } from '../../timing/edge-arcs';

/** A LEF's layer of `TYPE ROUTING`. */
export interface RoutingLayer {
  readonly direction: 'horizontal' | 'vertical';
  /** In µm. */
  readonly pitch: number;
  /** Of 1 µm of wire, in kΩ: `RPERSQ / WIDTH / 1000`. */
  readonly resistance?: number;
  /** Of 1 µm of wire, in pF: `CPERSQDIST * WIDTH + 2 * EDGECAPACITANCE`. */
  readonly capacitance?: number;
}

/** What is known of the wires. All that is absent has a default. */
export interface WireTechnology {
  /** From the lowest up. */
  readonly layers?: readonly RoutingLayer[];
  /** The user's, for 1 µm: in kΩ and pF, or in the units of a library that is not a Liberty file. */
  readonly resistance?: number;
  readonly capacitance?: number;
  /** The share of each layer's tracks that the user leaves to signals. */
  readonly trackShare?: number;
}

/** For 1 µm of wire, in the library's units. */
export interface Parasitic {
  readonly value: number;
  readonly source: 'settings' | 'LEF' | 'default';
}

export interface Parasitics {
  readonly resistance: Parasitic;
  readonly capacitance: Parasitic;
}

/** The tracks that cross 1 µm, over all layers of each direction. */
export interface Tracks {
  readonly horizontal: number;
  readonly vertical: number;
  readonly source: 'LEF' | 'default';
}

/** Without a LEF. */
const LAYERS_EACH_WAY = 2;
const TRACKS_PER_ROW = 10;
/** In kΩ for each square of a wire half a pitch wide, and in pF for each µm. */
const SHEET_RESISTANCE = 1e-4;
const CAPACITANCE = 1.5e-4;
/** Without physical units: the row heights of wire that match a pin's load, and a cell's resistance. */
const ROWS_PER_PIN = 8;
const ROWS_PER_DRIVER = 1000;
/** Signals keep to the lowest layers, whose wires are the thinnest. */
const MOST_AVERAGED_LAYERS = 2;

/** The lowest layer holds the cells' own wires, and is left to them if the others run both ways. */
function signalLayersOf({ layers = [] }: WireTechnology): readonly RoutingLayer[] {
  const usable = layers.filter(({ pitch }) => pitch > 0);
  return runBothWays(usable.slice(1)) ? usable.slice(1) : usable;
}

const runBothWays = (layers: readonly RoutingLayer[]): boolean =>
  layers.some(({ direction }) => direction !== layers[0].direction);

export function tracksOf(technology: WireTechnology, rowHeight: number): Tracks {
  const { trackShare = 1 } = technology;
  const layers = signalLayersOf(technology);
  if (!runBothWays(layers)) {
    const tracks = (trackShare * LAYERS_EACH_WAY * TRACKS_PER_ROW) / rowHeight;
    return { horizontal: tracks, vertical: tracks, source: 'default' };
  }
  const along = (way: RoutingLayer['direction']): number =>
    layers.reduce(
      (sum, { direction, pitch }) => sum + (direction === way ? trackShare / pitch : 0),
      0,
    );
  return { horizontal: along('horizontal'), vertical: along('vertical'), source: 'LEF' };
}

/** A macro or a blockage takes the lowest signal layer each way. */
export function tracksOverMacrosOf(technology: WireTechnology, rowHeight: number): Tracks {
  const { horizontal, vertical, source } = tracksOf(technology, rowHeight);
  const lowest = (way: RoutingLayer['direction']): number =>
    source === 'default'
      ? TRACKS_PER_ROW / rowHeight
      : 1 / signalLayersOf(technology).find(({ direction }) => direction === way)!.pitch;
  const { trackShare = 1 } = technology;
  return {
    horizontal: horizontal - trackShare * lowest('horizontal'),
    vertical: vertical - trackShare * lowest('vertical'),
    source,
  };
}

/** Only a Liberty file has the units of a LEF. Any other library's wires are scaled to its cells. */
export function parasiticsOf(
  technology: WireTechnology,
  library: Library,
  rowHeight: number,
): Parasitics | { readonly reason: string } {
  if (library.units.delay === 'levels')
    return { reason: `${library.programmable ? 'its gates' : 'LUTs'} have levels and no times` };
  const isPhysical = library.format === 'Liberty';
  const usual = isPhysical
    ? { resistance: (2 * SHEET_RESISTANCE * TRACKS_PER_ROW) / rowHeight, capacitance: CAPACITANCE }
    : scaledToCells(library, rowHeight);
  const choose = (figure: keyof Parasitics): Parasitic => {
    const set = technology[figure];
    if (set !== undefined) return { value: set, source: 'settings' };
    const stated = signalLayersOf(technology)
      .flatMap((layer) => layer[figure] ?? [])
      .slice(0, MOST_AVERAGED_LAYERS);
    if (!isPhysical || stated.length === 0) return { value: usual[figure], source: 'default' };
    return { value: stated.reduce((sum, value) => sum + value) / stated.length, source: 'LEF' };
  };
  const parasitics = { resistance: choose('resistance'), capacitance: choose('capacitance') };
  const lacks = (figure: keyof Parasitics): boolean =>
    parasitics[figure].source === 'default' && usual[figure] === 0;
  if (lacks('resistance')) return { reason: "the library's delays do not depend on load" };
  return lacks('capacitance') ? { reason: "the library's pins have no load" } : parasitics;
}

function scaledToCells(library: Library, rowHeight: number): Record<keyof Parasitics, number> {
  const loads = library.cells.flatMap(({ inputs }) => inputs.map((pin) => pin.capacitance));
  return {
    resistance: usualDriveOf(library) / (ROWS_PER_DRIVER * rowHeight),
    capacitance: positiveMedianOf(loads) / (ROWS_PER_PIN * rowHeight),
  };
}

/** What a unit of load adds to the delay of the median cell. */
export function usualDriveOf(library: Library): number {
  const slopes = edgeArcsOf(library).flatMap((arcs) =>
    arcs.map(({ delay }) => lookUp(delay, 0, 1) - lookUp(delay, 0, 0)),
  );
  return positiveMedianOf(slopes);
}

function positiveMedianOf(values: readonly number[]): number {
  const sorted = Float64Array.from(values.filter((value) => value > 0)).sort();
  return sorted[sorted.length >> 1] ?? 0;
}

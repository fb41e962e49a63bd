import type { Placement, PlacementProblem } from '../../../engine/layout/problem';
import type { Direction } from '../../../engine/netlist/netlist';
import { NameTable } from '../../written/name-table';
import type { LefLayer } from './lef';

export interface NetPin {
  readonly object: number;
  /** Of a cell's pin, where it is known. */
  readonly name?: string;
  readonly drives?: boolean;
}

export interface NamedNet {
  readonly name: string;
  /** Only signals count in the wirelength. */
  readonly use: 'signal' | 'clock' | 'zero' | 'one';
  readonly pins: readonly NetPin[];
  readonly weight?: number;
}

/** What the writers need beside the geometry. Objects are numbered as in the problem. */
export interface LayoutNames {
  readonly name: string;
  readonly objects: readonly string[];
  /** For each cell. */
  readonly types: readonly string[];
  /** For each pad. */
  readonly directions: readonly Direction[];
  readonly nets: readonly NamedNet[];
}

export interface PlacedDesign extends LayoutNames {
  readonly problem: PlacementProblem;
  readonly placement: Placement;
  /** The fixed objects that cells may lie over. */
  readonly overlappable?: ReadonlySet<number>;
  /** What the design's LEF has, if it has one. */
  readonly lef?: {
    readonly site: string;
    readonly hasMacro: (type: string) => boolean;
    readonly unitsPerMicrometre?: number;
    readonly layers: readonly LefLayer[];
  };
}

/** The names in a format's spelling, and still all different. */
export function spelled(names: readonly string[], spell: (name: string) => string): string[] {
  const claimed = new NameTable().claimAll(names.map((name, index) => [index, spell(name)]));
  return names.map((_, index) => claimed.get(index)!);
}

/** Without the noise of floating-point sums. */
export const decimal = (value: number): string => String(Math.round(value * 1e6) / 1e6);

export const asText = (lines: readonly string[]): string => `${lines.join('\n')}\n`;

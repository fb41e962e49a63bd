import type { Rent } from '../report';
import type { SourceStatement } from './sources';

export interface PlacementData {
  /** A string says why there is no placement, and what to do about it. */
  readonly die: Die | string;
  /** A string is the reason why there is no exponent. */
  readonly rent: Rent | string;
}

/**
 * An *object* is a cell or a pad: cells come first. Lengths are in µm, and places count right and
 * down from the core's top left corner.
 */
export interface Die {
  readonly module: string;
  /** Each as a short phrase. */
  readonly totals: readonly string[];
  readonly core: { readonly width: number; readonly height: number; readonly rows: number };
  readonly cellCount: number;
  /** For each object: its centre, its index in `shapes`, and that in `statements` or -1. */
  readonly x: readonly number[];
  readonly y: readonly number[];
  readonly shapeOf: readonly number[];
  readonly statementOf: readonly number[];
  readonly shapes: readonly Shape[];
  readonly statements: readonly SourceStatement[];
  /** From here on, `statements` are the ports' declarations, for the pads that no statement drives. */
  readonly firstDeclaration: number;
  /** The objects of net `n` are from `netStart[n]` up to `netStart[n + 1]`, with the driver first. */
  readonly netStart: readonly number[];
  readonly netObjects: readonly number[];
  readonly timing: DieTiming;
  readonly congestion: TileMap;
}

/** A type of cell, or one pad. */
export interface Shape {
  readonly name: string;
  readonly width: number;
  readonly height: number;
  readonly isRegister?: boolean;
}

export interface DieTiming {
  readonly unit: string;
  readonly hasWires: boolean;
  /** If not, slacks are against the longest path. */
  readonly isClocked: boolean;
  /** The clock's period, or else the longest path's delay. */
  readonly period: number;
  /** For each cell, the least of its outputs; `null` where no timed path passes. */
  readonly slacks: readonly (number | null)[];
  /** The objects along the critical path. */
  readonly path: readonly number[];
}

/** A value for each of the equal tiles that cover the core, row by row from the top. */
export interface TileMap {
  readonly columns: number;
  readonly rows: number;
  readonly values: readonly number[];
}

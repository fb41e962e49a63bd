import type { Rent } from '../report';
import type { SourceStatement } from './sources';

export interface PlacementData {
  /** A string says why there is no placement, and what to do about it. */
  readonly die: Die | string;
  /** A string is the reason why there is no exponent. */
  readonly rent: Rent | string;
  /** Further pictures, such as a floorplan. */
  readonly others?: readonly Die[];
  /** What the reader may choose. A report has none. */
  readonly methods?: readonly MethodChoice[];
}

export type MethodValue = string | boolean;

/** By the keys of `layout` in `cokernel.json`. The project's settings give those that are left out. */
export type ChosenMethods = Readonly<Record<string, MethodValue>>;

/** One control of the chooser. */
export interface MethodChoice {
  readonly name: string;
  readonly title: string;
  readonly help: string;
  /** Without them, it is on or off. */
  readonly choices?: readonly string[];
  /** As the project's settings have it, and as it was asked for. */
  readonly setting: MethodValue;
  readonly value: MethodValue;
  /** Why it cannot be used on this module. */
  readonly reason?: string;
}

/**
 * An *object* is a cell or a pad: cells come first. Lengths are in µm, and places count right and
 * down from the core's top left corner. In a floorplan, each cell is a block.
 */
export interface Die {
  readonly module: string;
  /** In the menu of pictures. */
  readonly title: string;
  readonly hasBlocks?: boolean;
  /** Each as a short phrase. */
  readonly totals: readonly string[];
  /** What a method left out or left incomplete, each as a sentence. */
  readonly notes?: readonly string[];
  readonly core: { readonly width: number; readonly height: number; readonly rows: number };
  /** Where the rows do not touch: the top of each, and their height. */
  readonly spreadRows?: { readonly tops: readonly number[]; readonly height: number };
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
  readonly timing?: DieTiming;
  /** As it is estimated from the placement. */
  readonly congestion?: TileMap;
  /** For each cell, its cluster or -1. */
  readonly clusters?: readonly number[];
  readonly routes?: Routes;
  /** The share of its tracks that a tile's fullest edge uses, and the wires too many on its edges. */
  readonly routedUse?: TileMap;
  readonly overflow?: TileMap;
  readonly buffers?: readonly InsertedBuffer[];
  readonly predictedBuffers?: TileMap;
}

export interface Routes {
  readonly title: string;
  /** For each net, four numbers for each straight piece: the x and y of one end, then of the other. */
  readonly ofNets: readonly (readonly number[])[];
  /** The nets that could not be routed within the rules. */
  readonly faulty: readonly number[];
}

/** A cell, and where it was wanted before room was made for it. */
export interface InsertedBuffer {
  readonly cell: number;
  readonly wanted: { readonly x: number; readonly y: number };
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

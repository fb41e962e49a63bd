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

export type MethodValue = string | number | boolean;

/**
 * By the keys of `layout` in `cokernel.json`, where `stack` is a number of layers, and `stackMethod`
 * and `stackPower` are two of its keys. The project's settings give those that are left out.
 */
export type ChosenMethods = Readonly<Record<string, MethodValue>>;

/** One control of the chooser. */
export interface MethodChoice {
  readonly name: string;
  readonly title: string;
  readonly help: string;
  /** Without them, it is on or off. */
  readonly choices?: readonly MethodValue[];
  /** The word for `false` among them. */
  readonly off?: string;
  /** As the project's settings have it, and as it was asked for. */
  readonly setting: MethodValue;
  readonly value: MethodValue;
  /** Why it cannot be used on this module. */
  readonly reason?: string;
}

/**
 * An *object* is a cell or a pad: cells come first. Lengths are in µm, and places count right and
 * down from the core's top left corner. In a floorplan, each cell is a block. On a fabric all
 * objects are cells, one for each block, and lengths are in tiles.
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
  readonly fabric?: DrawnFabric;
  readonly stack?: DrawnStack;
  readonly heat?: DrawnHeat;
}

export interface DrawnFabric {
  /** Four numbers for each site that holds no block: its left, top, width and height. */
  readonly freeSites: readonly number[];
  /** For each block: its type, its site and what it holds, as a phrase. */
  readonly details: readonly string[];
  /** For each block, the statements of all its LUTs and flip-flops. */
  readonly statementsOf: readonly (readonly number[])[];
  /** The blocks along the critical path, once all nets are routed. */
  readonly path?: readonly number[];
}

/** Several layers lie side by side. The die's `core` is round them all, and has the `rows` of one. */
export interface DrawnStack {
  /** From the heat sink up. */
  readonly layers: readonly DrawnLayer[];
  /** For each object. */
  readonly layerOf: readonly number[];
}

export interface DrawnLayer {
  readonly title: string;
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/** In °C. */
export interface DrawnHeat {
  /** Its values go on from layer to layer. */
  readonly temperatures: TileMap;
  /** The hottest point's temperature, and the middle of the hottest tile in its layer. */
  readonly peak: { readonly celsius: number; readonly x: number; readonly y: number };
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
  /** On a fabric, where each block has a shape of its own. */
  readonly isPad?: boolean;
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

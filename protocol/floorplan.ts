/** `x` and `y` are those of the lower left corner. Lengths are in µm, or in a Bookshelf file's unit. */
export interface FloorplanBlock {
  readonly name: string;
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
  /** Whether its shape could be chosen. */
  readonly soft: boolean;
  /** Whether it was turned by a quarter. */
  readonly rotated: boolean;
}

export interface Floorplan {
  /** Of the die: the box round all blocks, whose lower left corner is the origin. */
  readonly width: number;
  readonly height: number;
  /** The longer side over the shorter. */
  readonly aspectRatio: number;
  readonly blockArea: number;
  /** The share of the die that no block covers. */
  readonly deadSpace: number;
  /** The nets that join two or more blocks or placed terminals, and their length between centres. */
  readonly nets: number;
  readonly halfPerimeter: number;
  readonly areaOnly: boolean;
  readonly outline: { readonly width: number; readonly height: number } | null;
  /** False if some blocks reach past the outline. `outside` names them, and `reason` tells why. */
  readonly complete: boolean;
  readonly outside: readonly string[];
  readonly reason?: string;
  readonly blocks: readonly FloorplanBlock[];
  readonly notes: readonly string[];
}

/** What `floorplan --json` prints. */
export interface FloorplanReport extends Floorplan {
  readonly schema: 1;
  readonly version: string;
  readonly top: string;
  /** `null` for Bookshelf files, which name no unit. */
  readonly unit: 'µm' | null;
}

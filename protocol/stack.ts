/** How cells are given their layers and places. */
export const stackMethodChoices = ['thermal', 'wirelength', 'balance'] as const;
export type StackMethod = (typeof stackMethodChoices)[number];

export interface MaterialChoices {
  /** In µm. */
  readonly thickness?: number;
  /** In W/(m·K). */
  readonly conductivity?: number;
}

/** Dies on top of each other. Each key is explained in docs/heat.md. */
export interface StackChoices {
  readonly layers?: number;
  readonly method?: StackMethod;
  /** Of the whole design, in W, in place of the estimated total. */
  readonly power?: number;
  /** In °C. */
  readonly ambient?: number;
  readonly substrate?: MaterialChoices;
  readonly layer?: MaterialChoices;
  readonly bond?: MaterialChoices;
  /** What each face gives off, in W/(m²·K). */
  readonly sink?: number;
  readonly top?: number;
  readonly sides?: number;
}

/** Temperatures are in °C. */
export interface TemperatureReport {
  readonly ambient: number;
  readonly peak: number;
  readonly mean: number;
  /** Of the peak above the ambient, in K. */
  readonly rise: number;
  /** The mean magnitude in the layers, in K/mm. */
  readonly gradient: number;
}

export interface StackLayerReport {
  readonly cells: number;
  readonly utilization: number;
  /** In µW. It and the temperatures are `null` where the stack's are. */
  readonly power: number | null;
  readonly peak: number | null;
  readonly mean: number | null;
  /** The temperature of each tile: rows from the bottom, each from the left. */
  readonly tiles: readonly (readonly number[])[] | null;
}

/** Each figure is defined in docs/heat.md. */
export interface StackReport {
  readonly method: StackMethod;
  /** From the heat sink up. */
  readonly layers: readonly StackLayerReport[];
  /** Each net needs one for each bond between its lowest layer and its highest. */
  readonly vias: number;
  /** The half-perimeters and the vias together, in µm. */
  readonly wirelength: number;
  /** In µW. */
  readonly power: number | null;
  /** Whence each cell's power is: its estimate, or its share of a given total. */
  readonly powerFrom: 'estimate' | 'shares of the estimate' | 'shares of the area' | null;
  readonly temperature: TemperatureReport | null;
  readonly reasons: { readonly temperature?: string };
}

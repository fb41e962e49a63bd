/** `layout.buffers` of a report. docs/buffers.md defines the figures. Lengths are in µm. */
export interface BuffersReport {
  /** False if there can be no buffers, or if the core lacks room for some; `reason` then tells which. */
  readonly complete: boolean;
  readonly reason?: string;
  /** The cells that were added, and their area in the library's unit. */
  readonly count: number;
  readonly area: number;
  /** The library has no buffer, so the cells are inverters, in pairs. */
  readonly inverters: boolean;
  /** With wires; `null` if there can be no buffers, and the slack also without clocks. */
  readonly delay: BeforeAndAfter | null;
  readonly slack: BeforeAndAfter | null;
  /** Of the cells that were there before. */
  readonly displacement: { readonly cells: number; readonly total: number; readonly most: number };
  readonly mobilityViolations: number;
  readonly cells: readonly BufferCell[];
}

export interface BeforeAndAfter {
  readonly before: number;
  readonly after: number;
}

/** Its centre, and the point of the wire where it was wanted. */
export interface BufferCell {
  readonly type: string;
  readonly x: number;
  readonly y: number;
  readonly wanted: { readonly x: number; readonly y: number };
}

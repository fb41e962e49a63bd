/** The net at each column of a channel's two edges. Net 0 is no pin. */
export interface Channel {
  readonly top: readonly number[];
  readonly bottom: readonly number[];
  /** The nets that leave by each end, on any track. */
  readonly left?: readonly number[];
  readonly right?: readonly number[];
}

/** A wire along a track, between two columns. Column 0 and the one after the last are the ends. */
export interface Trunk {
  readonly net: number;
  readonly track: number;
  readonly from: number;
  readonly to: number;
}

/** A wire down a column, between two tracks. Track 0 and the one after the last are the edges. */
export interface Branch {
  readonly net: number;
  readonly column: number;
  readonly from: number;
  readonly to: number;
}

export interface Via {
  readonly net: number;
  readonly column: number;
  readonly track: number;
}

/** Columns count from 1 at the left, and tracks from 1 at the top. */
export interface ChannelRouting {
  readonly complete: boolean;
  readonly tracks: number;
  /** The most nets across one column: no complete routing has fewer tracks. */
  readonly density: number;
  /** The places where a net changes its track. */
  readonly doglegs: number;
  readonly trunks: readonly Trunk[];
  readonly branches: readonly Branch[];
  readonly vias: readonly Via[];
  /** The cycles that stayed. Each net of one must lie above the next, and the last above the first. */
  readonly cycles: readonly (readonly number[])[];
  /** The nets that were left open for them. */
  readonly open: readonly number[];
}

/** `route FILE.channel --json`. */
export interface ChannelReport extends Channel, ChannelRouting {
  readonly schema: 1;
  readonly name: string;
  /** The horizontal constraints: each largest set of nets across one column, from the left. */
  readonly zones: readonly (readonly number[])[];
  /** The vertical constraints: a net, and one that it must lie above. */
  readonly above: readonly (readonly [number, number])[];
}

/** The channel under a row, or the one over the last. Its nets are pieces of the design's. */
export interface RowChannel extends Channel, ChannelRouting {
  /** Where the rows abut in the placement, in µm. */
  readonly y: number;
  /** The name of the design's net that each is a piece of, from net 1 on. */
  readonly names: readonly string[];
}

/** `channels` of `route --channels --json`. */
export interface ChannelsReport {
  readonly complete: boolean;
  /** The middle of column `c` lies at `left + (c - 0.5) * pitch`, in µm. */
  readonly left: number;
  readonly pitch: number;
  readonly columns: number;
  /** Those of the columns by which the rows grew, to hold the feed-throughs. */
  readonly addedColumns: number;
  /** For each row from the bottom, the columns where a net crosses it. */
  readonly feedThroughs: readonly (readonly number[])[];
  /** Over all channels. */
  readonly tracks: number;
  readonly density: number;
  /** From the bottom. */
  readonly channels: readonly RowChannel[];
}

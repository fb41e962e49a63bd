/** The logic tiles along a side of an island. */
export const MOST_FABRIC_SIDE = 512;
export const MOST_FABRIC_LEAVES = 2 ** 17;
export const MOST_CHANNEL_WIDTH = 1000;
/** A graph's distances are a table of all pairs. */
export const MOST_GRAPH_SITES = 2000;
export const MOST_GRAPH_WIRES = 20_000;
/** Logic, pads and the types of black boxes. */
export const MOST_SITE_TYPES = 256;
export const MOST_ROUTING_BYTES = 2 ** 30;

/** The logic tiles along a side of an island. */
export const MOST_FABRIC_SIDE = 512;
export const MOST_FABRIC_LEAVES = 2 ** 17;
export const MOST_CHANNEL_WIDTH = 1000;
/** A graph's distances are a table of all pairs. */
export const MOST_GRAPH_SITES = 2000;
export const MOST_GRAPH_WIRES = 20_000;
/** Of a routing graph, at about 50 bytes a node and 4 an edge. */
export const MOST_ROUTING_NODES = 8_000_000;
export const MOST_ROUTING_EDGES = 80_000_000;

// Judges a .gr and a .route by the rules of the ISPD 2008 contest, with none of the product's code.
import type { WrittenLayout } from './written-layout';

/** A tile on a layer is `column row layer`, and an edge is its two ends, the lower first. */
const edgeOf = (one: number[], other: number[]) =>
  [one, other].sort((a, b) => a[0] - b[0] || a[1] - b[1] || a[2] - b[2]).join(' ');

export function readRoutingProblem(text: string) {
  const lines = text.split('\n').filter((line) => line !== '');
  const numbers = () => lines.shift()!.match(/-?\d+/g)!.map(Number);
  const [[columns, rows], vertical, horizontal] = [numbers(), numbers(), numbers()];
  lines.splice(0, 3);
  const [left, bottom, width, height] = numbers();
  const nets = Array.from({ length: numbers()[0] }, () => {
    const [name, id, pinCount] = lines.shift()!.split(' ');
    return { name, id, pins: Array.from({ length: Number(pinCount) }, numbers) };
  });
  const adjusted = new Map(
    Array.from({ length: numbers()[0] }, numbers).map((line) => [
      edgeOf(line.slice(0, 3), line.slice(3, 6)),
      line[6],
    ]),
  );
  if (lines.length > 0) throw new Error(`This is left over: ${lines[0]}`);
  const tileOf = ([x, y, layer]: number[]) => {
    const tile = [Math.floor((x - left) / width), Math.floor((y - bottom) / height), layer];
    if (!(tile[0] >= 0 && tile[0] < columns && tile[1] >= 0 && tile[1] < rows))
      throw new Error(`(${x}, ${y}) is off the grid`);
    return tile;
  };
  const capacityOf = (edge: string) => {
    const [from, to] = edge.split(' ').map((end) => end.split(',').map(Number));
    if (from[2] !== to[2]) return Infinity;
    return adjusted.get(edge) ?? (from[1] === to[1] ? horizontal : vertical)[from[2] - 1];
  };
  return { nets, vertical, horizontal, adjusted, tileOf, capacityOf };
}

/** By each net's name and number, its segments. */
function readRoutes(text: string) {
  const blocks = text
    .replace(/^#.*\n/, '')
    .split(/^!\n/m)
    .slice(0, -1);
  return new Map(
    blocks.map((block) => {
      const [head, ...segments] = block.trimEnd().split('\n');
      const [name, id] = head.split(' ');
      const ends = segments.map((line) =>
        /^\((.*)\)-\((.*)\)$/
          .exec(line)!
          .slice(1)
          .map((end) => end.split(',').map(Number)),
      );
      return [`${name} ${id}`, ends];
    }),
  );
}

function edgesAlong(from: number[], to: number[]) {
  const axes = [0, 1, 2].filter((axis) => from[axis] !== to[axis]);
  if (axes.length !== 1) throw new Error(`From ${from} to ${to} is no straight segment`);
  const [axis] = axes;
  const at = (step: number) => from.with(axis, Math.min(from[axis], to[axis]) + step);
  return Array.from({ length: Math.abs(to[axis] - from[axis]) }, (_, step) =>
    edgeOf(at(step), at(step + 1)),
  );
}

/** The pins and the edges make one piece. */
function isConnected(pins: string[], edges: string[]) {
  const ends = edges.map((edge) => edge.split(' '));
  const reached = new Set([pins[0]]);
  for (const tile of reached)
    for (const pair of ends) if (pair.includes(tile)) reached.add(pair[0]).add(pair[1]);
  return [...pins, ...ends.flat()].every((tile) => reached.has(tile));
}

export function judgeRoutes(problem: string, result: string) {
  const { nets, tileOf, capacityOf } = readRoutingProblem(problem);
  const routes = readRoutes(result);
  const users = new Map<string, number[]>();
  const openNets: string[] = [];
  for (const { name, id, pins } of nets) {
    const segments = routes.get(`${name} ${id}`) ?? [];
    const edges = segments.flatMap(([from, to]) => edgesAlong(tileOf(from), tileOf(to)));
    for (const edge of edges) users.set(edge, [...(users.get(edge) ?? []), Number(id)]);
    if (!isConnected(pins.map(tileOf).map(String), edges)) openNets.push(name);
  }
  const overfull = [...users].filter(([edge, ids]) => ids.length > capacityOf(edge));
  const tiles = overfull.flatMap(([edge]) =>
    edge.split(' ').map((end) => end.replace(/,\d+$/, '')),
  );
  return {
    openNets,
    overflow: overfull.reduce((sum, [edge, ids]) => sum + ids.length - capacityOf(edge), 0),
    overfullTiles: new Set(tiles),
    overfullNets: new Set(overfull.flatMap(([, ids]) => ids)),
  };
}

/** The nets of a written placement that the .gr lacks, or of whose objects one has no pin on it. */
export function unmatchedNets(problem: string, { rows, cells, pads, nets }: WrittenLayout) {
  const routed = readRoutingProblem(problem).nets;
  const objects = [...cells, ...pads];
  const [first, last] = [rows[0], rows.at(-1)!];
  const across = [first.left, first.left + first.sites * first.siteWidth];
  const up = [first.bottom, last.bottom + last.height];
  // A pad is met at the nearest point of the core.
  const covers = ([low, high]: number[], start: number, size: number, nanometres: number) => {
    const at = low + nanometres / 1000;
    return at >= Math.min(start, high) - 0.02 && at <= Math.max(start + size, low) + 0.02;
  };
  const wired = nets.filter((net) => new Set(net).size > 1);
  return wired.filter((net, index) => {
    const pins = routed[index]?.pins ?? [];
    const isMet = ({ x, y, width, height }) =>
      pins.some((pin) => covers(across, x, width, pin[0]) && covers(up, y, height, pin[1]));
    return pins.length !== new Set(net).size || !net.every((object) => isMet(objects[object]));
  });
}

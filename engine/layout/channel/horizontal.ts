import type { Channel } from '../../../protocol/channels';

/** For each net, its columns in ascending order, with those of the ends that it leaves by. */
export function columnsByNet({
  top,
  bottom,
  left = [],
  right = [],
}: Channel): Map<number, number[]> {
  const columns = new Map<number, number[]>();
  const add = (net: number, column: number): void => {
    if (net === 0) return;
    const known = columns.get(net);
    if (known === undefined) columns.set(net, [column]);
    else if (known.at(-1) !== column) known.push(column);
  };
  for (const net of left) add(net, 0);
  top.forEach((net, index) => {
    add(net, index + 1);
    add(bottom[index], index + 1);
  });
  for (const net of right) add(net, top.length + 1);
  return columns;
}

/**
 * The horizontal constraints form an interval graph, and its maximal cliques are the *zones*
 * (Yoshimura and Kuh). Each is visited once, from the left. A net within one column needs no track.
 */
function forEachZone(channel: Channel, visit: (nets: ReadonlySet<number>) => void): void {
  const events = [...columnsByNet(channel)]
    .filter(([, columns]) => columns.length > 1)
    .flatMap(([net, columns]) => [
      { net, at: columns[0], opens: true },
      { net, at: columns.at(-1)! + 0.5, opens: false },
    ])
    .sort((first, second) => first.at - second.at);
  const across = new Set<number>();
  events.forEach(({ net, opens }, index) => {
    if (!opens && events[index - 1].opens) visit(across);
    if (opens) across.add(net);
    else across.delete(net);
  });
}

export function zonesOf(channel: Channel): number[][] {
  const zones: number[][] = [];
  forEachZone(channel, (nets) => zones.push([...nets].sort((first, second) => first - second)));
  return zones;
}

export function densityOf(channel: Channel): number {
  let density = 0;
  forEachZone(channel, ({ size }) => (density = Math.max(density, size)));
  return density;
}

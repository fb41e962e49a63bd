import type { Channel, ChannelRouting } from '../../../../protocol/channels';

/** Points that wires join. */
export class Conductors {
  private readonly leaders = new Map<string, string>();

  of(point: string): string {
    let leader = point;
    while (this.leaders.has(leader)) leader = this.leaders.get(leader)!;
    if (leader !== point) this.leaders.set(point, leader);
    return leader;
  }

  join(one: string, other: string) {
    if (this.of(one) !== this.of(other)) this.leaders.set(this.of(one), this.of(other));
  }
}

/**
 * Lays the metal on a grid of two layers, without a look at the wires' nets. Returns the points of
 * the pins, and that of the track by which each net leaves an end.
 */
export function lay(channel: Channel, routing: ChannelRouting, metal: Conductors, prefix = '') {
  const { tracks, trunks, branches, vias } = routing;
  const last = channel.top.length + 1;
  const along = (column: number, track: number) => `${prefix}h${column},${track}`;
  const down = (column: number, track: number) => `${prefix}v${column},${track}`;
  const within = (value: number, least: number, most: number) => {
    if (!(Number.isInteger(value) && value >= least && value <= most)) throw new Error('outside');
  };
  const ends = [];
  for (const { net, track, from, to } of trunks) {
    within(track, 1, tracks);
    within(from, channel.left?.includes(net) ? 0 : 1, to - 1);
    within(to, 1, channel.right?.includes(net) ? last : last - 1);
    for (let at = from; at < to; at++) metal.join(along(at, track), along(at + 1, track));
    for (const column of [from, to].filter((at) => at === 0 || at === last)) {
      ends.push({ net, column, point: along(column, track) });
    }
  }
  for (const { column, from, to } of branches) {
    within(column, 1, last - 1);
    within(from, 0, to - 1);
    within(to, 1, tracks + 1);
    for (let at = from; at < to; at++) metal.join(down(column, at), down(column, at + 1));
  }
  for (const { column, track } of vias) metal.join(along(column, track), down(column, track));
  return {
    top: (column: number) => down(column, 0),
    bottom: (column: number) => down(column, tracks + 1),
    end: (net: number, column: number) =>
      ends.find((end) => end.net === net && end.column === column)?.point ??
      `${prefix}e${column},${net}`,
  };
}

/** The nets whose pins lie on several conductors, and those that share one with another. */
export function faultsAmong(pins: (readonly [number, string])[], metal: Conductors) {
  const [conductorOf, netOf] = [new Map(), new Map()];
  const [open, shorted] = [new Set<number>(), new Set<number>()];
  for (const [net, point] of pins) {
    const conductor = metal.of(point);
    if ((conductorOf.get(net) ?? conductor) !== conductor) open.add(net);
    if ((netOf.get(conductor) ?? net) !== net) shorted.add(net);
    conductorOf.set(net, conductor);
    netOf.set(conductor, net);
  }
  return { open: [...open].sort((one, other) => one - other), shorted: [...shorted] };
}

export function faultsOf(channel: Channel, routing: ChannelRouting) {
  const metal = new Conductors();
  const { top, bottom, end } = lay(channel, routing, metal);
  const pins = [
    ...channel.top.map((net, index) => [net, top(index + 1)] as const),
    ...channel.bottom.map((net, index) => [net, bottom(index + 1)] as const),
    ...(channel.left ?? []).map((net) => [net, end(net, 0)] as const),
    ...(channel.right ?? []).map((net) => [net, end(net, channel.top.length + 1)] as const),
  ];
  return faultsAmong(
    pins.filter(([net]) => net !== 0),
    metal,
  );
}

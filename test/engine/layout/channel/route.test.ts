import { describe, expect, test } from 'vitest';
import { Budget } from '../../../../engine/budget';
import { zonesOf } from '../../../../engine/layout/channel/horizontal';
import { routeChannel } from '../../../../engine/layout/channel/route';
import { netsAbove } from '../../../../engine/layout/channel/vertical';
import { Random } from '../../../../engine/random';
import type { Channel } from '../../../../protocol/channels';
import { faultsOf } from './checker';

const channelOf = (...rows: string[]): Channel => {
  const [top, bottom] = rows.map((row) => row.split(' ').map(Number));
  return { top, bottom };
};

function route(channel: Channel, doglegs = true) {
  const routing = routeChannel({ channel, doglegs }, new Budget());
  expect(faultsOf(channel, routing)).toEqual({ open: routing.open, shorted: [] });
  expect(routing.complete).toBe(routing.open.length === 0);
  return routing;
}

const netsByTrack = ({ tracks, trunks }) =>
  Array.from({ length: tracks }, (_, at) =>
    trunks.filter(({ track }) => track === at + 1).map(({ net }) => net),
  );

describe("Sawitzki's lectures", () => {
  test('the channel of seven columns, where net 4 has one pin', () => {
    const routing = route(channelOf('2 0 2 3 4 2 3', '1 3 1 2 0 2 3'));
    expect(netsByTrack(routing)).toEqual([[3], [2], [1]]);
  });

  test('the zones and the vertical constraints', () => {
    const channel = channelOf('0 2 4 5 2 6 7 0 4 0 0', '1 3 5 3 5 1 6 8 0 8 7');
    expect(zonesOf(channel).map((zone) => zone.join(''))).toEqual(['12345', '146', '467', '478']);
    expect(netsAbove(channel).join(' ')).toBe('2,3 2,5 4,5 5,3 6,1 7,6');
    expect(route(channel, false)).toMatchObject({ tracks: 5, density: 5 });
  });

  test("left edge, on Yoshimura and Kuh's channel, whose zones and steps the text gives", () => {
    const channel = channelOf('0 1 4 5 1 6 7 0 4 9 10 10', '2 3 5 3 5 2 6 8 9 8 7 9');
    const lower = netsAbove(channel).map(([, net]) => net);
    expect([...new Set(channel.top)].filter((net) => net && !lower.includes(net))).toEqual([
      1, 4, 10,
    ]);
    expect(netsByTrack(route(channel, false))).toEqual([[1, 10], [4], [5, 7], [3, 6, 9], [2, 8]]);
  });

  test('a dogleg breaks a cycle', () => {
    const channel = channelOf('1 1 2', '2 0 1');
    expect(route(channel, false)).toMatchObject({ complete: false, cycles: [[1, 2]], tracks: 1 });
    expect(route(channel)).toMatchObject({ complete: true, doglegs: 1, tracks: 3 });
  });

  test('a dogleg saves a track', () => {
    const channel = channelOf('1 1 2 0 2 0', '0 2 0 0 3 3');
    expect(route(channel, false)).toMatchObject({ doglegs: 0, tracks: 3 });
    expect(route(channel)).toMatchObject({ doglegs: 1, tracks: 2 });
  });
});

test.each([
  ['between the pins', '1 0 2', '2 0 1'],
  ['beyond the pins', '1 2 0', '2 1 0'],
  ["between two other nets' pins", '1 3 2 3 0', '2 4 1 0 4'],
])('a dogleg without a pin may lie %s', (_, top, bottom) => {
  expect(route(channelOf(top, bottom))).toMatchObject({ complete: true, doglegs: 1 });
});

test('a net keeps its track where a dogleg at a pin saves nothing', () => {
  expect(route({ ...channelOf('1 0 2', '2 0 1'), left: [1], right: [2] }).doglegs).toBe(1);
});

test('a cycle with no column to spare costs one net, and the others are routed', () => {
  const routing = route(channelOf('1 2 3 4', '2 3 1 4'));
  expect(routing).toMatchObject({ cycles: [[1, 2, 3]], open: [1] });
});

test('the checker sees a missing via and a shared track', () => {
  const channel = channelOf('1 2 0 0', '0 0 1 2');
  const routing = route(channel);
  expect(faultsOf(channel, { ...routing, vias: routing.vias.slice(1) }).open).toEqual([1]);
  const raised = (wire) => ({ ...wire, track: 1 });
  const flat = { ...routing, trunks: routing.trunks.map(raised), vias: routing.vias.map(raised) };
  expect(faultsOf(channel, flat).shorted).not.toEqual([]);
});

function randomChannel(random: Random): Channel {
  const [columns, nets, gaps] = [1 + random.below(24), 1 + random.below(14), random.below(4)];
  const row = (length: number) =>
    Array.from({ length }, () => (random.below(6) < gaps ? 0 : 1 + random.below(nets)));
  const end = () => [...new Set(row(random.below(3)))].filter((net) => net > 0);
  return { top: row(columns), bottom: row(columns), left: end(), right: end() };
}

/** Nets of two pins, with few columns to spare, which makes many cycles. */
function shuffledChannel(random: Random): Channel {
  const [columns, gaps] = [2 + random.below(10), random.below(3)];
  const row = () => Array.from(random.permutation(columns), (net) => Math.max(0, net + 1 - gaps));
  return { top: row(), bottom: row() };
}

test('random channels have no shorts, and are open only where a true cycle is named', () => {
  const random = new Random(1);
  const outcomes = new Set();
  for (let trial = 0; trial < 300; trial++) {
    const channel = (trial % 3 === 0 ? shuffledChannel : randomChannel)(random);
    const [plain, bent] = [route(channel, false), route(channel)];
    outcomes.add(`${plain.complete} ${bent.complete}`);
    expect(plain.doglegs).toBe(0);
    if (plain.complete) expect(bent.tracks).toBeLessThanOrEqual(plain.tracks);
    if (bent.complete) expect(bent.tracks).toBeGreaterThanOrEqual(bent.density);
    const isAbove = (upper, lower) =>
      channel.top.some((net, at) => net === upper && channel.bottom[at] === lower);
    for (const cycle of plain.cycles) {
      expect(cycle.every((net, at) => isAbove(cycle.at(at - 1), net))).toBe(true);
    }
  }
  expect([...outcomes].sort()).toEqual(['false false', 'false true', 'true true']);
});

test('without vertical constraints, the tracks are as few as the density', () => {
  const random = new Random(2);
  for (let trial = 0; trial < 100; trial++) {
    const { top } = randomChannel(random);
    const spanning = (at) =>
      [...new Set(top)].filter((net) => {
        const [first, last] = [top.indexOf(net), top.lastIndexOf(net)];
        return net > 0 && first < last && first <= at && at <= last;
      }).length;
    const density = Math.max(...top.map((_, at) => spanning(at)));
    expect(route({ top, bottom: top.map(() => 0) })).toMatchObject({ density, tracks: density });
  }
});

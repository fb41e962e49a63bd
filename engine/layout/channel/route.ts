import type { Branch, Channel, ChannelRouting, Trunk, Via } from '../../../protocol/channels';
import type { Budget } from '../../budget';
import { breakCycles, type Loss } from './cycles';
import { densityOf } from './horizontal';
import { type Assignment, assignTracks, type Corner } from './left-edge';
import { straighten } from './straighten';
import { type Joint, VerticalConstraints } from './vertical';

export interface ChannelInput {
  readonly channel: Channel;
  /** Without them, each net keeps to one track. */
  readonly doglegs: boolean;
}

const corners: readonly Corner[] = [true, false].flatMap((fromTop) =>
  [true, false].map((fromLeft) => ({ fromTop, fromLeft })),
);

/**
 * Routes on two layers, one for the tracks and one for the columns. Doglegs are kept only if they
 * break a cycle or save a track.
 */
export function routeChannel({ channel, doglegs }: ChannelInput, budget: Budget): ChannelRouting {
  const whole = routeOnce(channel, false, budget);
  if (!doglegs || (whole.complete && whole.tracks === whole.density)) return whole;
  const split = routeOnce(channel, true, budget);
  return (split.open.length - whole.open.length || split.tracks - whole.tracks) < 0 ? split : whole;
}

function routeOnce(channel: Channel, doglegs: boolean, budget: Budget): ChannelRouting {
  const density = densityOf(channel);
  const graph = new VerticalConstraints(channel, doglegs);
  const losses = breakCycles(graph, doglegs, budget);
  let best = assignTracks(graph, corners[0], budget);
  for (const corner of corners.slice(1)) {
    if (best.tracks <= density) break;
    const other = assignTracks(graph, corner, budget);
    if (other.tracks < best.tracks) best = other;
  }
  if (doglegs) best = straighten(graph, best, budget);
  return {
    complete: losses.length === 0,
    tracks: best.tracks,
    density,
    ...verticalWiresOf(graph.stacks.flat(), best),
    trunks: trunksOf(best),
    cycles: losses.map(netsOfCycle),
    open: [...new Set(losses.map(({ segment }) => segment.net))].sort((one, other) => one - other),
  };
}

/** From its least net on. */
function netsOfCycle({ cycle }: Loss): number[] {
  const nets = cycle.map(({ net }) => net);
  const least = nets.indexOf(nets.reduce((one, other) => Math.min(one, other)));
  return [...nets.slice(least), ...nets.slice(0, least)];
}

/** Segments that meet on a track make one trunk. */
function trunksOf({ trackOf }: Assignment): Trunk[] {
  const pieces = [...trackOf]
    .map(([{ net, left, right }, track]) => ({ net, track, from: left, to: right }))
    .sort((first, second) => first.track - second.track || first.from - second.from);
  const trunks: typeof pieces = [];
  for (const piece of pieces) {
    const last = trunks.at(-1);
    if (last?.track === piece.track && last.to === piece.from) last.to = piece.to;
    else trunks.push(piece);
  }
  return trunks;
}

function verticalWiresOf(
  joints: readonly Joint[],
  { tracks, trackOf }: Assignment,
): Pick<ChannelRouting, 'doglegs' | 'branches' | 'vias'> {
  const branches: Branch[] = [];
  const vias: Via[] = [];
  let doglegs = 0;
  for (const { net, column, reachesTop, reachesBottom, segments } of joints) {
    const met = new Set([...segments].map((segment) => trackOf.get(segment)!));
    const stops = [...(reachesTop ? [0] : []), ...met, ...(reachesBottom ? [tracks + 1] : [])];
    if (stops.length < 2) continue;
    branches.push({ net, column, from: Math.min(...stops), to: Math.max(...stops) });
    for (const track of met) vias.push({ net, column, track });
    if (met.size > 1) doglegs++;
  }
  return { doglegs, branches, vias };
}

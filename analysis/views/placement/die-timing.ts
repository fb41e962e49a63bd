import { NONE } from '../../../engine/netlist/circuit';
import type { TimedPath } from '../../../engine/timing/paths';
import { criticalPathOf } from '../../../engine/timing/static-timing';
import type { DieTiming } from '../../../protocol/views/placement';
import type { LayoutFigures } from '../../layout/layout-figures';
import { slacksOf, tidySlack } from '../slacks';

/** With the wires, routed if they are, where the library can time them. */
export function dieTimingOf(layout: LayoutFigures): DieTiming {
  const { figures, netlist, estimates, routing } = layout;
  const { timing: withWires } = routing ?? estimates;
  const wired = 'reason' in withWires ? undefined : withWires;
  const timing = wired ?? figures.synthesis.timing;
  const isClocked = timing.slack < Infinity;
  const netSlacks =
    wired?.netSlacks ??
    Float64Array.from(netlist.mappedNets, (net) => slacksOf(figures).ofNets[net]);
  const path = criticalPathOf(timing);
  return {
    unit: figures.project.library.units.delay,
    hasWires: wired !== undefined,
    isClocked,
    period: isClocked ? timing.period : timing.delay,
    slacks: cellSlacksOf(layout, netSlacks),
    path: path === undefined ? [] : objectsOn(path, layout),
  };
}

function cellSlacksOf({ netlist }: LayoutFigures, netSlacks: Float64Array): (number | null)[] {
  const { cellCount, graph, isDriven } = netlist;
  const slacks = new Float64Array(cellCount).fill(Infinity);
  netSlacks.forEach((slack, net) => {
    const driver = graph.netCells[graph.netStart[net]];
    if (isDriven[net] === 1 && driver < cellCount) slacks[driver] = Math.min(slacks[driver], slack);
  });
  return Array.from(slacks, (slack) => (Number.isFinite(slack) ? tidySlack(slack) : null));
}

function objectsOn(
  { steps, sink, toRegister }: TimedPath,
  { netlist, costs }: LayoutFigures,
): number[] {
  const { graph, mappedNets, sinkObjects } = netlist;
  const driverOf = (mappedNet: number): number => {
    const net = mappedNets.indexOf(mappedNet);
    return net < 0 ? NONE : graph.netCells[graph.netStart[net]];
  };
  const register = toRegister === NONE ? NONE : costs.mapping.mapped.registerCells[toRegister];
  return [
    ...steps.map(({ cell, net }) => (cell === NONE ? driverOf(net) : cell)),
    register === NONE ? (sinkObjects[sink] ?? NONE) : register,
  ].filter((object) => object !== NONE);
}

import { Demand } from '../../engine/layout/geometry';
import { type MappedNetlist, netlistOfMapped } from '../../engine/layout/mapped-netlist';
import type { Core, PlacementProblem } from '../../engine/layout/problem';
import { NONE } from '../../engine/netlist/circuit';
import { nameOfBit } from '../../engine/netlist/netlist';
import type { ModuleFigures } from '../figures/module-figures';
import { sizeCells, type SizedCells } from './cell-sizes';
import { coreOf } from './core';
import { fixedPadsOf, fixPads, type PadsByName } from './fixed-pads';

/** What is to be placed of a module. The problem and the netlist number objects and nets alike. */
export interface ModuleProblem {
  readonly problem: PlacementProblem;
  readonly netlist: MappedNetlist;
  readonly cells: SizedCells;
}

/**
 * In `core`, or else in the one that the project's settings give. A place for a port that the module
 * lacks is passed over: it may be another module's. Throws a `UserError` at a fault in the LEF.
 */
export function layoutProblemOf(figures: ModuleFigures, core?: Core): ModuleProblem {
  const { layout: settings = {} } = figures.project;
  const { mapped, library } = figures.costs.mapping;
  const netlist = netlistOfMapped(mapped, library);
  const { cellCount, padCount, graph, isDriven, endsPaths } = netlist;
  const cells = sizeCells(figures, settings);
  const perObject = (): Float64Array => new Float64Array(cellCount + padCount);
  const [widths, heights] = [perObject(), perObject()];
  for (let cell = 0; cell < cellCount; cell++) {
    ({ width: widths[cell], height: heights[cell] } = cells.sizes[cell] ?? cells.passedRegister);
  }
  const sizes = { widths: widths.subarray(0, cellCount), heights };
  const problem: PlacementProblem = {
    cellCount,
    padCount,
    graph,
    isDriven,
    endsPaths,
    core: core ?? coreOf(new Demand(sizes, cells.grid), cells.grid, settings),
    widths,
    heights,
    isFixed: new Uint8Array(cellCount + padCount),
    given: { x: perObject(), y: perObject() },
    netWeights: new Float64Array(graph.netCount).fill(1),
  };
  const fixedPads = fixedPadsOf(settings);
  if (fixedPads.length > 0) fixPads(problem, fixedPads, padsByName(figures, netlist));
  return { problem, netlist, cells };
}

export function padsByName({ costs }: ModuleFigures, netlist: MappedNetlist): PadsByName {
  const { ports } = costs.mapping.lowering.flat.module;
  const pads = new Map<string, number[]>();
  for (let pad = netlist.padCount - 1; pad >= 0; pad--) {
    if (netlist.padPorts[pad] === NONE) continue;
    const port = ports[netlist.padPorts[pad]];
    for (const name of new Set([port.name, nameOfBit(port, netlist.padPositions[pad])])) {
      if (!pads.has(name)) pads.set(name, []);
      pads.get(name)!.push(netlist.cellCount + pad);
    }
  }
  return pads;
}

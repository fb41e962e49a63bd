import { siteNameOf } from '../../../engine/layout/fabric/fabric';
import { PAD_BLOCK } from '../../../engine/layout/packing/packed-netlist';
import { NONE } from '../../../engine/netlist/circuit';
import type { TimedPath } from '../../../engine/timing/paths';
import type { FabricReport } from '../../../protocol/fabric';
import type { Die } from '../../../protocol/views/placement';
import type { FabricFigures, FabricLayout } from '../../fabrics/figures';
import { openNetsFaultsOf } from '../../fabrics/open-nets';
import { partsOf } from '../../fabrics/payers';
import { reportOnFabricOf } from '../../fabrics/report';
import type { PlacementOnFabric } from '../../live/fabric-placement';
import { asSentence, count, formatNumber } from '../../wording';
import { SourceTable } from '../source-table';
import { type Box, drawnSitesOf, fabricRoutesOf } from './fabric-geometry';
import { netsOf, round } from './frame';

/** Of a larger fabric, only the sites in use are drawn. */
const MOST_FREE_SITES = 200_000;

export function fabricPictureOf({ layout: placed, summary }: PlacementOnFabric): Die {
  const { figures, layout, names } = placed;
  const { fabric, netlist, sites, routing } = layout;
  const report = reportOnFabricOf(placed).fabric!;
  const boxes = drawnSitesOf(fabric);
  const taken = new Set(sites);
  const free = boxes.filter((_, site) => !taken.has(site));
  const isCrowded = free.length > MOST_FREE_SITES;
  const blocks = Array.from(sites, (site) => boxes[site]);
  const registered = new Set(netlist.registerBlocks);
  const { statementsOf, ...sources } = sourcesOf(placed);
  return {
    module: figures.module.definition.name,
    title: `fabric ${report.name}`,
    totals: [
      summary,
      ...totalsOf(report),
      ...(routing ? [`half-perimeter ${count(placed.halfPerimeter, 'tile')}`] : []),
    ],
    notes: [
      openNetsFaultsOf(report),
      isCrowded ? `the ${count(free.length, 'free site')} are too many to draw` : [],
    ]
      .flat()
      .map(asSentence),
    core: { width: fabric.width, height: fabric.height, rows: fabric.height },
    cellCount: blocks.length,
    x: blocks.map(({ x, width }) => round(x + width / 2)),
    y: blocks.map(({ y, height }) => round(y + height / 2)),
    shapeOf: [...blocks.keys()],
    shapes: blocks.map(({ width, height }, block) => ({
      name: names.blocks[block],
      width: round(width),
      height: round(height),
      isRegister: registered.has(block),
      isPad: netlist.types[block] === PAD_BLOCK,
    })),
    ...sources,
    ...netsOf(netlist.graph),
    routes: routing && fabricRoutesOf(fabric, routing, boxes),
    fabric: {
      freeSites: isCrowded ? [] : free.flatMap(numbersOf),
      details: blocks.map((_, block) => detailsOf(placed, block)),
      statementsOf,
      path: routing?.timing?.path && blocksOn(routing.timing.path, layout),
    },
  };
}

const numbersOf = ({ x, y, width, height }: Box): number[] => [x, y, width, height].map(round);

const kindOf = (type: string): string => (type === 'pad' ? type : `${type} block`);

const totalsOf = ({ columns, rows, blocks, locked }: FabricReport): string[] => [
  `${columns} × ${rows} tiles`,
  ...blocks.map(
    ({ type, used, sites }) => `${formatNumber(used)} of ${count(sites, kindOf(type))}`,
  ),
  ...(locked > 0 ? [`${formatNumber(locked)} locked`] : []),
];

function detailsOf({ layout, names }: FabricFigures, block: number): string {
  const { fabric, netlist, sites, locked } = layout;
  const kind = kindOf(netlist.typeNames[netlist.types[block]]);
  const isLocked = locked !== undefined && locked[block] !== NONE;
  const held = names.contents[block];
  const site = `${kind} ${isLocked ? 'locked to' : 'on'} ${siteNameOf(fabric, sites[block])}`;
  return held.length > 1 ? `${site}, with ${held.join(', ')}` : site;
}

type Sources = Pick<Die, 'statementOf' | 'statements' | 'firstDeclaration'>;

/** A pad that no statement drives leads to its port's declaration. */
function sourcesOf(placed: FabricFigures): Sources & { statementsOf: number[][] } {
  const { module, costs, project } = placed.figures;
  const { netlist } = placed.layout;
  const table = new SourceTable(module, costs.mapping.lowering.flat, project);
  const statementsOf = Array.from({ length: netlist.blockCount }, (): number[] => []);
  for (const { block, payer } of partsOf(costs, netlist)) {
    if (payer !== NONE) statementsOf[block]?.push(table.ofNode(payer));
  }
  const firstDeclaration = table.statements.length;
  const statementOf = statementsOf.map(([first], block) => {
    const port = netlist.padPorts[block];
    return first ?? (port === NONE ? NONE : firstDeclaration + port);
  });
  const statements = [...table.statements, ...table.portDeclarations()];
  return { statementOf, statementsOf, statements, firstDeclaration };
}

function blocksOn({ steps, sink, fromRegister }: TimedPath, { netlist }: FabricLayout): number[] {
  const { graph, mappedNets, cellBlocks, registerBlocks, sinkBlocks } = netlist;
  const driverOf = (mappedNet: number): number => {
    const net = mappedNets.indexOf(mappedNet);
    return net < 0 ? (registerBlocks[fromRegister] ?? NONE) : graph.netCells[graph.netStart[net]];
  };
  return [
    ...steps.map(({ cell, net }) => (cell === NONE ? driverOf(net) : cellBlocks[cell])),
    sinkBlocks[sink],
  ].filter((block) => block !== NONE);
}

import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Fabric, LOGIC_SITE } from '../engine/layout/fabric/fabric';
import type { BlockNetlist } from '../engine/layout/packing/packed-netlist';
import type { Command } from './commands';

const cellTypeOf = (type: number): string =>
  type === LOGIC_SITE ? 'GENERIC_SLICE' : 'GENERIC_IOB';

/** An architecture of the fabric's sites alone. Without wires to build, nextpnr starts at once. */
function architectureOf({ siteCount, types, x, y, slots }: Fabric): string {
  const lines = Array.from({ length: siteCount }, (_, site) => {
    const location = `Loc(${x[site]}, ${y[site]}, ${slots[site]})`;
    return `ctx.addBel(name="s${site}", type="${cellTypeOf(types[site])}", loc=${location}, gb=False, hidden=False)`;
  });
  return `${lines.join('\n')}\n`;
}

/** Our own blocks and nets in Yosys's JSON, so that the two placers get the same problem. */
function designOf({ blockCount, types, graph }: BlockNetlist): object {
  const cells = Array.from({ length: blockCount }, (_, block) => ({
    type: cellTypeOf(types[block]),
    port_directions: {} as Record<string, string>,
    connections: {} as Record<string, number[]>,
  }));
  for (let net = 0; net < graph.netCount; net++) {
    graph.netCells.subarray(graph.netStart[net], graph.netStart[net + 1]).forEach((block, pin) => {
      const port = `P${net}`;
      cells[block].port_directions[port] = pin === 0 ? 'output' : 'input';
      // Yosys keeps 0 and 1 for the constants.
      cells[block].connections[port] = [net + 2];
    });
  }
  const named = Object.fromEntries(cells.map((cell, block) => [`b${block}`, cell]));
  return { modules: { top: { attributes: { top: 1 }, ports: {}, cells: named, netnames: {} } } };
}

interface PlacedDesign {
  readonly modules: Record<
    string,
    { cells: Record<string, { attributes: { NEXTPNR_BEL: string } }> }
  >;
}

/** Writes the problem into a folder. Once the command has run, `readSites` gives the site of each block. */
export function nextpnrPlacing(
  netlist: BlockNetlist,
  fabric: Fabric,
  folder: string,
): { command: Command; readSites(): Int32Array } {
  const [sites, design, placed] = ['sites.py', 'design.json', 'placed.json'].map((name) =>
    join(folder, name),
  );
  writeFileSync(sites, architectureOf(fabric));
  writeFileSync(design, JSON.stringify(designOf(netlist)));
  const files = ['--pre-pack', sites, '--json', design, '--write', placed];
  return {
    command: [
      'nextpnr-generic',
      '--placer',
      'sa',
      '--no-route',
      '--no-tmdriv',
      '--quiet',
      ...files,
    ],
    readSites() {
      const { modules } = JSON.parse(readFileSync(placed, 'utf8')) as PlacedDesign;
      const [{ cells }] = Object.values(modules);
      return netlist.types.map((_, block) =>
        Number(cells[`b${block}`].attributes.NEXTPNR_BEL.slice(1)),
      );
    },
  };
}

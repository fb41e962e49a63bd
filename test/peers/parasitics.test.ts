import { readFileSync, writeFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { test } from 'vitest';
import { figuresOf } from '../../analysis/figures/module-figures';
import { openFiles, topOfRun } from '../../analysis/open-files';
import { inPlace } from '../../analysis/threads/executor';
import { corpusPath } from '../../bench/commands';
import { Budget } from '../../engine/budget';
import { steinerForestOf } from '../../engine/layout/estimates/steiner-forest';
import { parasiticsOf, type Parasitics } from '../../engine/layout/estimates/technology';
import {
  rcTreesOf,
  type TimedCircuit,
  timeWithWires,
} from '../../engine/layout/estimates/wired-timing';
import { netlistOfMapped } from '../../engine/layout/mapped-netlist';
import { Random } from '../../engine/random';
import type { RcTrees } from '../../engine/timing/rc-trees';
import { lines } from '../analysis/designs';
import { run, scratch } from './programs';

function pinsOf({ mapped, library }: TimedCircuit, cell: number) {
  const { inputs, outputs } = library.cells[mapped.types[cell]];
  return [...inputs, ...outputs].map(({ name }, index) => {
    const pin = mapped.pinStart[cell] + index;
    return { name, pin, net: mapped.pins[pin], drives: index >= inputs.length };
  });
}

/** For a combinational circuit whose outputs have nets of their own. A port is named after its net. */
function verilogOf(circuit: TimedCircuit) {
  const { mapped, library } = circuit;
  const [inputs, outputs] = [mapped.sourceNets, mapped.sinkNets].map((nets) =>
    Array.from(nets, (net) => `n${net}`),
  );
  const cells = Array.from(mapped.types, (type, cell) => {
    const pins = pinsOf(circuit, cell).map(({ name, net }) => `.${name}(n${net})`);
    return `${library.cells[type].name} u${cell} (${pins});`;
  });
  return lines(
    `module top(${[...inputs, ...outputs]}); input ${inputs}; output ${outputs};`,
    ...cells,
    'endmodule',
  );
}

const SPEF_HEADER = lines(
  '*SPEF "IEEE 1481-1998" *DESIGN "top" *DATE "" *VENDOR "" *PROGRAM "" *VERSION "" *DESIGN_FLOW ""',
  '*DIVIDER / *DELIMITER : *BUS_DELIMITER []',
  '*T_UNIT 1 NS *C_UNIT 1 PF *R_UNIT 1 KOHM *L_UNIT 1 HENRY',
);

/** Each edge is a resistor with half of its capacitance at each end. */
function spefOf(circuit: TimedCircuit, trees: RcTrees) {
  const { mapped } = circuit;
  const terminals = [
    ...Array.from(mapped.types).flatMap((_, cell) =>
      pinsOf(circuit, cell).map(({ name, pin, drives }) => ({
        node: trees.pinNodes[pin],
        name: `u${cell}:${name}`,
        entry: `*I u${cell}:${name} ${drives ? 'O' : 'I'}`,
      })),
    ),
    ...Array.from(mapped.sourceNets, (net) => ({
      node: trees.nets.indexOf(net),
      name: `n${net}`,
      entry: `*P n${net} I`,
    })),
    ...Array.from(mapped.sinkNets, (net, sink) => ({
      node: trees.sinkNodes[sink],
      name: `n${net}`,
      entry: `*P n${net} O`,
    })),
  ];
  const nets = Array.from(new Set(trees.nets), (net) => {
    const nodes = [...trees.nets.keys()].filter((node) => trees.nets[node] === net);
    const own = terminals.filter(({ node }) => trees.nets[node] === net);
    const nameOf = (node: number) => `n${net}:${node}`;
    const edges = nodes.slice(1);
    const capacitanceAt = (node: number) =>
      edges
        .filter((edge) => edge === node || trees.parents[edge] === node)
        .reduce((sum, edge) => sum + trees.capacitances[edge] / 2, 0);
    const resistors = [
      ...edges.map(
        (node) =>
          `${nameOf(trees.parents[node])} ${nameOf(node)} ${trees.resistances[node].toFixed(9)}`,
      ),
      ...own.map(({ node, name }) => `${name} ${nameOf(node)} 0.000000001`),
    ];
    const numbered = (entries: string[]) => entries.map((entry, index) => `${index + 1} ${entry}`);
    return lines(
      `*D_NET n${net} ${nodes.reduce((sum, node) => sum + capacitanceAt(node), 0).toFixed(9)}`,
      '*CONN',
      ...own.map(({ entry }) => entry),
      '*CAP',
      ...numbered(nodes.map((node) => `${nameOf(node)} ${capacitanceAt(node).toFixed(9)}`)),
      '*RES',
      ...numbered(resistors),
      '*END',
    );
  });
  return SPEF_HEADER + nets.join('');
}

/** The cells are strewn over a square this many row heights wide, where the wires' resistance counts. */
const SIDE = 100;

test.for([
  ['osu018_stdcells.lib', 10],
  ['sky130hd_tt.lib.gz', 2.72],
] as const)(
  "on %s, in rows of %d µm, long wires have OpenSTA's delay",
  async ([name, rowHeight], context) => {
    const [cells, verilog, spef, script] = ['cells.lib', 'top.v', 'top.spef', 'run.tcl'].map(
      scratch(context),
    );
    const bytes = readFileSync(corpusPath('cells', name));
    writeFileSync(cells, name.endsWith('.gz') ? gunzipSync(bytes) : bytes);
    const snapshot = openFiles([corpusPath('iscas85/c432.blif')], {
      library: [cells],
      effort: 'fast',
    });
    const figures = await figuresOf(snapshot, topOfRun(snapshot).definition, inPlace);
    const { mapped, library } = figures.costs.mapping;
    const netlist = netlistOfMapped(mapped, library);
    const { graph } = netlist;
    const circuit = { mapped, library, netlist };
    const random = new Random(1);
    const strewn = () =>
      new Float64Array(graph.cellCount).map(() => (random.below(1000) * SIDE * rowHeight) / 1000);
    const forest = steinerForestOf(graph, { x: strewn(), y: strewn() }, new Budget());
    const parasitics = parasiticsOf({}, library, rowHeight) as Parasitics;
    const { delay } = timeWithWires(circuit, graph, forest, parasitics);

    writeFileSync(verilog, verilogOf(circuit));
    writeFileSync(spef, spefOf(circuit, rcTreesOf(circuit, graph, forest, parasitics)));
    writeFileSync(
      script,
      lines(
        `read_liberty ${cells}; read_verilog ${verilog}; link_design top; read_spef ${spef}`,
        'set_max_delay 100 -from [all_inputs] -to [all_outputs]',
        'puts "figure [expr {[[lindex [find_timing_paths -sort_by_slack] 0] data_arrival_time] * 1e9}]"',
      ),
    );
    const output = await run(['sta', '-no_splash', '-exit', script]);
    // It exits with 0 after an error.
    context.expect(output).not.toMatch(/Error|Warning/);
    const longest = Number(/^figure (\S+)/m.exec(output)![1]);
    context.expect(longest / figures.delay).toBeGreaterThan(2);
    context.expect(Math.abs(delay / longest - 1)).toBeLessThan(0.01);
  },
);

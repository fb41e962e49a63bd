import { readFileSync, writeFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { describe, test } from 'vitest';
import { figuresOf } from '../../analysis/figures/module-figures';
import { openFiles, topOfRun } from '../../analysis/open-files';
import { inPlace } from '../../analysis/threads/executor';
import { endpointsOf } from '../../analysis/views/timing/timing';
import { corpusPath } from '../../bench/commands';
import type { Report } from '../../protocol/report';
import { lines } from '../analysis/designs';
import { cokernelInPlace, run, scratch, yosysPrograms } from './programs';

/** The latest arrival in ns at any end. They come sorted by slack, which set-up times skew. */
const LONGEST_PATH = `
set longest 0
foreach edge {max_rise max_fall} {
  foreach end [find_timing_paths -path_delay $edge -group_count 1000000] {
    set longest [expr {max($longest, [$end data_arrival_time])}]
  }
}
puts "figure [expr {$longest * 1e9}]"`;

const atTimeZero = (clock: string) => `
create_clock -name clk -period 100 ${clock}
set_input_delay 0 -clock clk [delete_from_list [all_inputs] ${clock || '{}'}]
set_output_delay 0 -clock clk [all_outputs]`;

const TWO_CLOCKS = lines(
  'module top(input fast, slow, input [3:0] a, b, output [7:0] y, output reg [3:0] late);',
  '  reg [7:0] product, total;',
  '  always @(posedge slow) product <= a * b;',
  '  always @(posedge fast) total <= total + product;',
  '  always @(negedge slow) late <= product[3:0] - product[7:4];',
  '  assign y = total ^ product;',
  'endmodule',
);

const SDC = lines(
  'set period 4',
  'create_clock -period $period [get_ports fast]',
  'create_clock -period [expr $period * 1.5] [get_ports slow]',
  'set_clock_uncertainty 0.1 [get_clocks fast]',
  'set_input_delay 3.5 -clock slow [get_ports {a* b*}]',
  'set_output_delay 0.5 -clock fast [get_ports y*]',
  'set_input_transition 0.2 [get_ports a*]',
  'set_load 0.02 [all_outputs]',
);

/** Maps a design, and gives our report with a way to ask OpenSTA about the netlist. */
async function mapped(context, name: string, design: string, ...options: string[]) {
  const path = scratch(context);
  const [library, netlist, script] = ['cells.lib', 'mapped.v', 'run.tcl'].map(path);
  const bytes = readFileSync(corpusPath('cells', name));
  writeFileSync(library, name.endsWith('.gz') ? gunzipSync(bytes) : bytes);
  const args = [design, '--lib', library, '--effort', 'fast', ...options];
  await cokernelInPlace('map', ...args, '-o', netlist);
  const report: Report = JSON.parse(await cokernelInPlace('report', ...args, '--json'));
  writeFileSync(
    netlist,
    readFileSync(netlist, 'utf8').replace(/^module (\\\S+ |\w+)/m, 'module top'),
  );
  const ask = async (commands: string) => {
    writeFileSync(
      script,
      lines(`read_liberty ${library}`, `read_verilog ${netlist}`, 'link_design top', commands),
    );
    const output = await run(['sta', '-no_splash', '-exit', script]);
    // It exits with 0 after an error.
    context.expect(output).not.toMatch(/Error/);
    return [...output.matchAll(/^figure (\S+)/gm)].map(([, figure]) => Number(figure));
  };
  return { report, ask, library, netlist };
}

describe.each(['osu018_stdcells.lib', 'sky130hd_tt.lib.gz'])('on %s', (name) => {
  test.for([
    ['epfl/dec.blif', 'area', ''],
    ['iscas85/c880.blif', 'delay', ''],
    ['iscas89/s1196.blif', 'delay', '[get_ports clock]'],
  ])(
    "%s for %s has OpenSTA's longest path and Yosys's area",
    async ([circuit, goal, clock], context) => {
      const { report, ask, library, netlist } = await mapped(
        context,
        name,
        corpusPath(circuit),
        '--goal',
        goal,
      );
      const [longest] = await ask(atTimeZero(clock) + LONGEST_PATH);
      context.expect(Math.abs(report.timing.latestArrival / longest - 1)).toBeLessThan(0.01);
      const statistics = await run([
        yosysPrograms[0],
        '-p',
        `read_verilog "${netlist}"; stat -liberty "${library}"`,
      ]);
      const area = Number(/Chip area for module .*: ([\d.]+)/.exec(statistics)![1]);
      context.expect(report.totals.cells.area).toBeCloseTo(area, 2);
    },
  );

  test("each clock of an SDC file, and each endpoint, has OpenSTA's slack", async (context) => {
    const [design, sdc] = ['top.v', 'top.sdc'].map(scratch(context));
    writeFileSync(design, TWO_CLOCKS);
    writeFileSync(sdc, SDC);
    const { report, ask, library } = await mapped(context, name, design, '--sdc', sdc);
    // A register is one endpoint of ours, however many pins it has.
    const slacks = await ask(`read_sdc ${sdc}
      foreach clock {fast slow} {
        foreach end [find_timing_paths -to [get_clocks $clock] -group_count 1000 -sort_by_slack] {
          set owner [lindex [split [get_full_name [[$end path] pin]] /] 0]
          if {[incr pins($owner)] > 1} continue
          puts "figure [expr {[$end slack] * 1e9}]"
        }
      }`);
    const snapshot = openFiles([design], { library: [library], effort: 'fast', sdc });
    const byClock = endpointsOf(await figuresOf(snapshot, topOfRun(snapshot).definition, inPlace));
    context.expect(byClock).toHaveLength(2);
    context.expect(byClock.flat()).toHaveLength(slacks.length);
    const percent = 0.01 * report.totals.delay;
    for (const [clock, { slack }] of report.timing.clocks.entries()) {
      const theirs = slacks.splice(0, byClock[clock].length);
      context.expect(Math.abs(slack! - theirs[0])).toBeLessThan(percent);
      context.expect(byClock[clock][0].slack).toBeCloseTo(slack!, 5);
      for (const [index, endpoint] of byClock[clock].entries()) {
        context.expect(endpoint.slack - theirs[index]).toBeLessThan(percent);
        // On sky130 we time the loaded outputs later than it does, by about 1.5% of the delay.
        context.expect(theirs[index] - endpoint.slack).toBeLessThan(2 * percent);
      }
    }
  });
});

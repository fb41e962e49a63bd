import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ice40 } from '../../engine/fpga/families/ice40/family';
import { lowerForTarget } from '../../engine/fpga/lower-for-target';
import { verilogWriter } from '../../language/verilog/writer';
import { resized, targetOf } from '../engine/fpga/arithmetic-modules';
import { Sketch } from '../engine/netlist/sketch';
import { run, scratch } from './programs';

const MODELS = [join(process.env.COKERNEL_YOSYS_BIN ?? '/usr/bin', '..'), '/usr'].map((prefix) =>
  join(prefix, 'share/yosys/ice40/cells_sim.v'),
);

function arithmetic() {
  const sketch = new Sketch();
  const [a, b, c] = [sketch.input('a', 20), sketch.input('b', 12), sketch.input('c')];
  const results = [false, true].flatMap((signed) => {
    const words = [a, b].map((word) => resized(word, 32, signed));
    return [
      ...sketch.add('add', [sketch.add('add', words), resized(c, 32)]),
      ...sketch.add('subtract', words),
      ...sketch.add('multiply', words),
      ...sketch.add('less', words, sketch.nets(1), { signed }),
    ];
  });
  sketch.ports.push({ name: 'y', direction: 'output', bits: results });
  sketch.ports = sketch.ports.map((port) => ({
    ...port,
    range: { left: port.bits.length - 1, right: 0 },
  }));
  return sketch;
}

const BENCH = `module bench;
  reg [19:0] a; reg [11:0] b; reg c;
  wire [193:0] y;
  wire signed [31:0] sa = $signed(a), sb = $signed(b);
  wire [31:0] ua = a, ub = b;
  wire [193:0] expected = {sa < sb, sa * sb, sa - sb, sa + sb + c, ua < ub, ua * ub, ua - ub, ua + ub + c};
  integer step, right = 0;
  sketch tested (.a(a), .b(b), .c(c), .y(y));
  initial begin
    for (step = 0; step < 500; step = step + 1) begin
      a = $random >>> (step % 32); b = $random; c = $random;
      #1 right = right + (y === expected);
    end
    $display("%0d", right);
  end
endmodule`;

test("iCE40's carries and multipliers compute their sums and products in Yosys's models", async (context) => {
  const path = scratch(context);
  const text = verilogWriter.writeLogic(lowerForTarget(arithmetic(), targetOf(ice40)));
  expect(text).toContain('SB_CARRY');
  expect(text).toContain('SB_MAC16');
  writeFileSync(path('tested.v'), text);
  writeFileSync(path('bench.v'), BENCH);
  const files = [MODELS.find(existsSync), path('tested.v'), path('bench.v')];
  const options = ['-g2012', '-DNO_ICE40_DEFAULT_ASSIGNMENTS', '-s', 'bench'];
  await run(['iverilog', ...options, '-o', path('bench'), ...files]);
  expect((await run(['vvp', '-n', path('bench')])).trim()).toBe('500');
});

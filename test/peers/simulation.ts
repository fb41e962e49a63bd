import { writeFileSync } from 'node:fs';
import { Random } from '../../engine/random';
import { run } from './programs';

const STEPS = 3000;

/** One-bit ports by name. */
export interface Ports {
  inputs: string[];
  outputs: string[];
}

/** Changes one input at a time, so that no race is the test bench's own. */
function testBench(top: string, { inputs, outputs }: Ports) {
  const random = new Random(1);
  const pins = [
    ...inputs.map((name, bit) => `.\\${name} (in[${bit}])`),
    ...outputs.map((name, bit) => `.\\${name} (out[${bit}])`),
  ];
  const steps = Array.from({ length: STEPS }, () => `step(${random.below(inputs.length)});`);
  return `module bench;
    reg [${inputs.length - 1}:0] in = 0;
    wire [${outputs.length - 1}:0] out;
    \\${top} tested (${pins.join(', ')});
    task step(input integer position);
      begin #1 in[position] = !in[position]; #1 $display("%b", out); end
    endtask
    initial begin ${steps.join('\n')} end
  endmodule`;
}

/** The outputs under Icarus Verilog after each step, by name, once start-up is over. */
export async function simulate(files: string[], top: string, ports: Ports, path) {
  writeFileSync(path('bench.v'), testBench(top, ports));
  await run(['iverilog', '-o', path('bench'), path('bench.v'), ...files]);
  const lines = (await run(['vvp', '-n', path('bench')])).trim().split('\n');
  const settled = lines.slice(STEPS / 3);
  return Object.fromEntries(
    ports.outputs.map((name, bit) => [name, settled.map((line) => line.at(-1 - bit)).join('')]),
  );
}

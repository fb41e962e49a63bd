import { lines } from '../analysis/designs';

/** Two instances of `half`, each with an instance of `times`, whose product is on line 14. */
export const nestedDesign = lines(
  'module top(input clk, input [5:0] a, b, output odd);',
  '  reg [11:0] total;',
  '  wire [11:0] product;',
  '  for (genvar i = 0; i < 2; i = i + 1) begin : lane',
  '    half unit(a[3*i +: 3], b[3*i +: 3], product[6*i +: 6]);',
  '  end',
  '  always @(posedge clk) total <= total + product;',
  '  assign odd = ^total;',
  'endmodule',
  'module half(input [2:0] p, q, output [5:0] r);',
  '  times inner(p ^ q, q, r);',
  'endmodule',
  'module times(input [2:0] p, q, output [5:0] r);',
  '  assign r = p * q;',
  'endmodule',
);

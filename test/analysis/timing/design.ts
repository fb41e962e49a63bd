import { lines } from '../designs';

/** Its longest path runs from `a` through the product on line 9 to `total`. */
export const accumulator = lines(
  'module mac(input clk, input [3:0] a, b, output [7:0] y);',
  '  reg [7:0] total;',
  '  wire [7:0] product;',
  '  times unit(a, b, product);',
  '  always @(posedge clk) total <= total ^ product;',
  '  assign y = total;',
  'endmodule',
  'module times(input [3:0] p, q, output [7:0] r);',
  '  assign r = p * q;',
  'endmodule',
);

import { lines } from '../designs';

/** An inverter for each bit, so its gates tell its width. `width` is Verilog. */
export const inverter = (name: string, width: string | number, ...before: string[]) =>
  lines(
    ...before,
    `module ${name}(input [${width}-1:0] a, output [${width}-1:0] y);`,
    '  assign y = ~a;',
    'endmodule',
  );

/** The same, with a parameter. With `WIDTH` 0 it does not elaborate. */
export const sized = (width: number) =>
  lines(
    `module sized #(parameter WIDTH = ${width}, DEPTH = 8 / WIDTH) (input [WIDTH-1:0] a, output [WIDTH-1:0] y);`,
    '  wire [DEPTH-1:0] unused_depth = 0;',
    '  assign y = ~a;',
    'endmodule',
  );

/** Two instances of `sized`, of 2 and of 4 bits. */
export const pair = lines(
  'module pair(input [5:0] a, output [5:0] y);',
  '  sized #(.WIDTH(2)) narrow(a[1:0], y[1:0]);',
  '  sized #(.WIDTH(2 + 2)) wide(a[5:2], y[5:2]);',
  'endmodule',
);

/** Passes four bits through the module `leaf`. */
export const user = lines(
  'module user(input [3:0] a, output [3:0] y);',
  '  leaf inner(a, y);',
  'endmodule',
);

export const leafStub = 'module leaf(input [3:0] a, output [3:0] y); endmodule\n';
export const leafOfWires = 'module leaf(input [3:0] a, output [3:0] y); assign y = a; endmodule\n';

export const json = (value: unknown) => JSON.stringify(value, undefined, 2);

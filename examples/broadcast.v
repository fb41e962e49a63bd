// One decoded select gates a whole bus, so its wire is long and has many readers.
module broadcast (
    input  [ 2:0] address,
    input  [31:0] data,
    output [31:0] bus
);
  wire selected = address == 3'd5;
  assign bus = data & {32{selected}};
endmodule

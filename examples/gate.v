// Two gates: as much as halves.fabric.json holds.
module gate (input a, b, c, output y);
  wire both = a & b;
  assign y = both | c;
endmodule

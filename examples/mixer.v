// A mixer whose samples change in each cycle, beside a gain that is seldom set.
module mixer (
  input  [3:0]  sample, carrier,
  input  [5:0]  volume, balance,
  output [7:0]  mixed,
  output [11:0] gain
);
  assign mixed = sample * carrier;
  assign gain  = volume * balance;
endmodule

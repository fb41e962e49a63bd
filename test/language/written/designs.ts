/** Every kind of element that a writer must spell, under names that are awkward in Verilog. */
export const EVERYTHING = `.model odd.top
.inputs clk a b[0] wire r s 1GAT(0) a//b n2 io
.outputs io y z one zero t q1 q2 y2 q3 q5 q6 q7 n1 state[1]
.names a b[0] wire y
11- 1
1-1 1
.conn y y2
.names 1GAT(0) a//b n2 z
1-1 0
01- 0
.names one
1
.names zero
.subckt $_TBUF_ A=y E=s Y=io
.subckt $_TBUF_ A=io E=r Y=t
.latch y q1 re clk 1
.latch q1 state[0] fe clk 0
.conn state[0] q2
.latch q2 state[1] re clk 0
.latch y q3 al z 2
.subckt $_DFF_PN1_ C=clk D=y R=r Q=q5
.subckt $_DFFSR_NPP_ C=clk D=z R=r S=s Q=q6
.subckt $_DLATCH_PP0_ E=clk D=y R=r Q=q7
.conn b[0] n1
.end
`;

/** Ranges of each direction, and an output that is part register and part wire. */
export const VECTORS = `module vectors(clk, count, up, mixed, low, single, idle);
  input clk;
  output reg [2:0] count = 3'd5;
  input [0:3] up;
  output [5:4] mixed;
  input [1:-1] low;
  output [1:1] single;
  output idle;
  reg [1:0] state = 2'b01;
  always @(posedge clk) count <= count + up[0:2] + state;
  always @(negedge clk) state <= {state[0], low[-1] ^ up[3]};
  assign mixed = {state[1], ~low[1]};
  assign single = &low;
  assign idle = 1'bz;
endmodule
`;

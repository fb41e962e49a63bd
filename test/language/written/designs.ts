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

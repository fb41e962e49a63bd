// Yosys has no gates for `**`. This follows the table of the power operator in IEEE 1364.
module \$pow (A, B, Y);
  parameter A_SIGNED = 0, B_SIGNED = 0, A_WIDTH = 1, B_WIDTH = 1, Y_WIDTH = 1;
  input [A_WIDTH-1:0] A;
  input [B_WIDTH-1:0] B;
  output reg [Y_WIDTH-1:0] Y;
  wire [1023:0] _TECHMAP_DO_ = "proc; clean";
  wire [Y_WIDTH-1:0] base = {{Y_WIDTH{A_SIGNED ? A[A_WIDTH-1] : 1'b0}}, A};
  integer position;
  always @* begin
    Y = 1;
    for (position = B_WIDTH - 1; position >= 0; position = position - 1)
      Y = Y * Y * (B[position] ? base : 1'b1);
    if (B_SIGNED && B[B_WIDTH-1] && base != 1 && !(A_SIGNED && &base)) Y = base ? 0 : 'bx;
  end
endmodule

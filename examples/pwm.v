// A pulse-width modulator: out is high for duty of every 2**WIDTH cycles.
module pwm #(
    parameter WIDTH = 8
) (
    input              clk,
    input              reset,
    input  [WIDTH-1:0] duty,
    output reg         out
);
  reg [WIDTH-1:0] count;
  reg [WIDTH-1:0] held;  // duty is read once a period, so that no pulse is cut short

  wire last = &count;

  always @(posedge clk) begin
    if (reset) begin
      count <= 0;
      held  <= 0;
      out   <= 1'b0;
    end else begin
      count <= count + 1'b1;
      if (last) held <= duty;
      out <= count < held;
    end
  end
endmodule

// Counts seconds and minutes, and holds a lap time.
module stopwatch(input clk, reset, run, lap, output reg [11:0] held);
  wire second, minute;
  wire [5:0] s, m;
  counter #(10, 999) ticks(.clk(clk), .reset(reset), .step(run), .value(), .wraps(second));
  counter #(6, 59) seconds(.clk(clk), .reset(reset), .step(second), .value(s), .wraps(minute));
  counter #(6, 59) minutes(.clk(clk), .reset(reset), .step(minute), .value(m), .wraps());
  always @(posedge clk) if (lap) held <= {m, s};
endmodule

module counter #(parameter WIDTH = 4, LAST = 9)
    (input clk, reset, step, output reg [WIDTH-1:0] value, output wraps);
  assign wraps = step && value == LAST;
  always @(posedge clk)
    if (reset || wraps) value <= 0;
    else if (step) value <= value + 1'b1;
endmodule

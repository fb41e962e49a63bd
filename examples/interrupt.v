// Decides when a small processor takes an interrupt, and where it jumps.
module interrupt (
    input        rx, tx, tick,  // the three sources
    input        idle, done,    // the processor is between instructions
    input        en, nmi,       // the enable, and the source that ignores it
    input  [7:0] base,
    output       irq,
    output [7:0] vector
);
  wire [1:0] cause;
  assign cause  = nmi ? 2'd0 : rx ? 2'd1 : tx ? 2'd2 : 2'd3;
  assign vector = base + {cause, 2'b00};

  // Written case by case. Hover over irq, then try the quick fix.
  assign irq = rx & idle & en | rx & done & en | tx & idle & en | tx & done & en
             | tick & idle & en | tick & done & en | nmi;
endmodule

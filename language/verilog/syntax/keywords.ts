const words = (text: string): ReadonlySet<string> => new Set(text.trim().split(/\s+/));

/** Reserved by Verilog-2005, without the words of configurations, which designs use as names. */
export const verilogKeywords = words(`
  always and assign automatic begin buf bufif0 bufif1 case casex casez cmos deassign default
  defparam disable edge else end endcase endfunction endgenerate endmodule endprimitive endspecify
  endtable endtask event for force forever fork function generate genvar highz0 highz1 if initial
  inout input integer join localparam macromodule module nand negedge nmos nor not notif0 notif1 or
  output parameter pmos posedge primitive pull0 pull1 pulldown pullup rcmos real realtime reg
  release repeat rnmos rpmos rtran rtranif0 rtranif1 scalared signed specify specparam strong0
  strong1 supply0 supply1 table task time tran tranif0 tranif1 tri tri0 tri1 triand trior trireg
  unsigned uwire vectored wait wand weak0 weak1 while wire wor xnor xor`);

/** Reserved by SystemVerilog too. In a `.v` file each is a keyword unless it is used as a name. */
export const systemVerilogKeywords = words(`
  alias always_comb always_ff always_latch assert assume bind bit break byte chandle checker class
  clocking config const constraint continue cover covergroup do endchecker endclass endclocking
  endconfig endgroup endinterface endpackage endprogram endproperty endsequence enum expect export
  extern final foreach iff import inside int interconnect interface join_any join_none let logic
  longint matches modport nettype package packed priority program property pure rand randc randcase
  randsequence ref restrict return sequence shortint shortreal static string struct tagged
  timeprecision timeunit type typedef union unique unique0 var virtual void wait_order with`);

const since2001 = words('automatic endgenerate generate genvar localparam signed unsigned');

/** An edition is named as in `begin_keywords`, such as `1364-2001`. Without one it is the latest. */
export function isKeyword(word: string, edition: string = '1800'): boolean {
  if (systemVerilogKeywords.has(word)) return !edition.startsWith('1364');
  if (word === 'uwire') return !/^1364-(?:1995|2001)/.test(edition);
  return verilogKeywords.has(word) && !(edition === '1364-1995' && since2001.has(word));
}

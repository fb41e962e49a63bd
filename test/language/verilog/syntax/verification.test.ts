import { describe, expect, test } from 'vitest';
import { combinational, expectFunction, parse, plain, read } from '../reading';

describe('verification code inside a design changes no logic', () => {
  test.each([
    'assert property (@(posedge c) a |-> ##[1:3] b) else $error("late");',
    'named: cover property (@(posedge c) disable iff (s) $rose(a));',
    'property p; @(posedge c) a |=> b; endproperty sequence q; a ##1 b; endsequence',
    'always @(posedge c) begin check: assert (a != b) else $fatal; assume (s); end',
    'always_comb assert final (a < 16);',
    'covergroup g @(posedge c); coverpoint a { bins low = {[0:3]}; } endgroup',
    'default clocking @(posedge c); endclocking default disable iff (s);',
    'specify (a => y) = (1:2:3); $setup(a, posedge c, 1); endspecify',
    'import "DPI-C" function int outside(input int p); bind top watcher w(.*);',
    'initial begin $dumpvars; if ($test$plusargs("x")) $display($time); #10 $finish; end',
    'final $display("done");',
    'assert property (@(posedge c) a |-> b) else `uvm_error("top", $sformatf("%d", a))',
    'always @(posedge c) assert (a) else `uvm_fatal("top", "no")',
    'timeunit 1ns; timeprecision 1ps;',
  ])('%s', (items) => expectFunction(combinational(`${items} assign y = a;`), ({ a }) => a));
});

test('a module that only watches its inputs is left alone, and so are its instances', () => {
  const tracer = `module tracer(input c, input [3:0] a);
    string text; always @(posedge c) begin text = $sformatf("%h", a); $display(text); end
  endmodule`;
  const text = combinational('tracer u(c, a); assign y = a;') + tracer;
  expectFunction(text, ({ a }) => a);
  expect(read(text).module.partial).toBe(false);
});

test('a testbench parses, and has no logic', () => {
  const { definitions, findings } = parse(
    `module bench;
      reg clock = 0; integer file; event done; real ratio = 1.5e-3; time start;
      always #2.5 clock = ~clock;
      top #4 unit(.c(clock), .y());
      task automatic idle(input integer count); repeat (count) @(negedge clock); endtask
      initial begin : run
        file = $fopen("log", "w");
        fork idle(3); #(1:2:3) -> done; join
        wait (unit.y == 0) force unit.a = {$random} % 4;
        start <= repeat (2) @(posedge clock) $time;
        release unit.a;
        $fwrite(file, "%0t",, start);
        disable run;
      end
    endmodule`,
    { path: 'bench.v' },
  );
  expect([definitions[0].role, findings]).toEqual(['testbench', []]);
});

test.each([
  'class packet extends base; rand bit [7:0] data; constraint small { data < 5; } function new(); endfunction endclass',
  '`include "uvm_macros.svh"\nclass agent extends uvm_agent; `uvm_component_utils(agent) endclass',
  "program check; initial begin packet p = new; void'(p.randomize() with { data > 1; }); end endprogram",
  "`define PICK(v) void'(std::randomize(v) with { v > 1; });\ninterface bus; int n; initial begin `PICK(n) end endinterface",
  'module bench; mailbox #(int) box = new(); int q[$] = {1, 2}; initial begin q = q.find(x) with (x > 1); ##1; end endmodule',
])('%s gets at most one quiet note', (text) => {
  const { findings } = parse(text);
  expect(findings.filter(({ code }) => code !== 'verification').map(plain)).toEqual([]);
  expect(findings.length).toBeLessThan(2);
});

test('a class beside a design hides no fault of the design', () => {
  const { errors } = read(combinational('assign y = a +;', 'class packet; endclass'));
  expect(errors).toMatchObject([{ code: 'syntax', line: 2 }]);
});

test.each([
  ['module m(input a, output y); assign y = a; endmodule', 'module'],
  ['module m(a, y); input a; output y; parameter P = 1; endmodule', 'stub'],
  ['module m; initial $finish; endmodule', 'testbench'],
  ['module m(input a, b); assert property (a |-> b); endmodule', 'testbench'],
  ['module m(a); input a; always @(a) $display(a); endmodule', 'testbench'],
  ['module m(input a); wire t = a; endmodule', 'module'],
  ['module m(a, y); input a; output y; always @(a) $display(a); endmodule', 'module'],
  ['module m(input a, bus.source b); always @(a) $display(a); endmodule', 'module'],
  ['module m(input a, bus b); always @(a) $display(a); endmodule', 'module'],
  ['package m; endpackage', 'package'],
  ['interface m; logic a; endinterface', 'interface'],
])('%s is a %s', (text, role) => expect(parse(text).definitions[0].role).toBe(role));

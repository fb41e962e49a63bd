import { expect, test } from 'vitest';
import { lower } from '../../../engine/netlist/lower';
import { mayLoop } from '../../../engine/netlist/may-loop';
import { snapshotOf } from '../../analysis/scratch';

test.each([
  ['through logic', 'assign r = ~p;', 'child c(a, y, a, y);', true],
  ['through a bare wire', 'assign r = p;', 'wire w; child c(a, ~w, a, w); assign y = w;', true],
  [
    'through a flip-flop',
    'reg s; always @(posedge k) s <= ~p; assign r = s;',
    'child c(a, y, a, y);',
    false,
  ],
  ['into another input', 'assign r = ~q;', 'child c(a, y, a, y);', false],
  ['by a second driver', 'assign r = q;', 'child c(a, a, a, y); assign y = ~y;', true],
  ['along a vector', '', 'wire [2:0] v = {v[1:0], a} & {3{a}}; assign y = v[2];', false],
])('a way back %s', (_, child, top, isLoop) => {
  const snapshot = snapshotOf({
    'a.v': `module top(input a, output y); ${top} endmodule
      module child(input k, p, q, output r); ${child} endmodule`,
  });
  const { netlist } = snapshot.elaborate(snapshot.definitions[0]);
  expect([mayLoop(netlist), lower(netlist).loops.length > 0]).toEqual([isLoop, isLoop]);
});

import { expect, test } from 'vitest';
import { ecp5 } from '../../../engine/fpga/families/ecp5/family';
import { ice40 } from '../../../engine/fpga/families/ice40/family';
import { lowerForTarget } from '../../../engine/fpga/lower-for-target';
import { lutLibrary } from '../../../engine/library/luts';
import { writerOf } from '../../../language/languages';
import { writePrimitives } from '../../../language/verilog/writer';
import { UnwritableError } from '../../../language/written/unwritable';
import { synthesized } from '../../engine/flow/synthesized';
import { clocked, elaborate } from '../verilog/reading';

const ENABLED = 'always @(posedge clock) if (enable) q <= d;';

function mappedFor(items, family = ice40) {
  const lowering = lowerForTarget(elaborate(clocked(items)).module.netlist, { family });
  const { mapped, library } = synthesized(lowering.circuit, lutLibrary(family.lutInputs));
  return [lowering, mapped, library, family];
}

test.each(['.v', '.blif', '.aag', '.bench'])('plain %s refuses flip-flop controls', (extension) => {
  const [lowering] = mappedFor(ENABLED);
  expect(() => writerOf(extension).writeLogic(lowering)).toThrow(/FPGA's controls/);
});

test.each(['.v', '.blif'])('mapped %s refuses flip-flop controls', (extension) => {
  expect(() => writerOf(extension).writeMapped(...mappedFor(ENABLED))).toThrow(/FPGA's controls/);
});

test.each([
  [ENABLED, ecp5, /gives only estimates/],
  [
    'initial q = 0; always @* if (enable) q = d;',
    ice40,
    /'q\[\d\]' is a latch with an initial value/,
  ],
])('names what has no primitive: %#', (items, family, message) => {
  const write = () => writePrimitives(...mappedFor(items, family));
  expect(write).toThrow(UnwritableError);
  expect(write).toThrow(message);
});

test("a flip-flop that holds a complement does not take the signal's name", () => {
  const text = writePrimitives(
    ...mappedFor(
      'reg low = 0, high = 1; always @(posedge clock) {low, high} <= d; assign q = low ^ high;',
    ),
  );
  expect(text).toContain('.Q(low)');
  expect(text).not.toContain('high');
});

test('the LUT of a sum has the nets of its carry cell on the pins that they share', () => {
  const text = writePrimitives(...mappedFor('always @(posedge clock) q <= q + d;'));
  const flat = text.replace(/\s+/g, ' ');
  const carries = [...flat.matchAll(/SB_CARRY \S+ \(\.I0(\(.*?\)), \.I1(\(.*?\)), \.CI(\(.*?\))/g)];
  expect(carries.length).toBeGreaterThan(1);
  for (const [, first, second, carry] of carries)
    expect(flat).toContain(`.I1${first}, .I2${second}, .I3${carry}`);
});

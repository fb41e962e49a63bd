import { expect, test } from 'vitest';
import { cellModule } from '../../../engine/library/cell-module';
import { genericLibrary } from '../../../engine/library/generic';
import { synthesized } from '../flow/synthesized';
import { lower } from '../../../engine/netlist/lower';
import { exhaustivePatterns, simulateOutputs } from '../../../engine/verify/simulate';
import { cellNames, parseLibrary } from '../mapping/circuits';

test.each(genericLibrary.cells.filter(({ name }) => name !== 'BUF'))(
  'the module of $name maps to that one cell',
  (cell) => {
    const { circuit } = lower(cellModule(cell));
    const { mapped } = synthesized(circuit, genericLibrary);
    expect(cellNames(mapped, genericLibrary)).toEqual([cell.name]);
  },
);

test('a register feeds its stored bit back into its next state', () => {
  const [toggle] = parseLibrary(`LATCH t 1 Q=T^old; PIN T UNKNOWN 1 9 1 0 1 0
    SEQ Q old FALLING_EDGE CONTROL C 1 9 1 0 1 0`).cells;
  const module = cellModule(toggle);
  expect(module.ports.map(({ name, direction }) => `${direction} ${name}`)).toEqual([
    'input T',
    'input C',
    'output Q',
  ]);
  const { aig, boundary } = lower(module).circuit;
  const [{ data, source, invertedClock }] = boundary.registers;
  const patterns = exhaustivePatterns(3, 0);
  const expected = patterns[boundary.ports[0].sources[0]] ^ patterns[source];
  expect([simulateOutputs(aig, patterns)[data], invertedClock]).toEqual([expected, true]);
});

import { expect, test } from 'vitest';
import { Budget } from '../../../engine/budget';
import { findCandidates } from '../../../engine/mapping/candidates';
import { Covering } from '../../../engine/mapping/covering';
import { matchTableOf } from '../../../engine/mapping/match-table';
import { latestDemand, requireBy } from '../../../engine/mapping/required-times';
import { buildAig, parseLibrary } from './circuits';

test('the inputs of a loaded gate have no slack against its own arrival', () => {
  const library = parseLibrary(`GATE inv 1 O=!a; PIN * INV 1 999 1 0.5 1 0.5
    GATE nand 2 O=!(a*b); PIN * INV 1 999 1 0.5 1 0.5`);
  const aig = buildAig(2, (builder, [a, b]) => [builder.and(a, b)]);
  const candidates = findCandidates(
    aig,
    matchTableOf(library),
    { invertedInputs: new Set() },
    new Budget(),
  );
  const covering = new Covering(candidates, aig.outputs);
  const nand = aig.outputs[0] ^ 1;
  covering.choices[nand] = candidates.start[nand] + 1;
  covering.retime();
  const unloaded = latestDemand(covering);
  covering.extraReaders[nand] = 4;
  covering.retime();
  covering.countReferences();
  expect(latestDemand(covering)).toBeCloseTo(unloaded + 4 * 0.5);
  requireBy(covering, latestDemand(covering));
  expect(covering.required[2]).toBeCloseTo(0);
});

import type { Library, LibraryCell } from '../engine/library/library';
import type { LibraryReport } from '../protocol/library';

export function libraryReportOf({ name, cells, unused = [] }: Library): LibraryReport {
  const counts = { gates: 0, flipFlops: 0, latches: 0, threeStates: 0 };
  for (const cell of cells) if (!cell.dontUse) counts[kindOf(cell)]++;
  const known = new Set(cells.map((cell) => cell.name));
  return {
    schema: 1,
    name,
    cells: counts,
    unused: unused.map((cell) => ({ ...cell, blackBox: !known.has(cell.name) })),
  };
}

export function powerOf({ cells }: Library): LibraryReport['power'] {
  const pins = cells.flatMap(({ inputs, outputs }) => [...inputs, ...outputs]);
  return {
    leakageStates: cells.flatMap(({ stateLeakages = [] }) => stateLeakages).length,
    internalEnergies: pins.flatMap(({ energies = [] }) => energies).length,
  };
}

function kindOf({ storage, outputs }: LibraryCell): keyof LibraryReport['cells'] {
  if (storage !== undefined) return storage.kind === 'latch' ? 'latches' : 'flipFlops';
  return outputs.some(({ enable }) => enable !== undefined) ? 'threeStates' : 'gates';
}

import { expect, test } from 'vitest';
import { reportSections, reportTitle } from '../../client/report-rows';
import type { Report } from '../../protocol/report';

const report = {
  top: 'alu',
  partial: true,
  settings: { library: 'generic' },
  units: { area: 'NAND2', delay: 'ns' },
  totals: { cells: { count: 4, area: 0.1 + 5.2, byType: { INV: 1, NAND2: 3 } }, delay: 0.214 },
  statements: [
    { file: 'alu.v', line: 2, targets: ['x'], cells: 1, area: 1 },
    { file: 'alu.v', line: 3, targets: ['wiring'], cells: 0, area: 0 },
    { file: 'alu.v', line: 4, targets: [], cells: 3, area: 4.3 },
  ],
  instances: [],
} as unknown as Report;

test('the title has the totals, and says when they are partial', () => {
  expect(reportTitle(report)).toBe('alu: 4 gates, area 5.3 NAND2 · 0.214 ns (partial)');
});

test('the largest come first, and what costs nothing is left out', () => {
  const sections = reportSections(report);
  expect(sections.map(({ title }) => title)).toEqual(['statements', 'cells of generic']);
  expect(
    sections.flatMap(({ rows }) => rows.map((row) => `${row.label}: ${row.description}`)),
  ).toEqual([
    'line 4: 3 gates, area 4.3 NAND2 · alu.v:4',
    'x: 1 gate, area 1 NAND2 · alu.v:2',
    'NAND2: × 3',
    'INV: × 1',
  ]);
});

test('with LUTs, the title has their count and levels', () => {
  const totals = { ...report.totals, delay: 1, luts: { k: 6, count: 4, depth: 1 } };
  expect(reportTitle({ ...report, totals })).toBe('alu: 4 LUTs · 1 level, logic only (partial)');
});

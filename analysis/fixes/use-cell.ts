import { partsOf } from '../../engine/algebra/shared-kernels';
import { formulaOfLiteral } from '../../engine/boolean/cover';
import { substitute } from '../../engine/boolean/formula';
import { inversionsOf } from '../../engine/mapping/matching/assignment';
import { findCellsFor } from '../../engine/mapping/matching/cells-for-function';
import { inputLiteral } from '../../engine/netlist/aig';
import { countLiteralsOver } from '../../language/logic-site';
import { useCell } from '../../language/refactorings/use-cell';
import { count, formatArea } from '../wording';
import type { FixSource } from './fix';
import { areEqual, provedTrial, restructuringSource } from './restructuring';

/** The smallest cell that needs no inverter which the author did not write. */
export const useCellSource: FixSource = restructuringSource(useCell, async (request, statement) => {
  const { library } = request.snapshot.project;
  // The text could be read nowhere else with a cell of the built-in library.
  const site = library.builtIn ? undefined : statement.sites().at(0);
  if (!site?.isWholeValue || site.formula.kind === 'variable') return undefined;
  const negated = partsOf(site.formula).flatMap((part) =>
    part.kind === 'not' && part.operand.kind === 'variable' ? part.operand.index : [],
  );
  for (const match of findCellsFor(site.formula, library)) {
    const cell = library.cells[match.cells[0]];
    const literals = match.wiring.map((literal) => literal - inputLiteral(0));
    const addsInverter = literals.some((each) => each & 1 && !negated.includes(each >> 1));
    const isBuffer = literals.length < 2 && inversionsOf(match) > 0;
    if (match.inverted || addsInverter || isBuffer) continue;
    const pins = literals.map(formulaOfLiteral);
    const computed = substitute(cell.outputs[0].formula, (pin) => pins[pin]);
    const edits = request.restructurer.instantiate(site, cell, pins);
    if (!edits || !areEqual(site.formula, computed) || !(await provedTrial(request, edits)))
      continue;
    const written = count(countLiteralsOver(site.atoms, site.formula), 'literal');
    const gain = `${written} → a cell of ${formatArea(cell.area, library)}`;
    return { title: `Replace by the cell ${cell.name}`, gain, span: statement.span, edits };
  }
  return undefined;
});

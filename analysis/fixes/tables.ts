import type { Columns, Conversion, ConversionProposal, Extent } from '../../language/tables/table';
import { toEquations } from '../../language/tables/to-equations';
import { toTable } from '../../language/tables/to-table';
import { firstToken } from '../../language/syntax/tokens';
import { nodesIn } from '../../language/verilog/editing/nodes';
import { surroundingsOf, unitOf } from '../../language/verilog/editing/surroundings';
import { count } from '../wording';
import { type FixRequest, type FixSource, statementsOf } from './fix';
import { keepsFunction, tryEdits } from './trial';

const conversionSource = (conversion: Conversion): FixSource => ({
  action: conversion,
  isInstant: false,
  async *find(request) {
    for (const statement of statementsOf(request)) {
      const place = surroundingsOf(request.module, statement);
      const proposal = place && conversion.propose(place);
      if (proposal === undefined || !(await isProved(proposal, request))) continue;
      const { before, after, edits } = proposal;
      const gain = `${describe(before)} → ${describe(after)}`;
      yield { action: conversion, gain, span: statement.span, edits };
    }
  },
});

export const tableSources: readonly FixSource[] = [toEquations, toTable].map(conversionSource);

const describe = ({ amount, unit }: Extent): string => count(amount, unit);

/** Row by row with its inputs free, which no parameter can change, and then in its module. */
async function isProved(proposal: ConversionProposal, request: FixRequest): Promise<boolean> {
  const { edits, columns } = proposal;
  const trial = tryEdits(request, edits);
  if (trial === undefined) return false;
  const { syntax, span } = unitOf(trial.module)!;
  const nodes = syntax.items.flatMap(nodesIn).filter((node) => {
    const { file, start } = firstToken(node);
    return file === span.file && start >= edits[0].span.start;
  });
  const reread = proposal.reread(nodes);
  return reread !== undefined && keyOf(reread) === keyOf(columns) && keepsFunction(request, trial);
}

const keyOf = (columns: Columns): string => JSON.stringify([...columns]);

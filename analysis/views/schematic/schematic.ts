import type { SchematicData } from '../../../protocol/views/schematic';
import type { ModuleFigures } from '../../figures/module-figures';
import { once, type ViewMaker } from '../subject';
import { mappedGraphOf } from './mapped';
import { Statements } from './statements';
import { writtenGraphOf } from './written';

export const schematicView: ViewMaker<SchematicData> = async (subject) =>
  schematicDataOf(await subject.figures());

export const schematicDataOf = once((figures: ModuleFigures): SchematicData | string => {
  const statements = new Statements(figures);
  const written = writtenGraphOf(figures, statements).finish();
  if (written.types.every(({ shape }) => shape === 'input')) {
    return 'This module has no logic and no outputs. Write an assignment to see its gates.';
  }
  return {
    statements: statements.all,
    firstDeclaration: statements.firstDeclaration,
    written,
    mapped: mappedGraphOf(figures, statements).finish(),
  };
});

import type { SchematicData } from '../../../protocol/views/schematic';
import type { ModuleFigures } from '../../figures/module-figures';
import { pause } from '../../threads/executor';
import { once, type ViewMaker } from '../subject';
import { mappedGraphOf } from './mapped';
import { Statements } from './statements';
import { writtenGraphOf } from './written';

export const schematicView: ViewMaker<SchematicData> = async (subject) => {
  const figures = await subject.figures();
  // An edit need not wait for both graphs.
  writtenHalfOf(figures);
  await pause(subject.snapshot.signal);
  return schematicDataOf(figures);
};

const writtenHalfOf = once((figures: ModuleFigures) => {
  const statements = new Statements(figures);
  return { statements, written: writtenGraphOf(figures, statements).finish() };
});

export const schematicDataOf = once((figures: ModuleFigures): SchematicData | string => {
  const { statements, written } = writtenHalfOf(figures);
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

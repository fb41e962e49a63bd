import type { SourceStatement } from '../../../protocol/views/sources';
import type { ModuleFigures } from '../../figures/module-figures';
import { SourceTable } from '../source-table';

/** What parts lead back to. The module's own statements keep their indices. */
export class Statements {
  readonly all: readonly SourceStatement[];
  readonly firstDeclaration: number;
  private readonly table: SourceTable;

  constructor({ module, costs, project }: ModuleFigures) {
    const { lowering, mapped } = costs.mapping;
    const table = (this.table = new SourceTable(module, lowering.flat, project));
    for (const statement of module.statements.keys()) table.ofOwnStatement(statement);
    for (const node of costs.payers) table.ofNode(node);
    for (const { node } of [...mapped.boundary.registers, ...mapped.boundary.boxes]) {
      table.ofNode(node);
    }
    this.firstDeclaration = table.statements.length;
    this.all = [...table.statements, ...table.portDeclarations()];
  }

  /** For a node of the flattened module that pays for a cell, or is a register or a black box. */
  ofNode(node: number): number {
    return this.table.ofNode(node);
  }

  ofPort(port: number): number {
    return this.firstDeclaration + port;
  }
}

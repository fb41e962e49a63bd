import type { Definition, ElaboratedModule } from '../design';
import type { Finding, FindingCode } from '../findings/catalogue';
import type { Action } from '../refactorings/refactoring';
import type { TextEdit } from '../source';

/** An edit that answers a finding, and changes behaviour. It only proposes: `analysis` tries it. */
export interface Repair extends Action {
  readonly purpose: 'repair';
  /** All findings that it may answer, `resolves` among them. */
  readonly codes: readonly FindingCode[];
  /** The likeliest first. Of those with one title, the first that works is offered. */
  propose(found: Finding, context: RepairContext): RepairProposal[];
}

export interface RepairContext {
  readonly module: ElaboratedModule;
  findDefinition(name: string): Definition | undefined;
}

export interface RepairProposal {
  readonly title: string;
  readonly edits: readonly TextEdit[];
  /** Whether the edited module is rid of the fault, where the finding could return in other words. */
  hasWorked?(edited: ElaboratedModule): boolean;
}

import type { ElaboratedModule } from '../../language/design';
import type { Finding } from '../../language/findings/catalogue';
import { addDefault } from '../../language/repairs/add-default';
import { completeSensitivity } from '../../language/repairs/complete-sensitivity';
import { declareSignal } from '../../language/repairs/declare-signal';
import type { Repair, RepairProposal } from '../../language/repairs/repair';
import { meet } from '../../language/source';
import { hierarchyFindings, tidy } from '../findings';
import type { Fix, FixRequest, FixSource } from './fix';
import { tryEdits } from './trial';

/** The light bulb asks again at each move along a line. */
const known = new WeakMap<Finding, readonly Fix[]>();

/** A line without the finding costs nothing. No two repairs answer one kind of finding. */
const repairSource = (repair: Repair): FixSource => ({
  action: repair,
  isInstant: true,
  *find(request) {
    const { snapshot, module, touching } = request;
    const findings = module.findings.filter(
      ({ code, span }) =>
        repair.codes.includes(code) &&
        span.file === module.definition.span.file &&
        (touching === undefined || meet(span, touching)),
    );
    for (const found of tidy(snapshot, findings)) {
      if (!known.has(found)) known.set(found, fixesFor(repair, found, request));
      yield* known.get(found)!;
    }
  },
});

export const repairSources: readonly FixSource[] = [
  addDefault,
  declareSignal,
  completeSensitivity,
].map(repairSource);

function fixesFor(repair: Repair, found: Finding, request: FixRequest): Fix[] {
  const { snapshot, module } = request;
  const { span, code } = found;
  const action = code === repair.resolves ? repair : { ...repair, resolves: code };
  const fixes = new Map<string, Fix>();
  for (const proposal of repair.propose(found, {
    module,
    findDefinition: (name) => snapshot.findDefinition(name, span.file),
  })) {
    const { title, edits } = proposal;
    if (!fixes.has(title) && mends(proposal, found, request))
      fixes.set(title, { action, title, gain: 'changes behaviour', span, edits });
  }
  return [...fixes.values()];
}

/** The finding is gone, and every error that is left was there before. */
function mends(proposal: RepairProposal, found: Finding, request: FixRequest): boolean {
  const { snapshot, module } = request;
  if (proposal.edits.some(({ span }) => span.file !== found.span.file)) return false;
  const before = [
    ...(snapshot.fileOf(module.definition)?.findings ?? []),
    ...hierarchyFindings(snapshot, module),
  ];
  // A statement is given up at its first undeclared name, which hides any other.
  const wasThere = (error: Finding): boolean =>
    (found.code === 'undeclared' && error.message.endsWith('is not declared')) ||
    before.some((earlier) => isAlike(earlier, error));
  const edited = tryEdits(request, proposal.edits, wasThere)?.module;
  if (edited === undefined || edited.broken) return false;
  const countIn = ({ findings }: ElaboratedModule): number =>
    findings.filter((each) => isAlike(each, found)).length;
  return countIn(edited) < countIn(module) && (proposal.hasWorked?.(edited) ?? true);
}

const isAlike = (first: Finding, second: Finding): boolean =>
  first.code === second.code && first.message === second.message;

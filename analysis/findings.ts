import type { Definition, ElaboratedModule } from '../language/design';
import type { Finding, FindingCode } from '../language/findings/catalogue';
import { checkModule } from '../language/findings/checks';
import { loopFindings } from '../language/findings/combinational-loop';
import { touches } from '../language/source';
import { factorableFindings } from './local/factorable';
import { hierarchyOf, type Snapshot } from './snapshot';

/** What a line that could not be read would seem to cause elsewhere in its module. */
const followOnCodes: readonly FindingCode[] = ['undriven', 'undeclared', 'unused', 'latch'];

export const isError = (found: Finding): boolean => found.severity === 'error';

export const hasLogic = ({ role }: Definition): boolean => role === 'module' || role === 'stub';

/** All that is wrong with a module as top, and with those below it. */
export function hierarchyFindings(snapshot: Snapshot, top: ElaboratedModule): Finding[] {
  return tidy([
    ...hierarchyOf(top).flatMap((module) => moduleFindings(snapshot, module)),
    ...loopFindings(top, snapshot.lower(top)),
  ]);
}

/** The faults that bear on figures or a netlist of `top`: those of its hierarchy, and of parsing. */
export function designFindings(snapshot: Snapshot, top: ElaboratedModule): Finding[] {
  const findings = tidy([...parseFindings(snapshot), ...hierarchyFindings(snapshot, top)]);
  return findings.filter(({ severity }) => severity !== 'hint');
}

/**
 * Every finding of a snapshot's files, or with `top` of that module's hierarchy, in order of place.
 * `pause` is awaited between modules, and may throw to end the work.
 */
export async function allFindings(
  snapshot: Snapshot,
  { top, pause }: { top?: Definition; pause?: () => Promise<void> } = {},
): Promise<Finding[]> {
  const groups = [parseFindings(snapshot)];
  const hinted = new Set<ElaboratedModule>();
  for (const definition of top === undefined ? snapshot.definitions.filter(hasLogic) : [top]) {
    await pause?.();
    const module = snapshot.elaborate(definition);
    groups.push(hierarchyFindings(snapshot, module));
    for (const each of top === undefined ? [module] : hierarchyOf(module)) hinted.add(each);
  }
  for (const module of hinted) {
    await pause?.();
    groups.push(factorableFindings(module));
  }
  return tidy(groups.flat());
}

/** Some text of the module, or of one below it, does not parse. */
export function isBroken(snapshot: Snapshot, top: ElaboratedModule): boolean {
  return hierarchyOf(top).some((module) => ownFindings(snapshot, module).some(isSyntax));
}

export const isSyntax = (found: Finding): boolean => found.code === 'syntax';

function parseFindings(snapshot: Snapshot): Finding[] {
  return snapshot.files.flatMap((file) => file.findings);
}

/** Included text lies outside every definition; it is a module's if that module has lost some. */
function ownFindings(snapshot: Snapshot, module: ElaboratedModule): Finding[] {
  const { definition, findings, partial } = module;
  const ofParsing = (snapshot.fileOf(definition)?.findings ?? []).filter(({ span }) =>
    span.file === definition.span.file ? touches(definition.span, span.file, span.start) : partial,
  );
  return [...ofParsing, ...findings];
}

const checked = new WeakMap<ElaboratedModule, Finding[]>();

function moduleFindings(snapshot: Snapshot, module: ElaboratedModule): Finding[] {
  let findings = checked.get(module);
  if (findings === undefined) {
    const own = ownFindings(snapshot, module);
    // A statement with an error drives nothing, and one that does not parse declares nothing.
    const muted = own.some(isSyntax)
      ? followOnCodes
      : own.some(isError)
        ? ['undriven', 'unused']
        : [];
    findings = [...own, ...checkModule(module)].filter(({ code }) => !muted.includes(code));
    checked.set(module, findings);
  }
  return findings;
}

/** Keeps one finding of a kind at a place, however many instances share it, and sorts by place. */
function tidy(findings: readonly Finding[]): Finding[] {
  const distinct = new Map<string, Finding>();
  for (const found of findings) {
    const key = `${found.code} ${found.span.start} ${found.span.end} ${found.span.file.path}`;
    if (!distinct.has(key)) distinct.set(key, found);
  }
  return [...distinct.values()].sort(({ span: first }, { span: second }) => {
    if (first.file.path === second.file.path) return first.start - second.start;
    return first.file.path < second.file.path ? -1 : 1;
  });
}

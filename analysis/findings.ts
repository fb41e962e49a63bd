import { appendTo } from '../engine/append-to';
import type { Lowering } from '../engine/netlist/lowering';
import { mayLoop } from '../engine/netlist/may-loop';
import type { Module } from '../engine/netlist/netlist';
import type { Definition, ElaboratedModule } from '../language/design';
import { checkModule, type Finding, type FindingCode } from '../language/findings/catalogue';
import { loopFindings } from '../language/findings/combinational-loop';
import { isSilenced } from '../language/findings/silencing';
import { touches } from '../language/source';
import { factorableFindings } from './local/factorable';
import { withoutHeldMemories } from './memories/boxed';
import { elaborateInSlices, startInSlices } from './slices';
import { hierarchyOf, type Snapshot } from './snapshot';
import { isTestbench } from './top';

/** What a line that could not be read would seem to cause elsewhere in its module. */
const followOnCodes: readonly FindingCode[] = ['undriven', 'undeclared', 'unused', 'latch'];

export const isError = (found: Finding): boolean => found.severity === 'error';

export const hasLogic = ({ role }: Definition): boolean => role === 'module' || role === 'stub';

/** All that is wrong with a module as top, and with those below it. */
export function hierarchyFindings(snapshot: Snapshot, top: ElaboratedModule): Finding[] {
  return tidy(snapshot, [
    ...hierarchyOf(top).flatMap((module) => moduleFindings(snapshot, module)),
    ...(mayLoop(top.netlist) ? loopFindings(top, snapshot.lowerForChecks(top)) : []),
  ]);
}

/** A module has an error of its own, or a loop within the given lowering of it. */
export function hasErrors(
  snapshot: Snapshot,
  module: ElaboratedModule,
  lowering?: Lowering,
): boolean {
  const loops = lowering ? loopFindings(module, lowering) : [];
  return [...moduleFindings(snapshot, module), ...loops].some(isError);
}

/**
 * The faults that bear on figures or a netlist of `top`: those of its hierarchy, and of parsing.
 * What is not mapped has no FPGA's blocks to hold its memories.
 */
export function designFindings(
  snapshot: Snapshot,
  top: ElaboratedModule,
  isMapped: boolean = true,
): Finding[] {
  const findings = tidy(snapshot, [
    ...parseFindings(snapshot),
    ...hierarchyFindings(snapshot, top),
  ]);
  const faults = findings.filter(({ severity }) => severity !== 'hint');
  return isMapped ? withoutHeldMemories(snapshot, top, faults) : faults;
}

/**
 * The modules to take as tops, so that each of a snapshot's modules is met under the parameters
 * that the others give it. Its own are used only if no other gives it any.
 */
export function* rootsOf(snapshot: Snapshot): Generator<ElaboratedModule> {
  for (const definition of rootDefinitionsOf(snapshot)) yield snapshot.elaborate(definition);
}

/** Each is given before it is elaborated. */
function* rootDefinitionsOf(snapshot: Snapshot): Generator<Definition> {
  const definitions = snapshot.definitions.filter(hasLogic);
  const topName = snapshot.variants.asked?.top.name ?? snapshot.project.configuration?.top?.text;
  const tops = definitions.filter(({ name }) => name === topName);
  const met = new Set<Definition>();
  for (const definition of [...tops, ...usersFirst(definitions)]) {
    if (met.has(definition)) continue;
    yield definition;
    const root = snapshot.elaborate(definition);
    met.add(definition);
    if (!isTestbench(definition))
      for (const module of hierarchyOf(root)) met.add(module.definition);
  }
}

/** `top`, or else the roots, without testbenches and stubs. */
export function designsOf(snapshot: Snapshot, top?: Definition): ElaboratedModule[] {
  return (top ? [snapshot.elaborate(top)] : [...rootsOf(snapshot)]).filter(
    ({ definition }) => definition.role === 'module' && !isTestbench(definition),
  );
}

export const hierarchyHasErrors = (snapshot: Snapshot, top: ElaboratedModule): boolean =>
  hierarchyFindings(snapshot, top).some(isError);

/** Each before those that it instantiates, as far as cycles allow. */
function usersFirst(definitions: readonly Definition[]): Definition[] {
  const byName = new Map<string, Definition[]>();
  for (const each of definitions) appendTo(byName, each.name, each);
  const usedBy = (user: Definition): Definition[] =>
    user.uses.flatMap((name) => byName.get(name) ?? []).filter((used) => used !== user);
  const waiting = new Map<Definition, number>();
  for (const used of definitions.flatMap(usedBy)) waiting.set(used, (waiting.get(used) ?? 0) + 1);
  const ordered = definitions.filter((definition) => !waiting.has(definition));
  for (const user of ordered) {
    for (const used of usedBy(user)) {
      waiting.set(used, waiting.get(used)! - 1);
      if (waiting.get(used) === 0) ordered.push(used);
    }
  }
  return [...new Set([...ordered, ...definitions])];
}

/**
 * Every finding of a snapshot's files, or with `top` of that module's hierarchy, in order of
 * place. `pause` is awaited between modules, and may throw to end the work.
 */
export async function allFindings(
  snapshot: Snapshot,
  { top, pause }: { top?: Definition; pause?: () => Promise<void> } = {},
): Promise<Finding[]> {
  const groups = [parseFindings(snapshot)];
  const own = new Set(snapshot.definitions);
  const hinted = new Map<Definition, ElaboratedModule>();
  await pause?.();
  for (const each of top === undefined ? rootDefinitionsOf(snapshot) : [top]) {
    const elaborate = (): ElaboratedModule => snapshot.elaborate(each);
    const root = pause ? await elaborateInSlices(snapshot, elaborate) : elaborate();
    await pause?.();
    const check = (module: ElaboratedModule): Promise<Finding[]> =>
      Promise.resolve(moduleFindings(snapshot, module));
    if (pause) await startInSlices(hierarchyOf(root), snapshot.signal, check);
    groups.push(withoutHeldMemories(snapshot, root, hierarchyFindings(snapshot, root)));
    for (const module of hierarchyOf(root)) {
      const { definition } = module;
      if (!hinted.has(definition) && (top !== undefined || own.has(definition)))
        hinted.set(definition, module);
    }
    await pause?.();
  }
  for (const module of hinted.values()) {
    groups.push(factorableFindings(module));
    await pause?.();
  }
  return tidy(snapshot, groups.flat());
}

/** Some text of the module, or of one below it, does not parse. */
export function isBroken(snapshot: Snapshot, top: ElaboratedModule): boolean {
  return hierarchyOf(top).some((module) => ownFindings(snapshot, module).some(isSyntax));
}

/** The same of a definition as top. A fault in its own text is known without elaborating it. */
export function isBrokenAsTop(snapshot: Snapshot, definition: Definition): boolean {
  const isOwn = (found: Finding): boolean =>
    isSyntax(found) && touches(definition.span, found.span.file, found.span.start);
  return (
    snapshot.fileOf(definition)?.findings.some(isOwn) ||
    isBroken(snapshot, snapshot.elaborate(definition))
  );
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

/** Netlists in which the checks found nothing. Findings name lines, so they are made anew. */
const clean = new WeakSet<Module>();

function netlistFindings(module: ElaboratedModule): Finding[] {
  const findings = clean.has(module.netlist) ? [] : checkModule(module);
  if (findings.length === 0) clean.add(module.netlist);
  return findings;
}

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
    findings = [...own, ...netlistFindings(module)].filter(({ code }) => !muted.includes(code));
    checked.set(module, findings);
  }
  return findings;
}

/**
 * Drops what is silenced, keeps one finding of a kind at a place, however many instances and sets
 * of parameters share it, and sorts by place. A missing module is told once.
 */
export function tidy({ project }: Snapshot, findings: readonly Finding[]): Finding[] {
  const distinct = new Map<string, Finding>();
  for (const found of findings) {
    const { code, span, message, box } = found;
    const key =
      box?.kind === 'module' ? message : `${code} ${span.start} ${span.end} ${span.file.path}`;
    if (!distinct.has(key) && !isSilenced(found, project.silenced)) distinct.set(key, found);
  }
  return [...distinct.values()].sort(({ span: first }, { span: second }) => {
    if (first.file.path === second.file.path) return first.start - second.start;
    return first.file.path < second.file.path ? -1 : 1;
  });
}

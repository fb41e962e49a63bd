import type { Definition, ElaboratedModule } from '../../language/design';
import type { Finding, FindingCode } from '../../language/findings/catalogue';
import { meet } from '../../language/source';
import { rootsOf } from '../findings';
import { hierarchyOf, type Snapshot } from '../snapshot';
import type { Executor } from '../threads/executor';
import { isTestbench } from '../top';
import { factFindings, type ProofSetting } from './module-facts';
import { Proofs } from './proof-cache';
import { mayRaiseAlarm, traceFindings } from './traces';

const factCodes: readonly FindingCode[] = ['constant', 'duplicate', 'redundant', 'unreachable'];
const traceCodes: readonly FindingCode[] = ['false-claim', 'contention'];

const wants = ({ project }: Snapshot, codes: readonly FindingCode[]): boolean =>
  codes.some((code) => !project.silenced?.has(code));

const isDesign = (definition: Definition): boolean =>
  definition.role === 'module' && !isTestbench(definition);

/** The proved findings of a snapshot's files, or with `top` of that module's hierarchy. */
export async function provedFindings(
  snapshot: Snapshot,
  top: Definition | undefined,
  executor: Executor,
): Promise<Finding[]> {
  const setting = { snapshot, executor, proofs: new Proofs() };
  const roots = (top === undefined ? [...rootsOf(snapshot)] : [snapshot.elaborate(top)]).filter(
    ({ definition }) => isDesign(definition),
  );
  const own = new Set(snapshot.definitions);
  const modules = new Map<Definition, ElaboratedModule>();
  for (const module of roots.flatMap(hierarchyOf)) {
    const { definition } = module;
    if (!modules.has(definition) && (top !== undefined || own.has(definition)))
      modules.set(definition, module);
  }
  const findings: Finding[] = [];
  for (const module of wants(snapshot, factCodes) ? modules.values() : [])
    findings.push(...(await factFindings(module, setting)));
  for (const root of wants(snapshot, traceCodes) ? roots : [])
    findings.push(...(await traceFindings(root, setting)));
  return findings;
}

/** Those in one module's text. Its claims are judged inside the design that uses it, if there is one. */
export async function provedFindingsIn(
  definition: Definition,
  setting: ProofSetting,
): Promise<Finding[]> {
  const { snapshot } = setting;
  if (!isDesign(definition)) return [];
  const module = snapshot.elaborate(definition);
  const facts = wants(snapshot, factCodes) ? await factFindings(module, setting) : [];
  if (!wants(snapshot, traceCodes) || !mayRaiseAlarm(module)) return facts;
  const traces = await traceFindings(snapshot.elaborate(topAbove(snapshot, definition)), setting);
  return [...facts, ...traces.filter(({ span }) => meet(span, definition.span))];
}

function topAbove(snapshot: Snapshot, definition: Definition): Definition {
  const chain = new Set([definition]);
  for (const each of chain) {
    const user = snapshot.usersOf(each).find(isDesign);
    if (user !== undefined) chain.add(user);
  }
  return [...chain].at(-1)!;
}

import type { Definition, ElaboratedModule } from '../../language/design';

/** A module under the parameters that one place in a design gives it. */
export interface Instance {
  /** The name of a module above it, then those of the instances from there down, joined by dots. */
  readonly path: string;
  readonly module: ElaboratedModule;
}

/** What the search for instances needs to know of a design. */
export interface Hierarchy {
  /** The configuration's top module, if it has one. */
  configuredTop(): Definition | undefined;
  usersOf(definition: Definition): readonly Definition[];
  elaborate(top: Definition): ElaboratedModule;
}

const mostAncestors = 32;
const mostInstancesInOne = 100;

/**
 * The instances of a module: those under the configured top, then under each module above it,
 * nearest first. One that an earlier module has shown with the same parameters is left out.
 */
export function* instancesOf(wanted: Definition, hierarchy: Hierarchy): Generator<Instance> {
  const shown = new Set<ElaboratedModule>();
  for (const top of topsAbove(wanted, hierarchy)) {
    const found = instancesUnder(hierarchy.elaborate(top), wanted, shown);
    for (const { module } of found) shown.add(module);
    yield* found;
  }
}

function* topsAbove(wanted: Definition, hierarchy: Hierarchy): Generator<Definition> {
  const configured = hierarchy.configuredTop();
  if (configured !== undefined && configured !== wanted) yield configured;
  const reached = new Set([wanted]);
  for (const definition of reached) {
    if (definition !== wanted && definition !== configured) yield definition;
    if (reached.size > mostAncestors) continue;
    for (const user of hierarchy.usersOf(definition)) {
      if (reached.size <= mostAncestors) reached.add(user);
    }
  }
}

function instancesUnder(
  top: ElaboratedModule,
  wanted: Definition,
  shown: ReadonlySet<ElaboratedModule>,
): Instance[] {
  const found: Instance[] = [];
  const barren = new Set<ElaboratedModule>();
  const visit = (parent: ElaboratedModule, above: string): void => {
    const before = found.length;
    for (const [index, module] of parent.children) {
      const node = parent.netlist.nodes[index];
      if (node.kind !== 'instance' || found.length >= mostInstancesInOne) continue;
      const path = `${above}.${node.name}`;
      if (module.definition === wanted && !shown.has(module)) found.push({ path, module });
      if (!barren.has(module)) visit(module, path);
    }
    if (found.length === before) barren.add(parent);
  };
  visit(top, top.definition.name);
  return found;
}

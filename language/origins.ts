import { NONE } from '../engine/netlist/circuit';
import type { FlatModule } from '../engine/netlist/flatten';
import type { ElaboratedModule } from './design';

/** A statement of a module at one place in the flattened hierarchy. */
export interface OriginStep {
  readonly module: ElaboratedModule;
  readonly instance: number;
  readonly statement: number;
}

/**
 * The way to a node of the flattened module: from the top's own statement, through instances, down
 * to the statement that made it. A library cell has no text, so the way ends at its instance.
 */
export function traceNode(top: ElaboratedModule, flat: FlatModule, node: number): OriginStep[] {
  return trace(top, flat, { instance: flat.instanceOfNode[node], node: flat.localNode[node] });
}

/** The first step of that way: the top's own statement that a node comes from. */
export function topStatementOf(top: ElaboratedModule, flat: FlatModule, node: number): number {
  let local = flat.localNode[node];
  let place = flat.instances[flat.instanceOfNode[node]];
  for (; place.parent !== NONE; place = flat.instances[place.parent]) local = place.node;
  return top.origins[local];
}

/** As `traceNode`, down to the statement that makes an instance other than the top. */
export function traceInstance(
  top: ElaboratedModule,
  flat: FlatModule,
  instance: number,
): OriginStep[] {
  const { parent, node } = flat.instances[instance];
  return trace(top, flat, { instance: parent, node });
}

function trace(
  top: ElaboratedModule,
  flat: FlatModule,
  end: { instance: number; node: number },
): OriginStep[] {
  const path = [end];
  for (
    let place = flat.instances[path[0].instance];
    place.parent !== NONE;
    place = flat.instances[place.parent]
  ) {
    path.push({ instance: place.parent, node: place.node });
  }
  const steps: OriginStep[] = [];
  let module: ElaboratedModule | undefined = top;
  for (const { instance, node: local } of path.reverse()) {
    if (module === undefined) break;
    steps.push({ module, instance, statement: module.origins[local] });
    module = module.children.get(local);
  }
  return steps;
}

import type { BoxNode, InstanceNode, Module } from './netlist';

/** A module's own logic: the instances at the given nodes are black boxes, at the same nodes. */
export function shellOf(
  module: Module,
  children: { has(node: number): boolean; size: number },
): Module {
  if (children.size === 0) return module;
  const nodes = module.nodes.map((node, index) =>
    node.kind === 'instance' && children.has(index) ? boxOf(node) : node,
  );
  return { ...module, nodes };
}

function boxOf({ name, module, inputs, outputs }: InstanceNode): BoxNode {
  return { kind: 'box', name, type: module.name, inputs, outputs, pins: [], parameters: [] };
}

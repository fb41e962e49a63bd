import type { AstNode } from 'langium';

/** All nodes of one type have the same properties. */
const propertiesByType = new Map<string, string[]>();

export function childrenOf(node: AstNode): AstNode[] {
  let properties = propertiesByType.get(node.$type);
  if (properties === undefined) {
    properties = Object.keys(node).filter((key) => !key.startsWith('$'));
    propertiesByType.set(node.$type, properties);
  }
  const children: AstNode[] = [];
  for (const property of properties) {
    const value: unknown = node[property as keyof AstNode];
    if (typeof value !== 'object') continue;
    if (!Array.isArray(value)) children.push(value as AstNode);
    else for (const child of value) if (typeof child === 'object') children.push(child as AstNode);
  }
  return children;
}

/** Visits a node and, while `visit` does not return false, all below it. */
export function walk(root: AstNode, visit: (node: AstNode) => boolean | void): void {
  const pending = [root];
  for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
    if (visit(node) === false) continue;
    const children = childrenOf(node);
    while (children.length > 0) pending.push(children.pop()!);
  }
}

export function someNode(root: AstNode, test: (node: AstNode) => boolean): boolean {
  let found = false;
  walk(root, (node) => !(found ||= test(node)));
  return found;
}

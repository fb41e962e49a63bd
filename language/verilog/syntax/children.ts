import type { AstNode } from 'langium';

export function childrenOf(node: AstNode): AstNode[] {
  const children: AstNode[] = [];
  for (const key in node) {
    const value: unknown = node[key as keyof AstNode];
    if (typeof value !== 'object' || key.startsWith('$')) continue;
    for (const child of Array.isArray(value) ? value : [value]) {
      if (typeof child === 'object') children.push(child as AstNode);
    }
  }
  return children;
}

/** Visits a node and, while `visit` does not return false, all below it. */
export function walk(root: AstNode, visit: (node: AstNode) => boolean | void): void {
  const pending = [root];
  for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
    if (visit(node) === false) continue;
    for (const child of childrenOf(node).reverse()) pending.push(child);
  }
}

export function someNode(root: AstNode, test: (node: AstNode) => boolean): boolean {
  let found = false;
  walk(root, (node) => !(found ||= test(node)));
  return found;
}

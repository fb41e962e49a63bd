import type { Module } from '../../engine/netlist/netlist';
import type { ElaboratedModule } from '../../language/design';
import type { Literals } from '../../protocol/report';
import { ownLiteralsOf } from '../local/literals';

export function sumLiterals(parts: readonly Literals[]): Literals {
  return {
    written: parts.reduce((sum, part) => sum + part.written, 0),
    factored: parts.reduce((sum, part) => sum + part.factored, 0),
  };
}

const counted = new WeakMap<Module, readonly Literals[]>();

/** The literals of each statement. An instance has those of all that is inside it. */
export function literalsByStatement(module: ElaboratedModule): readonly Literals[] {
  const known = counted.get(module.netlist);
  if (known !== undefined) return known;
  const literals = [...ownLiteralsOf(module).byStatement];
  const inside = new Map<ElaboratedModule, Literals>();
  for (const [node, child] of module.children) {
    const total = inside.get(child) ?? sumLiterals(literalsByStatement(child));
    inside.set(child, total);
    const statement = module.origins[node];
    literals[statement] = sumLiterals([literals[statement], total]);
  }
  counted.set(module.netlist, literals);
  return literals;
}

import { lowerForTarget } from '../../engine/fpga/lower-for-target';
import type { Target } from '../../engine/fpga/target';
import { lower } from '../../engine/netlist/lower';
import type { Lowering } from '../../engine/netlist/lowering';
import type { MemoryStyle } from '../../engine/netlist/memories';
import type { Module } from '../../engine/netlist/netlist';
import { shellOf } from '../../engine/netlist/shell';
import type { ElaboratedModule } from '../../language/design';

const shells = new WeakMap<Module, Module>();
const lowerings = new WeakMap<Module, Partial<Record<MemoryStyle, Lowering>>>();

/** Computed once for a netlist, however many snapshots share it. */
function loweringOf(netlist: Module, memories: MemoryStyle = 'registers'): Lowering {
  const byStyle = lowerings.get(netlist) ?? {};
  lowerings.set(netlist, byStyle);
  return (byStyle[memories] ??= lower(netlist, { memories }));
}

/** A module's own logic, with boxes for its children. */
export function lowerShell(module: ElaboratedModule, memories?: MemoryStyle): Lowering {
  return loweringOf(shellFor(module), memories);
}

/** The same object for as long as edits leave the module's own logic as it is. */
export function shellFor(module: ElaboratedModule): Module {
  return shells.get(module.netlist) ?? adoptShell(module, undefined);
}

/** A module with all below it. */
export function lowerFlat(module: ElaboratedModule, memories?: MemoryStyle): Lowering {
  if (module.children.size === 0) return lowerShell(module, memories);
  return loweringOf(module.netlist, memories);
}

const onTargets = new WeakMap<Module, { target: Target; lowering: Lowering }>();

/** A bare memory. On an FPGA it is a block RAM only with the registers that its parent has. */
export function isLoweredWithParent({ netlist: { nodes }, children }: ElaboratedModule): boolean {
  return (
    children.size === 0 &&
    nodes.some(({ kind }) => kind === 'memory') &&
    !nodes.some(({ kind }) => kind === 'flipFlop')
  );
}

const withBareMemories = new WeakMap<Module, Module>();

/** A module's own logic on an FPGA, with that of the children that are bare memories. */
export function lowerShellOnTarget(module: ElaboratedModule, target: Target): Lowering {
  const { netlist, children } = module;
  const boxed = new Map([...children].filter(([, child]) => !isLoweredWithParent(child)));
  if (boxed.size === children.size) return targetLoweringOf(shellFor(module), target);
  if (!withBareMemories.has(netlist)) withBareMemories.set(netlist, shellOf(netlist, boxed));
  return targetLoweringOf(withBareMemories.get(netlist)!, target);
}

/** A module with all below it, on an FPGA. */
export function lowerOnTarget(module: ElaboratedModule, target: Target): Lowering {
  if (module.children.size === 0) return lowerShellOnTarget(module, target);
  return targetLoweringOf(module.netlist, target);
}

function targetLoweringOf(netlist: Module, target: Target): Lowering {
  const last = onTargets.get(netlist);
  if (last?.target === target) return last.lowering;
  const lowering = lowerForTarget(netlist, target);
  onTargets.set(netlist, { target, lowering });
  return lowering;
}

const withAllRegisters = new WeakMap<Lowering, Lowering>();

/** The same, where no register has gone for being unused, constant or a duplicate. */
export function lowerWithAllRegisters(module: ElaboratedModule, memories?: MemoryStyle): Lowering {
  const usual = lowerFlat(module, memories);
  if (!withAllRegisters.has(usual)) {
    const bits = usual.flat.module.nodes.reduce(
      (sum, { kind, outputs }) =>
        sum + (['flipFlop', 'latch'].includes(kind) ? outputs[0].length : 0),
      0,
    );
    const isWhole = bits === usual.circuit.boundary.registers.length;
    const options = { memories, keepsRegisters: true };
    withAllRegisters.set(usual, isWhole ? usual : lower(module.netlist, options));
  }
  return withAllRegisters.get(usual)!;
}

/**
 * Gives a module its shell: the earlier one if they are equal, so that an edit to a comment or
 * inside a child leaves the lowering, and all that is cached by it, in place.
 */
export function adoptShell(
  { netlist, children }: ElaboratedModule,
  earlier: Module | undefined,
): Module {
  const own = shellOf(netlist, children);
  const shell = earlier !== undefined && isEqual(own, earlier) ? earlier : own;
  shells.set(netlist, shell);
  return shell;
}

/** For the plain data of a netlist. Node's own deep comparison takes ten times as long. */
function isEqual(first: unknown, second: unknown): boolean {
  if (first === second) return true;
  if (typeof first !== 'object' || typeof second !== 'object' || !first || !second) return false;
  if (first.constructor !== second.constructor) return false;
  if (first instanceof Map || first instanceof Set)
    return isEqual([...first], [...(second as Iterable<unknown>)]);
  if (Array.isArray(first) || ArrayBuffer.isView(first)) {
    const [ones, others] = [first, second] as unknown[][];
    return ones.length === others.length && ones.every((one, at) => isEqual(one, others[at]));
  }
  const [one, other] = [first, second] as Record<string, unknown>[];
  const keys = Object.keys(one);
  return (
    keys.length === Object.keys(other).length &&
    keys.every((key) => key in other && isEqual(one[key], other[key]))
  );
}

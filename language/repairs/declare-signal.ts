import type { AstNode } from 'langium';
import type { ElaboratedModule } from '../design';
import type { Finding } from '../findings/catalogue';
import { contains } from '../source';
import { spanOf } from '../syntax/tokens';
import { insertBefore, sourceOf } from '../verilog/editing/layout';
import { type Node, nodesAround, nodesIn, rootsOf } from '../verilog/editing/nodes';
import { numberOf, type Size, Sizes, widest } from '../verilog/editing/sizes';
import { unitOf } from '../verilog/editing/surroundings';
import type * as ast from '../verilog/generated/ast';
import { VerilogUnit } from '../verilog/unit';
import type { Repair, RepairContext } from './repair';

/** `assign sum = a + b;`  →  `wire [7:0] sum; assign sum = a + b;` */
export const declareSignal: Repair = {
  id: 'declare',
  title: 'Declare this signal',
  purpose: 'repair',
  resolves: 'undeclared',
  codes: ['undeclared', 'width', 'port'],
  propose(found, context) {
    const unit = unitOf(context.module);
    const missing = unit && missingName(found, unit, context.module);
    if (unit === undefined || missing === undefined) return [];
    const nodes = unit.syntax.items.flatMap(nodesIn);
    const uses = new Uses(missing.name, nodes, new Sizes(unit), context);
    const first = firstUser(unit, nodes.filter(uses.isName));
    if (first === undefined) return [];
    const declaration = `${uses.typeText(unit.file.isSystemVerilog)} ${sourceOf(missing)}`;
    return [
      { title: `Declare '${declaration}'`, edits: [insertBefore(first, [`${declaration};`])] },
    ];
  },
};

/** The name that is not declared, or the implicit one-bit wire that loses bits. */
function missingName(
  { code, span }: Finding,
  unit: VerilogUnit,
  { signals }: ElaboratedModule,
): ast.Reference | undefined {
  const nodes = nodesAround(unit, span);
  const name =
    code === 'width' ? nodes.find((node) => node.$type === 'Assignment')?.target : nodes[0];
  if (name?.$type !== 'Reference' || name.scopedName !== undefined) return undefined;
  if (code === 'undeclared') return name;
  const signal = signals.find((each) => each.name.split('.').at(-1) === name.name);
  return signal && nodesAround(unit, signal.span)[0]?.$type === 'Reference' ? name : undefined;
}

/** The first item that uses a name, in the innermost generate block that has all its uses. */
function firstUser(unit: VerilogUnit, uses: readonly AstNode[]): Node | undefined {
  const nodes = nodesAround(unit, spanOf(uses[0]));
  const block = nodes.findIndex(
    (node) =>
      node.$type === 'GenerateBlock' && uses.every((use) => contains(spanOf(node), spanOf(use))),
  );
  return block < 0 ? nodes.at(-1) : nodes[block - 1];
}

/** What the uses of a name say of its declaration. */
class Uses {
  constructor(
    private readonly name: string,
    private readonly nodes: readonly Node[],
    private readonly sizes: Sizes,
    private readonly context: RepairContext,
  ) {}

  isName = (node: AstNode | undefined): boolean =>
    node?.$type === 'Reference' && (node as ast.Reference).name === this.name;

  typeText(isSystemVerilog: boolean): string {
    const { nodes, isName } = this;
    if (nodes.some((node) => node.$type === 'LoopStart' && isName(node.update.target)))
      return 'integer';
    const isVariable = nodes.some(
      (node) => node.$type === 'Update' && rootsOf(node.target).some(isName),
    );
    const keyword = !isVariable ? 'wire' : isSystemVerilog ? 'logic' : 'reg';
    const size = this.size();
    if (size === 1) return keyword;
    return `${keyword} ${typeof size === 'number' ? `[${size - 1}:0]` : size}`;
  }

  /** That of what drives it, or else of what reads it, and enough for every constant select. */
  private size(): Size {
    const gather = (sizesAt: (node: Node) => (Size | undefined)[]): Size[] =>
      this.nodes.flatMap(sizesAt).filter((size) => size !== undefined);
    const whole =
      widest(gather((node) => this.driven(node))) ?? widest(gather((node) => this.read(node))) ?? 1;
    return widest([whole, ...gather((node) => this.selected(node))]) ?? whole;
  }

  private driven(node: Node): (Size | undefined)[] {
    if (node.$type === 'Instantiation') return this.connected(node);
    const isAssignment = node.$type === 'Assignment' || node.$type === 'Update';
    return isAssignment && node.value && this.isName(node.target)
      ? [this.sizes.of(node.value)]
      : [];
  }

  /** A range that names the other module's parameters means nothing here. */
  private connected({ moduleName, instances }: ast.Instantiation): (Size | undefined)[] {
    const ports = instances.flatMap(({ connections }) =>
      connections.flatMap(({ name, value }, at) => (this.isName(value) ? (name?.text ?? at) : [])),
    );
    const child = ports.length > 0 && this.context.findDefinition(moduleName);
    if (!(child instanceof VerilogUnit)) return [];
    const { header } = child.syntax;
    const names = header.ports.map(({ declarator }) => declarator?.name.text ?? '');
    const sizes = new Sizes(child);
    return ports
      .map((port) => sizes.ofName(typeof port === 'number' ? names[port] : port))
      .filter((size) => typeof size === 'number');
  }

  private read(node: Node): (Size | undefined)[] {
    const beside = (first: ast.Expression, second: ast.Expression): (Size | undefined)[] =>
      this.isName(first)
        ? [this.sizes.of(second)]
        : this.isName(second)
          ? [this.sizes.of(first)]
          : [];
    if (node.$type === 'Assignment' || node.$type === 'Update')
      return this.isName(node.value) ? [this.sizes.of(node.target)] : [];
    if (node.$type === 'Declarator')
      return this.isName(node.value) ? [this.sizes.ofName(node.name.text)] : [];
    if (node.$type === 'Conditional') return beside(node.whenTrue, node.whenFalse);
    if (node.$type === 'Case' && this.isName(node.header.value))
      return node.arms.flatMap(({ labels }) => labels.map((label) => this.sizes.of(label)));
    const isBetweenEquals =
      node.$type === 'Binary' && /^(?:[-+&|^<>]|[=!<>]=)$/.test(node.operator);
    return isBetweenEquals ? beside(node.left, node.right) : [];
  }

  private selected(node: Node): (Size | undefined)[] {
    if (node.$type !== 'Select' || !this.isName(node.base)) return [];
    const [left, right] = [numberOf(node.left), node.right ? numberOf(node.right) : 0];
    if (left === undefined || right === undefined) return [];
    return [
      node.kind === '+:' ? left + right : (node.kind === ':' ? Math.max(left, right) : left) + 1,
    ];
  }
}

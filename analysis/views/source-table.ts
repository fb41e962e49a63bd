import { NONE } from '../../engine/netlist/circuit';
import type { FlatModule } from '../../engine/netlist/flatten';
import type { ElaboratedModule } from '../../language/design';
import { type OriginStep, traceInstance, traceNode } from '../../language/origins';
import type { Span } from '../../language/source';
import type { Place } from '../../protocol/report';
import type { SourceStatement } from '../../protocol/views/sources';
import { placesIn, type Project } from '../project';
import { nameOfStatement } from '../wording';

/** Lists the statements that a view's parts lead back to, each once. */
export class SourceTable {
  readonly statements: SourceStatement[] = [];
  private readonly byNode = new Map<number, number>();
  private readonly byStep = new Map<string, number>();
  private readonly placeOf: (span: Span) => Place;

  constructor(
    private readonly top: ElaboratedModule,
    private readonly flat: FlatModule,
    project: Project,
  ) {
    this.placeOf = placesIn(project);
  }

  /** The index of the statement that made a node of the flattened module; `NONE` for `NONE`. */
  ofNode(node: number): number {
    if (node === NONE) return NONE;
    const index = this.byNode.get(node) ?? this.addAll(traceNode(this.top, this.flat, node));
    this.byNode.set(node, index);
    return index;
  }

  /** The index of the statement that makes an instance; for the top, that of the module's name. */
  ofInstance(instance: number): number {
    if (instance > 0) return this.addAll(traceInstance(this.top, this.flat, instance));
    const { name, nameSpan } = this.top.definition;
    return (
      this.statements.push({ ...this.placeOf(nameSpan), name, instance: '', parent: NONE }) - 1
    );
  }

  /** The index of one of the top module's own statements, which may have made no node. */
  ofOwnStatement(statement: number): number {
    return this.add({ module: this.top, instance: 0, statement }, NONE);
  }

  /** One for each port of the top module, in their order. They are not added to the list. */
  portDeclarations(): SourceStatement[] {
    const { signals, netlist, definition } = this.top;
    const spans = new Map(signals.map(({ name, span }) => [name, span]));
    return netlist.ports.map(({ name }) => ({
      ...this.placeOf(spans.get(name) ?? definition.nameSpan),
      name,
      instance: '',
      parent: NONE,
    }));
  }

  private addAll(steps: readonly OriginStep[]): number {
    return steps.reduce((parent, step) => this.add(step, parent), NONE);
  }

  private add({ module, instance, statement }: OriginStep, parent: number): number {
    const key = `${instance} ${statement}`;
    const known = this.byStep.get(key);
    if (known !== undefined) return known;
    this.byStep.set(key, this.statements.length);
    this.statements.push({
      ...this.placeOf(module.statements[statement].span),
      name: nameOfStatement(module.statements[statement]),
      instance: this.flat.instances[instance].prefix.slice(0, -1),
      parent,
    });
    return this.statements.length - 1;
  }
}

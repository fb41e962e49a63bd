import type { Module } from '../engine/netlist/netlist';
import type { Definition, ElaboratedModule, ElaborationContext, Overrides } from './design';
import { FindingError } from './findings/catalogue';
import { implicitCell } from './implicit-cells';
import { limits, pastLimit } from './limits';
import type { SourceFile, Span } from './source';

/** How the names in a text are found in the project around it. */
export type Surroundings = Omit<ElaborationContext, 'instantiate'>;

/** Elaborates the modules of one version of a project, each once for each set of parameters. */
export class Elaborator implements ElaborationContext {
  private readonly results = new Map<Definition, Map<string, ElaboratedModule | 'under way'>>();
  private readonly cells = new Map<string, Module | undefined>();
  private readonly flatSizes = new Map<ElaboratedModule, number>();
  /** For each module under way, outermost first, the flattened size of its children so far. */
  private readonly childSizes: number[] = [];

  constructor(private readonly surroundings: Surroundings) {}

  findDefinition(name: string, from: SourceFile): Definition | undefined {
    return this.surroundings.findDefinition(name, from);
  }

  findCell(name: string): Module | undefined {
    if (!this.cells.has(name)) {
      this.cells.set(name, this.surroundings.findCell(name) ?? implicitCell(name));
    }
    return this.cells.get(name);
  }

  findFile(name: string, from: SourceFile): SourceFile | undefined {
    return this.surroundings.findFile(name, from);
  }

  elaborate(definition: Definition, overrides?: Overrides): ElaboratedModule {
    const results = this.resultsOf(definition);
    const key = overrides?.key ?? '';
    const known = results.get(key);
    if (typeof known === 'object') return known;
    results.set(key, 'under way');
    this.childSizes.push(0);
    try {
      const module = definition.elaborate(this, overrides);
      this.flatSizes.set(module, module.netlist.nodes.length + (this.childSizes.at(-1) ?? 0));
      results.set(key, module);
      return module;
    } finally {
      this.childSizes.pop();
      if (results.get(key) === 'under way') results.delete(key);
    }
  }

  instantiate(definition: Definition, use: Span, overrides?: Overrides): ElaboratedModule {
    const name = `'${definition.name}'`;
    if (this.resultsOf(definition).get(overrides?.key ?? '') === 'under way') {
      throw new FindingError('invalid', use, `${name} contains itself`);
    }
    if (this.childSizes.length > limits.hierarchyDepth) {
      throw new FindingError('limit', use, pastLimit('hierarchyDepth', `${name} nests too deeply`));
    }
    const child = this.elaborate(definition, overrides);
    const parent = this.childSizes.length - 1;
    const size = this.childSizes[parent] + (this.flatSizes.get(child) ?? 0);
    // A size past the limit stays on record, so that no module above builds on the remainder.
    this.childSizes[parent] = size;
    if (size > limits.flatNodes) {
      throw new FindingError(
        'limit',
        use,
        pastLimit('flatNodes', `${name} makes the design too large`),
      );
    }
    return child;
  }

  private resultsOf(definition: Definition): Map<string, ElaboratedModule | 'under way'> {
    let results = this.results.get(definition);
    if (results === undefined) this.results.set(definition, (results = new Map()));
    return results;
  }
}

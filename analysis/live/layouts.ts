import type { Settings } from '../../protocol/settings';
import type { Subject } from '../explain/subject';
import type { Figures } from '../figures/figures';
import type { ModuleFigures } from '../figures/module-figures';
import type { Snapshot } from '../snapshot';
import { FabricHistory, type PlacementOnFabric } from './fabric-placement';
import { LayoutHistory } from './layout-history';
import type { ModulePlacement } from './module-placement';
import type { Stages } from './stages';

/** A module's cells in rows, or its blocks on the fabric that its project has. */
export type Placed = ModulePlacement | PlacementOnFabric;

/** How a module's last layout stage ended: with a placement, or with the reason why there is none. */
export interface LayoutOutcome {
  /** Retired if the outcome is stale. */
  readonly snapshot: Snapshot;
  readonly result: Placed | string;
}

interface Kept {
  readonly history: LayoutHistory;
  readonly onFabric: FabricHistory;
  isRequested: boolean;
  outcome?: LayoutOutcome;
}

/** The placements of one file's modules, by name. They outlast the edits. */
export class Layouts {
  private readonly modules = new Map<string, Kept>();
  private readonly newest = new WeakMap<ModuleFigures, Promise<Placed>>();

  constructor(
    private readonly stages: Stages,
    private readonly settings: () => Settings['layout'] | undefined,
  ) {}

  get isEnabled(): boolean {
    return this.settings()?.enabled ?? false;
  }

  /** Whether a module is placed in the background. Without a fabric, LUTs have no wires to estimate. */
  wants(figures: Figures): boolean {
    if (this.modules.get(figures.module.definition.name)?.isRequested) return true;
    return hasWires(figures) && figures.cells.count <= (this.settings()?.mostCells ?? 0);
  }

  /** Whether only its size keeps a module from being placed. */
  awaitsRequest(figures: Figures): boolean {
    return hasWires(figures) && !this.wants(figures);
  }

  request(name: string): void {
    this.kept(name).isRequested = true;
  }

  /** The newest to show, which may be stale. */
  shown(name: string): LayoutOutcome | undefined {
    return this.isEnabled ? this.modules.get(name)?.outcome : undefined;
  }

  show(name: string, outcome: LayoutOutcome): void {
    this.kept(name).outcome = outcome;
  }

  keepOnly(isWanted: (name: string) => boolean): void {
    for (const name of this.modules.keys()) if (!isWanted(name)) this.modules.delete(name);
  }

  /** The length of a signal's wires by the newest placement, if it has any. */
  describeWire({ module, signal }: Subject): string | undefined {
    const { snapshot, result } = this.shown(module.definition.name) ?? {};
    const text = signal && typeof result === 'object' ? result.describeWire(signal) : undefined;
    return text !== undefined && snapshot?.signal.aborted ? `${text} (stale)` : text;
  }

  /** The best so far of these figures, which are placed once. It rejects if an edit retires the snapshot. */
  place({ signal }: Snapshot, figures: ModuleFigures): Promise<Placed> {
    const { name } = figures.module.definition;
    // What is left of a broken text is no guide.
    const kept = figures.broken ? nothingKept() : this.kept(name);
    const history = figures.project.fabric ? kept.onFabric : kept.history;
    const placed =
      this.newest.get(figures) ??
      this.stages.layout<Placed>(name, (executor, progress) =>
        history.place(figures, { executor, progress, signal }),
      );
    this.newest.set(figures, placed);
    return placed;
  }

  async anneal(
    { signal }: Snapshot,
    placed: ModulePlacement,
    giveWay: () => Promise<void>,
  ): Promise<ModulePlacement> {
    const { figures } = placed.beforeSteps;
    const { history } = this.kept(figures.module.definition.name);
    const annealed = await history.anneal(
      placed,
      { executor: this.stages.idleExecutor, signal },
      giveWay,
    );
    this.newest.set(figures, Promise.resolve(annealed));
    return annealed;
  }

  private kept(name: string): Kept {
    const kept = this.modules.get(name) ?? nothingKept();
    this.modules.set(name, kept);
    return kept;
  }
}

const nothingKept = (): Kept => ({
  history: new LayoutHistory(),
  onFabric: new FabricHistory(),
  isRequested: false,
});

const hasWires = ({ project }: Figures): boolean =>
  project.library.lutInputs === undefined || project.fabric !== undefined;

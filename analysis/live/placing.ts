import type { Definition } from '../../language/design';
import type { Finding } from '../../language/findings/catalogue';
import { describeError } from '../errors';
import { isSettled, type ModuleFigures } from '../figures/module-figures';
import type { Snapshot } from '../snapshot';
import { isCancelled } from '../threads/executor';
import { faultFindings } from './fabric-placement';
import type { Placed } from './layouts';
import type { PassContext } from './pass';
import { ModulePlacement } from './module-placement';

/** What the layout stage needs of its pass. */
export interface PlacingPass {
  readonly snapshot: Snapshot;
  readonly modules: readonly Definition[];
  readonly revision: number;
  /** Waits for more urgent work, and throws `Cancelled` once the pass has ended. */
  giveWay(): Promise<void>;
  guard(work: Promise<void>): Promise<void>;
  emitFindings(): void;
}

/** The layout stage of one pass. No other stage ever waits for it. */
export class Placing {
  /** Each placement of a module replaces the findings of its last. */
  readonly findings = new Map<Definition, readonly Finding[]>();
  private readonly published = new Map<Definition, Promise<void>>();
  /** One module is placed at a time, and one is annealed. */
  private placed = Promise.resolve();
  private annealed = Promise.resolve();

  constructor(
    private readonly context: PassContext,
    private readonly pass: PlacingPass,
  ) {}

  /** Places the settled modules that have the reader's attention, if they are to be placed. */
  start(): void {
    if (this.context.layouts.isEnabled) {
      this.placed = this.placed.then(() => this.pass.guard(this.placeChosen()));
    }
  }

  /** Places a settled module at once, and shows its figures. It never rejects. */
  publish(definition: Definition): Promise<void> {
    const figures = this.settledFiguresOf(definition);
    if (figures === undefined || !this.context.layouts.isEnabled) return Promise.resolve();
    const done = this.published.get(definition) ?? this.pass.guard(this.place(definition, figures));
    this.published.set(definition, done);
    return done;
  }

  private async placeChosen(): Promise<void> {
    const { attention, layouts, pace } = this.context;
    await pace.lull(pace.pauses.refined, this.pass.snapshot.signal);
    await this.pass.giveWay();
    for (const definition of this.context.isInView() ? attention.choose(this.pass.modules) : []) {
      const figures = this.settledFiguresOf(definition);
      if (figures !== undefined && layouts.wants(figures)) await this.publish(definition);
    }
  }

  private settledFiguresOf({ name }: Definition): ModuleFigures | undefined {
    const { snapshot, result } = this.context.shown.get(name) ?? {};
    if (snapshot !== this.pass.snapshot || typeof result !== 'object') return undefined;
    return isSettled(result) && !result.broken ? result : undefined;
  }

  private async place(definition: Definition, figures: ModuleFigures): Promise<void> {
    const { layouts, events } = this.context;
    const { snapshot } = this.pass;
    let error: string | undefined;
    try {
      const placed = await layouts.place(snapshot, figures);
      await this.show(definition, placed);
      if (placed instanceof ModulePlacement) {
        this.annealed = this.annealed.then(() => this.pass.guard(this.anneal(definition, placed)));
      }
    } catch (fault) {
      if (isCancelled(fault)) throw fault;
      await this.pass.giveWay();
      error = describeError(fault);
      this.replaceFindings(definition, faultFindings(figures, fault));
      layouts.show(definition.name, { snapshot, result: error });
      events.emit('shownChange');
    }
    this.announce(definition, error);
  }

  private announce({ name }: Definition, error?: string): void {
    const { file, events } = this.context;
    const { revision } = this.pass;
    events.emit('stageEnd', { file, module: name, revision, stage: 'layout', error });
  }

  private async anneal(definition: Definition, placed: ModulePlacement): Promise<void> {
    const annealed = await this.context.layouts.anneal(this.pass.snapshot, placed, () =>
      this.pass.giveWay(),
    );
    if (annealed === placed) return;
    await this.show(definition, annealed);
    this.announce(definition);
  }

  private async show(definition: Definition, placed: Placed): Promise<void> {
    const { layouts, events } = this.context;
    const { snapshot } = this.pass;
    await this.pass.giveWay();
    layouts.show(definition.name, { snapshot, result: placed });
    this.replaceFindings(definition, placed.findingsIn(snapshot.files[0].source));
    events.emit('shownChange');
  }

  private replaceFindings(definition: Definition, findings: readonly Finding[]): void {
    const changes = findings.length > 0 || Boolean(this.findings.get(definition)?.length);
    this.findings.set(definition, findings);
    if (changes) this.pass.emitFindings();
  }
}

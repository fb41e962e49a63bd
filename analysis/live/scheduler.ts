import { EventEmitter } from 'node:events';
import type { Definition } from '../../language/design';
import type { Settings, Trigger } from '../../protocol/settings';
import type { Snapshot } from '../snapshot';
import { type Executor, isCancelled, pause } from '../threads/executor';
import { Attention, type LineRange } from './attention';
import { Layouts, type Placed } from './layouts';
import { Pace, type Pauses, typingPauses } from './pace';
import { Pass, type PassContext, type SchedulerEvents } from './pass';
import { ShownFigures, type ShownModule } from './shown-figures';
import { type FiguresByStage, type Stage, Stages } from './stages';
import type { Workspace } from './workspace';

/** Only so many files are refined: those edited or asked about last. */
const mostFilesInView = 4;

interface Watched extends PassContext {
  pass?: Pass;
  /** Its next pass computes figures, even if typing alone does not. */
  isDue: boolean;
}

/** Keeps the findings and figures of open files current, in the background. */
export class Scheduler extends EventEmitter<SchedulerEvents> {
  readonly stages: Stages;
  /** The one edited or asked about last is last. */
  private readonly files = new Map<string, Watched>();
  private readonly pace: Pace;
  /** None while figures are hidden. */
  private trigger?: Trigger = 'onType';
  /** Without these, nothing is placed unasked. */
  private layoutSettings?: Settings['layout'];

  constructor(
    private readonly workspace: Workspace,
    executor: Executor,
    pauses: Pauses = typingPauses,
  ) {
    super();
    this.stages = new Stages(executor);
    this.pace = new Pace(pauses, () => {
      for (const file of [...this.files.keys()].reverse()) this.update(file);
    });
  }

  /** Call it after `Workspace.edit`. A file that was just opened need not wait for more typing. */
  edited(file: string): void {
    const known = this.attend(file);
    if (known === undefined) {
      this.files.set(file, this.watch(file));
      return this.pace.lookIn(0);
    }
    this.dropPass(known);
    this.pace.changed();
  }

  closed(file: string): void {
    this.files.get(file)?.pass?.end();
    this.files.delete(file);
    this.schedule();
  }

  saved(): void {
    if (this.trigger === 'onSave') this.synthesize();
  }

  /** Brings the figures of the open files up to date, whatever the trigger. */
  synthesize(): void {
    for (const watched of this.files.values()) watched.isDue = true;
    this.pace.lookIn(0);
  }

  /** Sends every file's findings again, and with a trigger its stages. */
  restart(trigger: Trigger | undefined, layoutSettings?: Settings['layout']): void {
    this.trigger = trigger;
    this.layoutSettings = layoutSettings;
    for (const watched of this.files.values()) {
      const isOutdated = watched.pass?.isLive === false;
      this.dropPass(watched);
      if (isOutdated) this.emit('outdated', watched.file);
      watched.isDue = trigger === 'onSave';
    }
    this.pace.lookIn(0);
  }

  /** Looks for files that a change has touched, once no more changes follow, or after `delay`. */
  schedule(delay?: number): void {
    if (delay === undefined) this.pace.changed();
    else this.pace.lookIn(delay);
  }

  /** The reader sees these lines of a file, or asks about this module. */
  lookAt(file: string, place?: LineRange | Definition): void {
    const watched = this.attend(file);
    if (watched === undefined) return;
    if (place !== undefined) {
      if ('first' in place) watched.attention.look(place);
      else watched.attention.ask(place);
    }
    watched.pass?.refine();
  }

  dispose(): void {
    this.pace.dispose();
    for (const watched of this.files.values()) this.dropPass(watched);
    this.files.clear();
  }

  /** The last figures of an open file's modules, without waiting. */
  shown(file: string): ShownModule[] {
    if (this.pace.isQuiet) this.update(file);
    return this.files.get(file)?.shown.over(this.workspace.store.read(file)) ?? [];
  }

  /** The placements of an open file's modules. */
  layoutsOf(file: string): Layouts | undefined {
    return this.files.get(file)?.layouts;
  }

  /** Waits as refinement does: for a pause in the typing, and for a file's estimates and findings. */
  async lull(file: string, signal: AbortSignal): Promise<void> {
    await this.pace.quiet(signal);
    await this.files.get(file)?.pass?.estimated;
    await this.pace.lull(this.pace.pauses.refined, signal);
  }

  /** Waits until the first module of an open file has been through the quick stage. */
  estimated(file: string): Promise<void> {
    return this.throughEdits(file, (pass) => pass.firstFigures());
  }

  /** Waits until all modules of an open file have settled. */
  settled(file: string): Promise<void> {
    return this.throughEdits(file, (pass) => pass.finish());
  }

  /** A stage's figures of the present text, broken or not, through any further edits. */
  presentFigures<Wanted extends Stage = 'refined'>(
    file: string,
    choose: (snapshot: Snapshot) => Definition,
    stage: Wanted = 'refined' as Wanted,
  ): Promise<FiguresByStage[Wanted]> {
    return this.ofPresentText(file, (snapshot) => {
      const work = this.demand(file, snapshot, choose(snapshot), stage);
      return stage === 'quick' ? this.pace.hurry(work) : work;
    }) as Promise<FiguresByStage[Wanted]>;
  }

  /** The same for the layout. A module of any size is placed, and then follows the edits. */
  presentLayout(file: string, choose: (snapshot: Snapshot) => Definition): Promise<Placed> {
    return this.ofPresentText(file, async (snapshot) => {
      const definition = choose(snapshot);
      const layouts = this.layoutsOf(file) ?? new Layouts(this.stages, () => undefined);
      layouts.request(definition.name);
      await this.demand(file, snapshot, definition, 'refined');
      const figures = await this.stages.refined(snapshot, definition);
      const pass = this.trigger && this.update(file);
      if (pass?.modules.includes(definition)) await pass.placing.publish(definition);
      return layouts.place(snapshot, figures);
    });
  }

  /**
   * The layout of one snapshot, of any size, begun no sooner than the background would begin it.
   * `undefined` if placement is switched off.
   */
  async layoutInTurn(
    file: string,
    snapshot: Snapshot,
    definition: Definition,
  ): Promise<Placed | undefined> {
    const layouts = this.layoutsOf(file) ?? new Layouts(this.stages, () => this.layoutSettings);
    if (!layouts.isEnabled) return undefined;
    layouts.request(definition.name);
    const pass = this.files.get(file)?.pass;
    const isShown = this.trigger !== undefined && pass?.snapshot === snapshot;
    if (isShown) await pass.refining;
    const figures = await this.stages.refined(snapshot, definition);
    await this.lull(file, snapshot.signal);
    await pause(snapshot.signal);
    if (isShown) await pass.placing.publish(definition);
    return layouts.place(snapshot, figures);
  }

  /** The modules of an open file that have the reader's attention. */
  attended(file: string): Definition[] {
    const modules = this.update(file)?.modules ?? [];
    return this.files.get(file)?.attention.choose(modules) ?? [];
  }

  private async ofPresentText<Result>(
    file: string,
    work: (snapshot: Snapshot) => Promise<Result>,
  ): Promise<Result> {
    for (;;) {
      const snapshot = this.workspace.snapshotOf(file);
      try {
        const result = await work(snapshot);
        if (this.workspace.snapshotOf(file) === snapshot) return result;
      } catch (error) {
        if (!isCancelled(error)) throw error;
      }
      await this.pace.quiet();
    }
  }

  /** What is computed for a request is also shown. */
  private async demand(
    file: string,
    snapshot: Snapshot,
    definition: Definition,
    stage: Stage,
  ): Promise<FiguresByStage[Stage]> {
    this.lookAt(file, definition);
    const pass = this.trigger && this.update(file);
    if (pass?.modules.includes(definition)) await pass.publish(definition, stage);
    return this.stages[stage](snapshot, definition);
  }

  private async throughEdits(file: string, wait: (pass: Pass) => Promise<void>): Promise<void> {
    for (;;) {
      await this.pace.quiet();
      const pass = this.update(file);
      if (pass === undefined) return;
      await wait(pass);
      if (pass.isLive && this.pace.isQuiet) return;
    }
  }

  private watch(file: string): Watched {
    return {
      file,
      shown: new ShownFigures(),
      layouts: new Layouts(this.stages, () => this.layoutSettings),
      attention: new Attention(),
      stages: this.stages,
      pace: this.pace,
      events: this,
      isInView: () => [...this.files.keys()].slice(-mostFilesInView).includes(file),
      isDue: this.trigger === 'onSave',
    };
  }

  private attend(file: string): Watched | undefined {
    const watched = this.files.get(file);
    if (watched !== undefined && this.files.delete(file)) this.files.set(file, watched);
    return watched;
  }

  private dropPass(watched: Watched): void {
    watched.pass?.end();
    watched.pass = undefined;
  }

  /** Starts a pass over a file, unless the last one still holds. */
  private update(file: string): Pass | undefined {
    const watched = this.files.get(file);
    if (watched === undefined) return undefined;
    try {
      const snapshot = this.workspace.snapshotOf(file);
      if (watched.pass !== undefined && watched.pass.snapshot !== snapshot) {
        this.dropPass(watched);
        this.emit('outdated', file);
        this.emit('shownChange');
      }
      const { revision } = this.workspace;
      const pass = (watched.pass ??= new Pass(watched, snapshot, revision));
      pass.revision = revision;
      if (this.trigger === 'onType' || (this.trigger && watched.isDue)) pass.startFigures();
      watched.isDue = false;
    } catch (error) {
      this.dropPass(watched);
      this.emit('fault', file, error);
    }
    return watched.pass;
  }
}

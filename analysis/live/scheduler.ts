import { EventEmitter } from 'node:events';
import type { Definition } from '../../language/design';
import type { Finding } from '../../language/findings/catalogue';
import { describeError } from '../errors';
import { figuresOf, type ModuleFigures } from '../figures/module-figures';
import { RefinementCache } from '../figures/refinement';
import { allFindings, isBroken, tidy } from '../findings';
import { definitionIn, type Snapshot } from '../snapshot';
import { type Executor, isCancelled, pause } from '../threads/executor';
import { missedPeriods } from '../timing/findings';
import { findingsToShow } from './shown-findings';
import { ShownFigures, type ShownModule } from './shown-figures';
import type { Workspace } from './workspace';

export interface StageEnd {
  readonly file: string;
  readonly module: string;
  readonly revision: number;
  readonly error?: string;
}

interface SchedulerEvents {
  findings: [file: string, findings: Finding[]];
  stageEnd: [StageEnd];
  /** What `shown` gives has changed, other than by an edit of that file. */
  shownChange: [];
  /** Work on a file ended in a fault of ours. */
  fault: [file: string, error: unknown];
}

interface Watched {
  readonly shown: ShownFigures;
  /** The newest pass over the file, and the last revision at which its snapshot was current. */
  pass?: { readonly snapshot: Snapshot; revision: number; done: Promise<void> };
}

/** Keeps the findings and figures of open files current, in the background. */
export class Scheduler extends EventEmitter<SchedulerEvents> {
  /** The one edited last is last. */
  private readonly files = new Map<string, Watched>();
  private readonly refinements = new RefinementCache();
  private wantsFigures = true;
  private timer?: NodeJS.Timeout;
  private readonly awaitingQuiet: (() => void)[] = [];

  constructor(
    private readonly workspace: Workspace,
    private readonly executor: Executor,
    private readonly debounceMilliseconds: number = 150,
  ) {
    super();
  }

  /** Call it after `Workspace.edit`. A file that was just opened need not wait for more typing. */
  edited(file: string): void {
    const known = this.files.get(file);
    this.files.delete(file);
    this.files.set(file, { shown: known?.shown ?? new ShownFigures() });
    this.schedule(known === undefined ? 0 : this.debounceMilliseconds);
  }

  closed(file: string): void {
    this.files.delete(file);
    this.schedule();
  }

  /** Sends every file's findings again, and with `wantsFigures` its stages. */
  restart(wantsFigures: boolean): void {
    this.wantsFigures = wantsFigures;
    for (const watched of this.files.values()) watched.pass = undefined;
    this.schedule(0);
  }

  /** Looks for files that a change has touched, once no more changes follow. */
  schedule(delay: number = this.debounceMilliseconds): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      this.timer = undefined;
      for (const file of [...this.files.keys()].reverse()) this.update(file);
      for (const resume of this.awaitingQuiet.splice(0)) resume();
    }, delay);
  }

  dispose(): void {
    clearTimeout(this.timer);
    this.files.clear();
  }

  /** The last figures of an open file's modules, without waiting. */
  shown(file: string): ShownModule[] {
    if (this.timer === undefined) this.update(file);
    return this.files.get(file)?.shown.over(this.workspace.store.read(file)) ?? [];
  }

  /** Waits until the work on an open file's present text has ended, through any further edits. */
  async settled(file: string): Promise<void> {
    for (;;) {
      await this.quiet();
      this.update(file);
      const pass = this.files.get(file)?.pass;
      if (pass === undefined) return;
      await pass.done;
      if (this.files.get(file)?.pass === pass && !pass.snapshot.signal.aborted) return;
    }
  }

  /** The figures of one of a snapshot's modules. Rejects if an edit retires the snapshot first. */
  figuresOf(snapshot: Snapshot, definition: Definition): Promise<ModuleFigures> {
    return figuresOf(snapshot, definition, this.executor, this.refinements);
  }

  /** The figures of the present text, broken or not, through any further edits. */
  async presentFigures(
    file: string,
    choose: (snapshot: Snapshot) => Definition,
  ): Promise<ModuleFigures> {
    for (;;) {
      const snapshot = this.workspace.snapshotOf(file);
      try {
        const figures = await this.figuresOf(snapshot, choose(snapshot));
        if (this.workspace.snapshotOf(file) === snapshot) return figures;
      } catch (error) {
        if (!isCancelled(error)) throw error;
      }
      await this.quiet();
    }
  }

  private async quiet(): Promise<void> {
    if (this.timer !== undefined)
      await new Promise<void>((resume) => this.awaitingQuiet.push(resume));
  }

  /** Starts a pass over a file, unless the last one still holds. */
  private update(file: string): void {
    const watched = this.files.get(file);
    if (watched === undefined) return;
    try {
      const snapshot = this.workspace.snapshotOf(file);
      const { revision } = this.workspace;
      if (watched.pass?.snapshot === snapshot) return void (watched.pass.revision = revision);
      if (watched.pass !== undefined) this.emit('shownChange');
      const pass = (watched.pass = { snapshot, revision, done: Promise.resolve() });
      pass.done = this.runPass(file, watched.shown, pass).catch((error) => {
        if (!isCancelled(error)) this.emit('fault', file, error);
        else if (this.timer === undefined) this.schedule();
      });
    } catch (error) {
      watched.pass = undefined;
      this.emit('fault', file, error);
    }
  }

  private async runPass(
    file: string,
    shown: ShownFigures,
    pass: NonNullable<Watched['pass']>,
  ): Promise<void> {
    const { snapshot } = pass;
    const yieldTurn = (): Promise<void> => pause(snapshot.signal);
    const findings = await allFindings(snapshot, { pause: yieldTurn });
    await yieldTurn();
    let toShow = findingsToShow(snapshot, findings);
    this.emit('findings', file, toShow);
    if (!this.wantsFigures) return;

    for (const definition of editedFirst(snapshot, shown)) {
      await yieldTurn();
      const held =
        shown.hasSoundFigures(definition) && isBroken(snapshot, snapshot.elaborate(definition));
      const result = held
        ? 'the text has a syntax error'
        : await this.resultOf(snapshot, definition);
      await yieldTurn();
      const { revision } = pass;
      if (!held) shown.set({ snapshot, definition, revision, result });
      shown.prune(snapshot);
      const error = typeof result === 'string' ? result : undefined;
      const late =
        typeof result === 'string' ? [] : missedPeriods(result, snapshot.files[0].source);
      if (late.length > 0) {
        toShow = tidy(snapshot, [...toShow, ...findingsToShow(snapshot, late)]);
        this.emit('findings', file, toShow);
      }
      this.emit('shownChange');
      this.emit('stageEnd', { file, module: definition.name, revision, error });
    }
    shown.prune(snapshot);
    this.emit('shownChange');
  }

  private resultOf(snapshot: Snapshot, definition: Definition): Promise<ModuleFigures | string> {
    return this.figuresOf(snapshot, definition).catch(describeError);
  }
}

function editedFirst({ files: [file] }: Snapshot, shown: ShownFigures): Definition[] {
  const modules = file.definitions.filter(
    (definition) =>
      definition.role === 'module' && definitionIn(file, definition.name) === definition,
  );
  return [...new Set([...modules.filter((module) => shown.isEdited(module)), ...modules])];
}

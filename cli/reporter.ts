import { changeLines, costText } from '../analysis/change/change-text';
import {
  decideChange,
  type Estimate,
  estimateChange,
  type Version,
} from '../analysis/change/comparison';
import { openEarlier } from '../analysis/change/earlier-files';
import { NotingStore } from '../analysis/change/noting-store';
import type { Figures } from '../analysis/figures/figures';
import { figuresOf, type ModuleFigures } from '../analysis/figures/module-figures';
import { RefinementCache } from '../analysis/figures/refinement';
import { reportOf } from '../analysis/figures/report';
import { quickFiguresOf } from '../analysis/quick/quick-figures';
import { RegionCache } from '../analysis/quick/region-cache';
import type { Snapshot } from '../analysis/snapshot';
import type { Executor } from '../analysis/threads/executor';
import { formatTally } from '../analysis/figures/tally-text';
import { formatDelay } from '../analysis/wording';
import type { Definition } from '../language/design';
import type { Change } from '../protocol/change';
import { annotate } from './annotate';
import { type DesignOptions, flagsOf } from './design';
import { openTop } from './open-design';
import { PageFile } from './page-file';
import { reportText } from './report-text';
import type { Run } from './run';

export interface ReportOptions extends DesignOptions {
  readonly format: 'text' | 'json';
  readonly annotate?: boolean;
  readonly against?: string;
  readonly html?: string;
  readonly watch?: boolean;
}

/** A version to compare with, or the answer if there is none. */
export type Earlier = Version | Change;

/** Prints reports, and keeps what one version's work can save the next. */
export class Reporter {
  private regions?: RegionCache;
  private readonly refinements?: RefinementCache;
  private readonly page?: PageFile;
  /** What has read the present version. */
  private store!: NotingStore;

  constructor(
    private readonly options: ReportOptions,
    private readonly run: Run,
    private readonly executor: Executor,
  ) {
    if (options.watch) this.refinements = new RefinementCache();
    if (options.html !== undefined) this.page = new PageFile(options.html);
  }

  open(files: readonly string[], store: NotingStore = new NotingStore()): Version {
    this.store = store;
    const { snapshot, top } = openTop(files, { ...this.options, store }, this.run);
    return { snapshot, definition: top.definition };
  }

  /** That of `--against`. */
  openEarlier(present: Version): Earlier | undefined {
    const { store } = this;
    const { against } = this.options;
    return against === undefined
      ? undefined
      : openEarlier(against, present, flagsOf({ ...this.options, store }));
  }

  async print(present: Version, earlier: Earlier | undefined): Promise<void> {
    const { executor, refinements, page, store } = this;
    const { snapshot, definition } = present;
    const estimate = await this.estimate(present, earlier);
    page?.refuseInputs(store);
    const figures = await figuresOf(snapshot, definition, executor, refinements);
    await page?.write({ ...present, executor, figures: async () => figures }, store);
    if (earlier === undefined || !('snapshot' in earlier)) return this.write(figures, earlier);
    this.write(figures, await decideChange(estimate!, [earlier, present], executor));
  }

  /** A watch tells the quick figures at once, since the settled ones may take long. */
  private async estimate(
    present: Version,
    earlier: Earlier | undefined,
  ): Promise<Estimate | undefined> {
    const { watch } = this.options;
    if (earlier === undefined && !watch) return undefined;
    const figures = await this.quick(present.snapshot, present.definition);
    const estimate =
      earlier && 'snapshot' in earlier
        ? await estimateChange(earlier, figures, this.quick)
        : earlier;
    if (watch) this.run.tell('note', estimateText(figures, estimate));
    return estimate;
  }

  private readonly quick = (snapshot: Snapshot, definition: Definition): Promise<Figures> =>
    quickFiguresOf(snapshot, definition, (this.regions ??= new RegionCache()), this.executor);

  private write(figures: ModuleFigures, change: Change | undefined): void {
    const { options, run } = this;
    const report = reportOf(figures);
    if (options.format === 'json') {
      const whole = { ...report, change };
      return options.watch ? run.write(`${JSON.stringify(whole)}\n`) : run.printJson(whole);
    }
    if (options.annotate) run.print(annotate(figures));
    run.print(reportText(report, { costliest: !options.annotate }));
    if (change !== undefined) {
      const name = [null, report.top].includes(change.module) ? '' : `'${change.module}' of `;
      const lines = changeLines(change, figures.project.library).map((line) => `  ${line}`);
      run.print([
        '',
        `Change from ${name}${options.against ?? 'the last report without errors'}`,
        ...lines,
      ]);
    }
    if (options.watch) run.print(['']);
  }
}

/** `alu: ≈ 120 gates, 1.2 ns; +14 gates, −0.08 ns` */
function estimateText({ module, cells, delay, project }: Figures, change?: Estimate): string {
  const { library } = project;
  const totals = `${formatTally(cells, library)}, ${formatDelay(delay, library.units.delay)}`;
  return `${module.definition.name}: ≈ ${totals}${change?.cost ? `; ${costText(change.cost, library)}` : ''}`;
}

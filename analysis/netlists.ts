import type { Family } from '../engine/fpga/family';
import { passedRegistersOf, passedThreeStatesOf } from '../engine/mapping/mapped-circuit';
import { type Aig, sizeOf } from '../engine/netlist/aig';
import type { ElaboratedModule } from '../language/design';
import { KissDefinition } from '../language/formats/kiss/language';
import { kissText } from '../language/formats/kiss/text';
import { kissWriter } from '../language/formats/kiss/writer';
import { plaWriter } from '../language/formats/pla/two-level';
import { writerExtensions, writerOf } from '../language/languages';
import { verilogWriter, writePrimitives } from '../language/verilog/writer';
import type { Writer } from '../language/writer';
import { UnwritableError } from '../language/written/unwritable';
import type { Totals } from '../protocol/report';
import { tooLarge } from './budgets/too-large';
import { DesignError, InputError } from './errors';
import type { Mapping } from './figures/charging';
import { figuresOf } from './figures/module-figures';
import { passThroughNotes } from './figures/report';
import { synthesizeModule } from './figures/synthesis';
import { nameOfFile, refuseInputs, writeFile } from './files';
import {
  activityForGoal,
  type OptimizationSettings,
  optimizeModule,
  switchingOf,
  withOptimizedLogic,
} from './optimization';
import { listedFiles } from './projects/configuration';
import type { Snapshot } from './snapshot';
import type { Executor } from './threads/executor';
import { twoLevelForm, type TwoLevelOutcome, type TwoLevelSettings } from './two-level';

/** `switching` is there for the goal `power`. */
type LogicFigures = Totals['aig'] & { readonly switching?: number };

export const listedInputsOf = ({ project: { configuration } }: Snapshot): string[] =>
  configuration === undefined ? [] : listedFiles(configuration).map(({ text }) => text);

/** A file to write a netlist to, in the format that its extension names. */
export class NetlistFile {
  private readonly writer: Writer;

  constructor(
    private readonly path: string,
    inputs: readonly string[],
  ) {
    refuseInputs(path, inputs);
    const writer = writerOf(path);
    if (writer === undefined) {
      throw new InputError(
        `${this.failure}: its extension is none of ${writerExtensions.join(', ')}`,
      );
    }
    this.writer = writer;
  }

  /** Also those that a list or a configuration has named. */
  refuseInputsOf(snapshot: Snapshot): void {
    refuseInputs(this.path, listedInputsOf(snapshot));
  }

  /** Flattened, and not optimized. Only a PLA takes the don't cares, and a state table stays as it is. */
  writeLogic(snapshot: Snapshot, top: ElaboratedModule, useDontCares?: boolean): void {
    const { definition } = top;
    if (this.isPla) this.writeTwoLevel(snapshot, top, { method: 'none', useDontCares });
    else if (this.isKiss && definition instanceof KissDefinition)
      this.write(() => kissText(definition.machine));
    else this.write(() => this.writer.writeLogic(snapshot.lower(top)));
  }

  /** Flattened and optimized. Returns the figures of the logic before and after. */
  async writeOptimized(
    snapshot: Snapshot,
    top: ElaboratedModule,
    executor: Executor,
    settings: OptimizationSettings,
  ): Promise<{ before: LogicFigures; after: LogicFigures }> {
    const lowering = snapshot.lower(top);
    const activity = await activityForGoal(snapshot, top, lowering, executor);
    const optimized = await optimizeModule(snapshot, top, executor, { ...settings, activity });
    this.write(() => this.writer.writeLogic(withOptimizedLogic(lowering, optimized)));
    const figuresOf = async (aig: Aig): Promise<LogicFigures> => ({
      ...sizeOf(aig),
      switching: activity && (await switchingOf(snapshot, aig, activity, executor)),
    });
    return { before: await figuresOf(lowering.circuit.aig), after: await figuresOf(optimized.aig) };
  }

  /** Returns what the user should know about the netlist, if anything. */
  async writeMapped(
    snapshot: Snapshot,
    top: ElaboratedModule,
    executor: Executor,
  ): Promise<string | undefined> {
    const { target } = snapshot.project.library;
    if (target !== undefined) return this.writeForTarget(snapshot, top, executor, target.family);
    const { mapped, library = snapshot.project.library } = await synthesizeModule(
      snapshot,
      top,
      executor,
    );
    return this.writeCells({ lowering: snapshot.lower(top), mapped, library });
  }

  /** The same for cells that are mapped already. */
  writeCells({ lowering, mapped, library }: Mapping): string | undefined {
    this.write(() => this.writer.writeMapped(lowering, mapped, library));
    const notes = passThroughNotes(passedRegistersOf(mapped), passedThreeStatesOf(mapped), library);
    return notes.join(' ') || undefined;
  }

  /** What it would hold of cells that are mapped already. */
  textOf({ lowering, mapped, library }: Mapping): string {
    return this.make(() => this.writer.writeMapped(lowering, mapped, library));
  }

  private async writeForTarget(
    snapshot: Snapshot,
    top: ElaboratedModule,
    executor: Executor,
    family: Family,
  ): Promise<string | undefined> {
    const instead = `for plain LUTs, use --lut ${family.lutInputs}`;
    if (family.primitives === undefined) {
      const reason = `${family.title} gives only estimates: its blocks are counted, not configured and wired`;
      throw new InputError(`${this.failure}: ${reason}; ${instead}`);
    }
    if (this.writer !== verilogWriter) {
      const reason = `the primitives of ${family.title} are written only as Verilog (.v or .sv)`;
      throw new InputError(`${this.failure}: ${reason}; ${instead}`);
    }
    const figures = await figuresOf(snapshot, top.definition, executor);
    const { lowering, mapped, library } = figures.costs.mapping;
    this.write(() => writePrimitives(lowering, mapped, library, family));
    return tooLarge(figures).at(0)?.message;
  }

  get isKiss(): boolean {
    return this.writer === kissWriter;
  }

  get isPla(): boolean {
    return this.writer === plaWriter;
  }

  /** For a PLA. Nothing is written if the outcome has no text. */
  writeTwoLevel(
    snapshot: Snapshot,
    top: ElaboratedModule,
    settings: TwoLevelSettings,
  ): TwoLevelOutcome {
    const outcome = this.make(() => twoLevelForm(snapshot, top, settings));
    if (outcome.text !== undefined) writeFile(this.path, outcome.text);
    return outcome;
  }

  private write(contents: () => string | Uint8Array): void {
    writeFile(this.path, this.make(contents));
  }

  private make<Contents>(contents: () => Contents): Contents {
    try {
      return contents();
    } catch (error) {
      if (!(error instanceof UnwritableError)) throw error;
      throw new DesignError(`${this.failure}: ${error.message}`);
    }
  }

  private get failure(): string {
    return `cannot write '${nameOfFile(this.path)}'`;
  }
}

import type { ElaboratedModule } from '../language/design';
import { UnwritableError, type Writer, writerExtensions, writerOf } from '../language/writers';
import { DesignError, InputError } from './errors';
import { passThroughNote } from './figures/report';
import { synthesizeModule } from './figures/synthesis';
import { nameOfFile, stampOf, writeFile } from './files';
import type { Snapshot } from './snapshot';
import type { Executor } from './threads/executor';

/** A file to write a netlist to, in the format that its extension names. */
export class NetlistFile {
  private readonly writer: Writer;

  constructor(
    private readonly path: string,
    inputs: readonly string[],
  ) {
    const stamp = stampOf(path);
    if (stamp !== undefined && inputs.some((input) => stampOf(input) === stamp)) {
      throw new InputError(`${this.failure}: it is one of the input files`);
    }
    const writer = writerOf(path);
    if (writer === undefined) {
      throw new InputError(
        `${this.failure}: its extension is none of ${writerExtensions.join(', ')}`,
      );
    }
    this.writer = writer;
  }

  /** Flattened, and not optimized. */
  writeLogic(snapshot: Snapshot, top: ElaboratedModule): void {
    this.write(() => this.writer.writeLogic(snapshot.lower(top)));
  }

  /** Returns what the user should know about the netlist, if anything. */
  async writeMapped(
    snapshot: Snapshot,
    top: ElaboratedModule,
    executor: Executor,
  ): Promise<string | undefined> {
    const { library } = snapshot.project;
    const { mapped } = await synthesizeModule(snapshot, top, executor);
    this.write(() => this.writer.writeMapped(snapshot.lower(top), mapped, library));
    return passThroughNote(mapped, library);
  }

  private write(text: () => string): void {
    try {
      writeFile(this.path, text());
    } catch (error) {
      if (!(error instanceof UnwritableError)) throw error;
      throw new DesignError(`${this.failure}: ${error.message}`);
    }
  }

  private get failure(): string {
    return `cannot write '${nameOfFile(this.path)}'`;
  }
}

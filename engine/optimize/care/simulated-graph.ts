import { type Code, copyIn, integersAt } from '../compiled';
import type { EditableAig } from '../editable-aig';
import { ANY_LEVEL, deadlineOf, type LevelBounds } from '../level-bounds';
import type { Observer } from './observer';
import type { Stimuli } from './stimuli';

/** The values of a graph under some stimuli, kept up to date as it is edited. */
export class SimulatedGraph implements Observer {
  readonly followed: Int32Array;
  count = 0;
  private readonly code: Code;
  private readonly inputWords: Int32Array;
  private readonly updated: Int32Array;

  constructor(
    { code, capacity, outputCount }: EditableAig,
    bounds: LevelBounds,
    private readonly stimuli: Stimuli,
    mostFollowed: number,
    spareRows: number,
  ) {
    const { words, wordCount, free } = stimuli;
    const deadlines =
      bounds.deadlines === ANY_LEVEL
        ? undefined
        : new Int32Array(outputCount).map((_, output) => deadlineOf(bounds, output));
    const [latest, excused] = [deadlines, free].map((rows) => (rows ? copyIn(rows).byteOffset : 0));
    this.code = code;
    this.inputWords = copyIn(words);
    code.setUpSimulation(this.inputWords.byteOffset, wordCount, latest, mostFollowed + spareRows);
    code.setUpObserver(mostFollowed, excused);
    this.followed = integersAt(code.followedAddress(), mostFollowed);
    this.updated = integersAt(code.updatedAddress(), capacity);
  }

  /** Finds the patterns in which a node matters. */
  observe(root: number): void {
    this.count = this.code.observe(root);
  }

  placeOf(node: number): number {
    return this.code.placeOf(node);
  }

  isExit(place: number): boolean {
    return this.code.exitsOf(place) > 0;
  }

  /** After the observed root was replaced, which made the nodes from `firstNew` on. */
  update(firstNew: number, meter?: { update(node: number): void }): void {
    const count = this.code.updateSimulation(firstNew);
    for (let index = 0; meter !== undefined && index < count; index++)
      meter.update(this.updated[index]);
  }

  /** After one word of the stimuli has changed. */
  updateWord(word: number): void {
    this.inputWords.set(this.stimuli.words);
    this.code.updateWord(word);
  }
}

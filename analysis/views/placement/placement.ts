import type { Die, MethodChoice, PlacementData } from '../../../protocol/views/placement';
import { InputError, UserError } from '../../errors';
import type { ModuleFigures } from '../../figures/module-figures';
import { whyNoLayout } from '../../layout/cell-sizes';
import { stepFaultsOf, stepReportsOf } from '../../layout/steps';
import type { Placed } from '../../live/layouts';
import { ModulePlacement } from '../../live/module-placement';
import { asSentence, count, formatNumber } from '../../wording';
import { type Chooser, once, type ViewMaker, type ViewSubject } from '../subject';
import { placeAsChosen } from './chosen';
import { dieOf, prepareDie } from './die';
import { fabricPictureOf } from './fabric';
import { choicesFor, methods } from './methods';

/** A larger module is not placed for a view. */
export const MOST_DRAWN_CELLS = 100_000;

const PLACEMENT_IS_OFF = 'Placement is off. Switch on “cokernel.layout.enabled” in the settings.';

const CHOOSE_A_FABRIC = 'Choose a fabric for an estimate of its wires.';

export const placementView: ViewMaker<PlacementData> = async (subject) => {
  const figures = await subject.figures();
  const rent = 'reason' in figures.rent ? figures.rent.reason : figures.rent;
  const unchosen =
    whyNotDrawn(figures) ?? (await placeBySettings(subject, figures)) ?? PLACEMENT_IS_OFF;
  if (typeof unchosen === 'string') return kept(figures, unchosen, { die: unchosen, rent });

  const chooser = subject.chooser ?? noChooser(subject);
  const { choices, changes } = choicesFor(figures, chooser.methods);
  const placed =
    Object.keys(changes).length === 0
      ? unchosen
      : await orFault(placeAsChosen(subject.snapshot, figures, changes, chooser));
  const pictures = await Promise.all(choices.map((choice) => pictureOf(choice, figures, chooser)));
  const told = choices.map((choice, index) => {
    const picture = pictures[index];
    return picture instanceof UserError ? { ...choice, reason: picture.message } : choice;
  });
  const ofModule = pictures.filter((each): each is Die => !!each && !(each instanceof UserError));
  const parts = { rent, methods: subject.chooser && told };
  if (placed instanceof UserError) {
    const isOfTarget = subject.chooser && figures.project.library.target && !changes.fabric;
    const die = `There is no placement: ${placed.message}.${isOfTarget ? ` ${CHOOSE_A_FABRIC}` : ''}`;
    return kept(figures, JSON.stringify([die, told]), { die, others: ofModule, ...parts });
  }
  if (placed instanceof ModulePlacement) await prepareDie(placed.layout, subject.snapshot.signal);
  const [die, ...others] = picturesOf(placed);
  return kept(placed, JSON.stringify(told), { die, others: [...ofModule, ...others], ...parts });
};

/** An FPGA target is not asked for one, or its lens would tell of the refusal. */
async function placeBySettings(
  subject: ViewSubject,
  { project: { library } }: ModuleFigures,
): Promise<Placed | UserError | undefined> {
  return library.target ? new InputError(whyNoLayout(library.target)) : orFault(subject.layout());
}

const picturesOf = once((placed: Placed): Die[] =>
  placed instanceof ModulePlacement ? picturesOfRows(placed) : [fabricPictureOf(placed)],
);

/** That of the cells comes first. */
function picturesOfRows(placed: ModulePlacement): Die[] {
  const { layout } = placed;
  const notes = stepFaultsOf(stepReportsOf(layout)).map(asSentence);
  const plain = { ...dieOf(placed), notes };
  const marked = (totals: readonly string[]): readonly string[] =>
    placed.isIncremental ? totals.map((text) => text.replace(/(?<![\w.,])\d/g, '≈$&')) : totals;
  const cells = Object.values(methods).reduce((die, { adds }) => {
    const { totals = [], notes = [], ...added } = adds?.(layout, plain) ?? {};
    return {
      ...die,
      ...added,
      totals: [...die.totals, ...marked(totals)],
      notes: [...die.notes, ...notes],
    };
  }, plain);
  const others = Object.values(methods).flatMap(
    (each) => each.pictureOfLayout?.(layout, plain) ?? [],
  );
  return [cells, ...others.map((die) => ({ ...die, totals: marked(die.totals) }))];
}

function whyNotDrawn(figures: ModuleFigures): string | undefined {
  const cells = figures.cells.count + figures.passedRegisters;
  if (cells === 0) return 'This module has no cells to place. Give it some logic or a register.';
  if (cells <= MOST_DRAWN_CELLS) return undefined;
  const sizes = `${count(cells, 'cell')}, and the view draws ${formatNumber(MOST_DRAWN_CELLS)}`;
  return `This module has ${sizes} at most. Run “cokernel place -o die.svg” for a picture.`;
}

/** A report draws what its settings choose. */
const noChooser = ({ executor, snapshot: { signal } }: ViewSubject): Chooser => ({
  methods: {},
  run: (_basis, _key, work) => work({ executor, signal }),
});

async function pictureOf(
  { name, value, reason }: MethodChoice,
  figures: ModuleFigures,
  chooser: Chooser,
): Promise<Die | UserError | undefined> {
  const { pictureOfModule } = methods[name];
  if (!pictureOfModule || value === false || reason !== undefined) return undefined;
  return orFault(
    chooser.run(figures, `${name} ${value}`, (means) => pictureOfModule(figures, means)),
  );
}

async function orFault<Result>(work: Promise<Result>): Promise<Result | UserError> {
  try {
    return await work;
  } catch (error) {
    if (error instanceof UserError) return error;
    throw error;
  }
}

const keptFor = once<object, Map<string, PlacementData>>(() => new Map());

/** The same object for the same data, which tells the server not to send it again. */
function kept(basis: object, key: string, data: PlacementData): PlacementData {
  const made = keptFor(basis);
  if (!made.has(key)) made.set(key, data);
  return made.get(key)!;
}

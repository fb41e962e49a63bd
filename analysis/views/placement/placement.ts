import type { Die, MethodChoice, PlacementData } from '../../../protocol/views/placement';
import { UserError } from '../../errors';
import type { ModuleFigures } from '../../figures/module-figures';
import { whyNoLayout } from '../../layout/cell-sizes';
import { placeModule } from '../../layout/place';
import { ModulePlacement } from '../../live/module-placement';
import { count, formatNumber } from '../../wording';
import { type Chooser, once, type ViewMaker, type ViewSubject } from '../subject';
import { dieOf, prepareDie } from './die';
import { choicesFor, methodNamed } from './methods';

/** A larger module is not placed for a view. */
export const MOST_DRAWN_CELLS = 100_000;

const PLACEMENT_IS_OFF = 'Placement is off. Switch on “cokernel.layout.enabled” in the settings.';

export const placementView: ViewMaker<PlacementData> = async (subject) => {
  const figures = await subject.figures();
  const rent = 'reason' in figures.rent ? figures.rent.reason : figures.rent;
  const unchosen = whyNotDrawn(figures) ?? (await orFault(subject.layout())) ?? PLACEMENT_IS_OFF;
  if (typeof unchosen === 'string') return kept(figures, unchosen, { die: unchosen, rent });

  const chooser = subject.chooser ?? noChooser(subject);
  const asked = choicesFor(figures, chooser.methods);
  const placed = (await placeAsChosen(figures, asked, chooser)) ?? unchosen;
  const pictures = await Promise.all(
    asked.map((choice) => pictureOf(choice, figures, placed, chooser)),
  );
  const methods = asked.map((choice, index) => {
    const picture = pictures[index];
    return picture instanceof UserError ? { ...choice, reason: picture.message } : choice;
  });
  const others = pictures.filter((each): each is Die => !!each && !(each instanceof UserError));
  const parts = { rent, others, methods: subject.chooser && methods };
  if (placed instanceof UserError) {
    const die = `There is no placement: ${placed.message}.`;
    return kept(figures, JSON.stringify([die, methods]), { die, ...parts });
  }
  await prepareDie(placed.layout, subject.snapshot.signal);
  return kept(placed, JSON.stringify(methods), { die: dieOf(placed), ...parts });
};

function whyNotDrawn(figures: ModuleFigures): string | undefined {
  const { target } = figures.project.library;
  if (target !== undefined) return `There is no placement: ${whyNoLayout(target)}.`;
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

/** From nothing, as the command line does; `undefined` if the settings' own layout is the one chosen. */
async function placeAsChosen(
  figures: ModuleFigures,
  choices: readonly MethodChoice[],
  chooser: Chooser,
): Promise<ModulePlacement | UserError | undefined> {
  const changed = choices.filter(({ name, value, setting, reason }) => {
    const { pictureOfModule, pictureOfLayout } = methodNamed(name);
    return value !== setting && !(value && reason) && !pictureOfModule && !pictureOfLayout;
  });
  if (changed.length === 0) return undefined;
  const settings = Object.fromEntries(changed.map(({ name, value }) => [name, value]));
  return orFault(
    chooser.run(figures, JSON.stringify(settings), async ({ executor, ...options }) => {
      const layout = await placeModule(figures.withLayout(settings), executor, options);
      return new ModulePlacement(layout, false);
    }),
  );
}

async function pictureOf(
  { name, value, reason }: MethodChoice,
  figures: ModuleFigures,
  placed: ModulePlacement | UserError,
  chooser: Chooser,
): Promise<Die | UserError | undefined> {
  if (value === false || reason !== undefined) return undefined;
  const { pictureOfModule, pictureOfLayout } = methodNamed(name);
  const key = `${name} ${value}`;
  if (pictureOfModule) {
    return orFault(chooser.run(figures, key, (means) => pictureOfModule(figures, means)));
  }
  if (!pictureOfLayout || placed instanceof UserError) return undefined;
  return orFault(chooser.run(placed, key, (means) => pictureOfLayout(placed, means)));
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

import type { Die, MethodChoice, PlacementData } from '../../../protocol/views/placement';
import { UserError } from '../../errors';
import type { ModuleFigures } from '../../figures/module-figures';
import { whyNoLayout } from '../../layout/cell-sizes';
import { placeModule } from '../../layout/place';
import { stepFaultsOf, stepReportsOf } from '../../layout/steps';
import { PlacementOnFabric } from '../../live/fabric-placement';
import { ModulePlacement } from '../../live/module-placement';
import { asSentence, count, formatNumber } from '../../wording';
import { type Chooser, once, type ViewMaker, type ViewSubject } from '../subject';
import { dieOf, prepareDie } from './die';
import { choicesFor, methodNamed, methods } from './methods';

/** A larger module is not placed for a view. */
export const MOST_DRAWN_CELLS = 100_000;

const PLACEMENT_IS_OFF = 'Placement is off. Switch on “cokernel.layout.enabled” in the settings.';

export const placementView: ViewMaker<PlacementData> = async (subject) => {
  const figures = await subject.figures();
  const rent = 'reason' in figures.rent ? figures.rent.reason : figures.rent;
  const unchosen = whyNotDrawn(figures) ?? (await orFault(subject.layout())) ?? PLACEMENT_IS_OFF;
  if (typeof unchosen === 'string') return kept(figures, unchosen, { die: unchosen, rent });
  if (unchosen instanceof PlacementOnFabric) {
    return kept(unchosen, '', { die: asSentence(`placed ${unchosen.summary}`), rent });
  }

  const chooser = subject.chooser ?? noChooser(subject);
  const asked = choicesFor(figures, chooser.methods);
  const placed = (await placeAsChosen(figures, asked, chooser)) ?? unchosen;
  const pictures = await Promise.all(asked.map((choice) => pictureOf(choice, figures, chooser)));
  const told = asked.map((choice, index) => {
    const picture = pictures[index];
    return picture instanceof UserError ? { ...choice, reason: picture.message } : choice;
  });
  const ofModule = pictures.filter((each): each is Die => !!each && !(each instanceof UserError));
  const parts = { rent, methods: subject.chooser && told };
  if (placed instanceof UserError) {
    const die = `There is no placement: ${placed.message}.`;
    return kept(figures, JSON.stringify([die, told]), { die, others: ofModule, ...parts });
  }
  await prepareDie(placed.layout, subject.snapshot.signal);
  const [die, ...others] = picturesOf(placed);
  return kept(placed, JSON.stringify(told), { die, others: [...ofModule, ...others], ...parts });
};

/** That of the cells comes first. */
const picturesOf = once((placed: ModulePlacement): Die[] => {
  const { layout } = placed;
  const notes = stepFaultsOf(stepReportsOf(layout)).map(asSentence);
  const plain = { ...dieOf(placed), notes };
  const marked = (totals: readonly string[]): readonly string[] =>
    placed.isIncremental ? totals.map((text) => text.replace(/(?<![\w.,])\d/g, '≈$&')) : totals;
  const cells = Object.values(methods).reduce((die, { adds }) => {
    const { totals = [], notes = [], ...added } = adds?.(layout) ?? {};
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
});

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
  const changed = choices.filter(
    ({ name, value, setting, reason }) =>
      value !== setting && !(value && reason) && !methodNamed(name).pictureOfModule,
  );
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
  chooser: Chooser,
): Promise<Die | UserError | undefined> {
  const { pictureOfModule } = methodNamed(name);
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

import { count } from '../../protocol/numbers';
import type { KernelTable, Prime, PrimeList, ShownFunction } from '../../protocol/views/function';
import { html, onActivate } from '../elements';
import { roveAmong } from '../roving';
import { placeText } from '../sources';
import { karnaughMap, MOST_MAPPED_ATOMS } from './karnaugh-map';
import { remark, type Scene, section } from './parts';
import { Spotlight } from './spotlight';
import { kernelTable, legend, primeList, truthTable } from './tables';
import { factorTree } from './tree';

export function titleOf({ name, kind }: ShownFunction): string {
  return { value: '', condition: '', part: 'Part of ', nextState: 'Next state of ' }[kind] + name;
}

export interface SheetOptions extends Pick<Scene, 'host' | 'width'> {
  /** Leaves out the primes that are not in the cover. */
  readonly isCoverOnly: boolean;
}

/** All that is shown of one function. */
export function sheetOf(
  shown: ShownFunction,
  { isCoverOnly, host, width }: SheetOptions,
): HTMLElement {
  const { atoms, atomCount, values, primes } = shown;
  const sheet = html('div', { class: 'sheet' });
  const scene = { atoms, host, width, spotlight: new Spotlight(sheet) };
  const all = typeof primes === 'string' ? [] : primes.items;
  const drawn = all.filter(({ role }) => !isCoverOnly || role !== 'other');
  const hasMap = values !== null && atomCount <= MOST_MAPPED_ATOMS;
  sheet.append(
    headerOf(shown, scene),
    ...(hasMap ? [mapSection(values, drawn, scene)] : []),
    ...(values === null ? [] : [primeSection(primes, drawn, hasMap, scene)]),
    section('tree', 'Factored form', html('div', { class: 'wide' }, factorTree(shown.tree, scene))),
    kernelSection(shown.kernels),
    ...(values === null ? [] : [section('truth', 'Truth table', truthTable(values, drawn, scene))]),
  );
  return sheet;
}

function headerOf(shown: ShownFunction, scene: Scene): HTMLElement {
  const { place, atoms, atomCount, literals } = shown;
  const heading = html(
    'span',
    { class: 'heading', role: 'button', title: 'Select it in the source' },
    html('code', {}, titleOf(shown)),
    ' ',
    html('span', { class: 'faint' }, placeText(place)),
  );
  roveAmong('heading', [onActivate(heading, () => scene.host.reveal(place))]);
  const isShorter = literals.factored < literals.written;
  const facts = [
    count(atomCount, 'atom') +
      (atomCount > atoms.length ? `, of which ${atoms.length} are listed` : ''),
    count(literals.written, 'literal') + (isShorter ? `, ${literals.factored} when factored` : ''),
    ...(shown.isBitByBit ? ['applied to each bit'] : []),
  ];
  return html(
    'div',
    { class: 'summary' },
    html('h2', {}, heading),
    html('p', {}, html('code', { class: 'factored' }, shown.factored)),
    legend(scene),
    remark([`${facts.join(' · ')}.`, ...limitNotes(shown), ...dontCareNotes(shown)].join(' ')),
  );
}

function limitNotes({ atomCount, values }: ShownFunction): string[] {
  if (values === null) return ['Too many atoms for a Karnaugh map, a truth table or its primes.'];
  const isMapped = atomCount <= MOST_MAPPED_ATOMS;
  return isMapped ? [] : [`A Karnaugh map holds at most ${MOST_MAPPED_ATOMS} atoms.`];
}

function dontCareNotes({ values, knowsDontCares }: ShownFunction): string[] {
  if (values === null) return [];
  if (!knowsDontCares) return ["Its don't cares are not worked out."];
  return values.includes('-')
    ? ["Each × is a don't care: the module's own logic rules it out."]
    : [];
}

function mapSection(values: string, primes: readonly Prime[], scene: Scene): HTMLElement {
  const hasMirror = scene.atoms.length > 4;
  return section(
    'map',
    'Karnaugh map',
    karnaughMap(values, primes, scene),
    hasMirror &&
      remark('Cells mirrored in a heavy line are neighbours, so a loop may be in pieces.'),
  );
}

function primeSection(
  primes: PrimeList | string,
  drawn: readonly Prime[],
  hasLoops: boolean,
  scene: Scene,
): HTMLElement {
  const title = 'Prime implicants';
  if (typeof primes === 'string') return section('primes', title, remark(`Not listed: ${primes}.`));
  const { items, cover, isMinimum, omitted } = primes;
  const size = `${count(cover.terms, 'term')} and ${count(cover.literals, 'literal')}`;
  const verdict = isMinimum ? `A minimum cover has ${size}.` : `The best cover found has ${size}.`;
  const hidden = omitted + items.length - drawn.length;
  return section(
    'primes',
    title,
    drawn.length > 0 && html('div', { class: 'tall' }, primeList(drawn, hasLoops, scene)),
    hidden > 0 && remark(`… and ${count(hidden, 'more prime')}.`),
    remark(cover.terms === 0 ? 'It is never 1, so its cover is empty.' : verdict),
  );
}

function kernelSection(kernels: KernelTable): HTMLElement {
  const { rows, omitted, shortfall } = kernels;
  return section(
    'kernels',
    'Kernels',
    rows.length > 0 && kernelTable(kernels),
    omitted > 0 && remark(`… and ${count(omitted, 'more kernel')}.`),
    shortfall === undefined
      ? rows.length === 0 && remark('It has no kernels.')
      : remark(`Not all kernels were found: ${shortfall}.`),
  );
}

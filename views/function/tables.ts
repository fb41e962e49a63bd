import type { KernelTable, Prime } from '../../protocol/views/function';
import { html, svg } from '../elements';
import { roveAmong } from '../roving';
import { bitsOf, covers } from './loops';
import { classOfPrime, headings, leadingTo, roleWords, type Scene, valueText } from './parts';

const ROWS_IN_A_BLOCK = 16;

/** Each atom, after its letter if it has one. */
export function legend({ atoms, host }: Scene): HTMLElement {
  const buttons = atoms.map((atom) => {
    const letter = atom.label !== atom.text && html('strong', {}, `${atom.label}: `);
    return leadingTo(atom, host, html('code', { role: 'button' }, letter, atom.text));
  });
  roveAmong('atoms', buttons);
  return html('div', { class: 'legend', role: 'group', 'aria-label': 'Atoms' }, ...buttons);
}

/** In blocks, which stand side by side where there is room. A prime lights the rows that it covers. */
export function truthTable(values: string, primes: readonly Prime[], scene: Scene): HTMLElement {
  const { atoms, host, spotlight } = scene;
  const rows = [...values].map((value, minterm) => {
    const bits = bitsOf(minterm, atoms.length);
    const row = html(
      'tr',
      { class: value === '0' && 'zero' },
      html('td', { class: 'number minterm' }, String(minterm)),
      ...[...bits].map((bit) => html('td', {}, bit)),
      html('td', { class: 'result' }, valueText(value)),
    );
    primes.forEach(({ cube }, prime) => covers(cube, bits) && spotlight.add(prime, row));
    return row;
  });
  const heading = (): HTMLElement =>
    html(
      'tr',
      {},
      html('th', { class: 'number minterm', 'aria-label': 'Minterm' }, '#'),
      ...atoms.map((atom) => leadingTo(atom, host, html('th', { title: atom.text }, atom.label))),
      html('th', { class: 'result', 'aria-label': 'Value' }, '='),
    );
  const blocks: HTMLElement[] = [];
  for (let first = 0; first < rows.length; first += ROWS_IN_A_BLOCK) {
    const body = html('tbody', {}, ...rows.slice(first, first + ROWS_IN_A_BLOCK));
    blocks.push(html('table', {}, html('thead', {}, heading()), body));
  }
  return html('div', { class: 'blocks' }, ...blocks);
}

/** With `hasLoops`, each row has a sample of its loop's line. */
export function primeList(primes: readonly Prime[], hasLoops: boolean, scene: Scene): HTMLElement {
  const rows = primes.map((prime, index) => {
    const line = svg('path', { class: 'line', d: 'M1 5H33' });
    const row = html(
      'tr',
      { class: classOfPrime(prime, index) },
      html('td', { class: 'number' }, String(index + 1)),
      html('td', {}, html('code', {}, prime.term)),
      html(
        'td',
        { class: 'role' },
        hasLoops && svg('svg', { width: 40, height: 10, 'aria-hidden': 'true' }, line),
        roleWords[prime.role],
      ),
    );
    scene.spotlight.addHandle(index, row);
    return row;
  });
  roveAmong('terms', rows);
  return html('table', {}, headings('#', 'Term', 'Role'), html('tbody', {}, ...rows));
}

export function kernelTable({ rows }: KernelTable): HTMLElement {
  const lines = rows.map(({ kernel, cokernels, level }) =>
    html(
      'tr',
      {},
      html('td', {}, html('code', {}, kernel)),
      html('td', {}, html('code', {}, cokernels)),
      html('td', { class: 'number' }, String(level)),
    ),
  );
  return html('table', {}, headings('Kernel', 'Co-kernels', 'Level'), html('tbody', {}, ...lines));
}

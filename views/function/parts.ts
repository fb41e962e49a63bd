import type { Prime, ShownAtom } from '../../protocol/views/function';
import { type Child, html, onActivate } from '../elements';
import type { Host } from '../view';
import type { Spotlight } from './spotlight';

/** What the sections of one function's picture share. */
export interface Scene {
  readonly atoms: readonly ShownAtom[];
  readonly host: Host;
  readonly spotlight: Spotlight;
  /** The room that there is, in pixels. */
  readonly width: number;
}

export const section = (name: string, title: string, ...children: Child[]): HTMLElement =>
  html('section', { class: name }, html('h2', {}, title), ...children);

export const remark = (text: string): HTMLElement => html('p', { class: 'faint' }, text);

export const headings = (...titles: string[]): HTMLElement =>
  html('thead', {}, html('tr', {}, ...titles.map((title) => html('th', { scope: 'col' }, title))));

/** Makes an element select an atom's text. It is no tab stop of its own. */
export function leadingTo<Made extends HTMLElement | SVGElement>(
  atom: ShownAtom,
  host: Host,
  made: Made,
): Made {
  made.classList.add('atom');
  made.tabIndex = -1;
  return onActivate(made, () => host.reveal(atom.place));
}

export const roleWords: Readonly<Record<Prime['role'], string>> = {
  essential: 'essential',
  chosen: 'in the cover',
  other: 'not in the cover',
};

const HUES = 5;

/** The line tells the role, and the colour only helps to tell neighbours apart. */
export const classOfPrime = ({ role }: Prime, index: number): string =>
  `prime ${role} hue-${index % HUES}`;

export const valueText = (value: string): string => (value === '-' ? '×' : value);

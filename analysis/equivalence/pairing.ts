import { InputError } from '../errors';
import { count } from '../wording';
import type { Box, Named } from './terminals';

export type Both<Item> = readonly [Item, Item];

export interface Pairing<Item> {
  readonly pairs: Both<Item>[];
  /** On each side, what found no partner. */
  readonly rest: Both<readonly Item[]>;
}

/** Items of equal key pair up in order. An empty key pairs with nothing. */
function pairBy<Item>(
  { pairs, rest }: Pairing<Item>,
  keyOf: (item: Item) => string,
): Pairing<Item> {
  const waiting = new Map<string, Item[]>();
  for (const item of rest[1].toReversed()) {
    const key = keyOf(item);
    if (waiting.has(key)) waiting.get(key)!.push(item);
    else if (key !== '') waiting.set(key, [item]);
  }
  const found = rest[0].flatMap((item): Both<Item>[] => {
    const partner = waiting.get(keyOf(item))?.pop();
    return partner === undefined ? [] : [[item, partner]];
  });
  const taken = new Set(found.flat());
  const left = (items: readonly Item[]): Item[] => items.filter((item) => !taken.has(item));
  return { pairs: pairs.concat(found), rest: [left(rest[0]), left(rest[1])] };
}

/** Formats replace what their names may not hold, and some write a vector of one bit as `x[0]`. */
const looseName = ({ name }: Named): string =>
  name.replace(/[\s\p{Cc}#=(),\\]/gu, '?').replace(/\[0\]$/, '');

function pairByName<Item extends Named>(items: Both<readonly Item[]>): Pairing<Item> {
  return pairBy(
    pairBy({ pairs: [], rest: items }, ({ name }) => name),
    looseName,
  );
}

/** Netlists often call the register of `x[3]` `x_reg[3]` or `x[3]_reg`. */
export function pairRegistersByName<Item extends Named>(
  items: Both<readonly Item[]>,
): Pairing<Item> {
  return pairBy(pairByName(items), ({ name }) =>
    looseName({ name: name.replace(/_reg(?=\[|$)/g, '') }),
  );
}

/** Nothing pairs up unless the numbers agree. */
export function pairInOrder<Item>(items: Both<readonly Item[]>): Pairing<Item> {
  return pairBy({ pairs: [], rest: items }, () => (items[0].length === items[1].length ? '=' : ''));
}

/** Only spare ports may be left over. Otherwise throws an `InputError` that names the others. */
export function pairPorts<Port extends Named & { spare: boolean }>(
  ports: Both<readonly Port[]>,
  noun: string,
  files: Both<string>,
  byOrder: boolean,
): Pairing<Port> {
  const pairing = byOrder ? pairPortsInOrder(ports) : pairByName(ports);
  const [first, second] = pairing.rest.map((rest) => rest.filter(({ spare }) => !spare));
  if (first.length + second.length === 0) return pairing;
  if (byOrder) {
    const [one, other] = ports.map(({ length }) => count(length, `${noun} bit`));
    throw new InputError(`'${files[0]}' has ${one}, and '${files[1]}' has ${other}`);
  }
  const lists = [first, second].flatMap((rest, side) =>
    rest.length === 0 ? [] : `only '${files[side]}' has ${someNames(rest)}`,
  );
  const hint = ports[0].length === ports[1].length ? '; --by-order pairs them by position' : '';
  throw new InputError(`the ${noun}s do not pair up by name: ${lists.join(', and ')}${hint}`);
}

/** The longer list may have spare ports, such as a clock that the other format leaves implicit. */
function pairPortsInOrder<Port extends { spare: boolean }>(
  ports: Both<readonly Port[]>,
): Pairing<Port> {
  const fewest = Math.min(ports[0].length, ports[1].length);
  const split = (list: readonly Port[]): Both<readonly Port[]> =>
    list.length === fewest
      ? [list, []]
      : [list.filter(({ spare }) => !spare), list.filter(({ spare }) => spare)];
  const [first, second] = [split(ports[0]), split(ports[1])];
  const { pairs, rest } = pairInOrder([first[0], second[0]]);
  return { pairs, rest: [rest[0].concat(first[1]), rest[1].concat(second[1])] };
}

/** Boxes must be alike. They pair by instance name, and `guessed` tells if others went by order. */
export function pairBoxes(
  boxes: Both<readonly Box[]>,
  byOrder: boolean,
): Pairing<Box> & { guessed: boolean } {
  const named = pairBy({ pairs: [], rest: boxes }, (box) =>
    byOrder || box.name === '' ? '' : `${looseName(box)} ${box.identity}`,
  );
  const identities = named.rest[0].map(({ identity }) => identity);
  const guessed = !byOrder && new Set(identities).size < identities.length;
  return { ...pairBy(named, ({ identity }) => identity), guessed };
}

export function someNames(items: readonly Named[]): string {
  const names = items.slice(0, 3).map(({ name }) => `'${name}'`);
  return names.join(', ') + (items.length > 3 ? ` and ${items.length - 3} more` : '');
}

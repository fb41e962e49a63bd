import type { Library } from './library';

/** Two libraries in the same units as one. Of two cells of one name, the first library's is kept. */
export function mergeLibraries(first: Library, second: Library): Library {
  const { cells, unused = [] } = first;
  const taken = new Set([...cells, ...unused].map(({ name }) => name));
  const isNew = ({ name }: { name: string }): boolean => !taken.has(name);
  return {
    ...first,
    name: first.name === second.name ? first.name : `${first.name}+${second.name}`,
    cells: [...cells, ...second.cells.filter(isNew)],
    unused: [...unused, ...(second.unused ?? []).filter(isNew)],
    voltage: first.voltage ?? second.voltage,
    wireLoad: first.wireLoad ?? second.wireLoad,
  };
}

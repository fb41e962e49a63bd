import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { lookUp, type WrittenLayout, type WrittenRow } from './written-layout';

/** The words of each line, without the heading, comments and colons. */
const linesOf = (file: string): string[][] =>
  readFileSync(file, 'utf8')
    .split('\n')
    .filter((line) => !/^\s*(UCLA |#|$)/.test(line))
    .map((line) => line.match(/[^\s:]+/g)!);

/** Reads the files that an `.aux` lists. The terminals are the pads, and pins are at centres. */
export function readBookshelf(aux: string): WrittenLayout {
  const [files] = linesOf(aux);
  const part = (extension: string): string[][] =>
    linesOf(
      join(
        dirname(aux),
        files.find((file) => file.endsWith(extension))!,
      ),
    );
  const cornerOf = lookUp(part('.pl').map(([name, x, y]) => [name, { x: +x, y: +y }]));
  const [[, nodeCount], , ...nodeLines] = part('.nodes');
  const nodes = nodeLines.map(([name, width, height, kind]) => ({
    name,
    ...cornerOf(name),
    width: Number(width),
    height: Number(height),
    isFixed: kind !== undefined,
  }));
  const cells = nodes.filter(({ isFixed }) => !isFixed);
  const pads = nodes.filter(({ isFixed }) => isFixed);
  const indexOf = lookUp([...cells, ...pads].map(({ name }, index) => [name, index]));

  const [[, netCount], [, pinCount], ...netLines] = part('.nets');
  const nets: number[][] = [];
  for (const [first] of netLines) {
    if (first === 'NetDegree') nets.push([]);
    else nets.at(-1)!.push(indexOf(first));
  }
  const counts = [nodes.length, nets.length, nets.flat().length];
  if (counts.join() !== [nodeCount, netCount, pinCount].join())
    throw new Error('The count of nodes, nets or pins is wrong.');
  return { rows: rowsOf(part('.scl')), blockages: [], cells, pads, nets };
}

function rowsOf(lines: string[][]): WrittenRow[] {
  const [, ...rows] = lines.flat().join(' ').split('CoreRow');
  return rows.map((row) => {
    const field = (name: string): number => Number(new RegExp(`${name} (\\S+)`).exec(row)![1]);
    return {
      left: field('SubrowOrigin'),
      bottom: field('Coordinate'),
      height: field('Height'),
      sites: field('NumSites'),
      siteWidth: field('Sitespacing'),
    };
  });
}

import { diffArrays } from 'diff';
import type { SourceFile } from '../../language/source';

/** Gives the line that an earlier line has become, or `undefined` if it is gone. From 1. */
export type LineMap = (line: number) => number | undefined;

/** Past this many changed lines the texts have too little in common for a search to pay. */
const mostChangedLines = 500;

/** Follows lines from one version of a file to another. A line that was typed in is still itself. */
export function mapLines(before: SourceFile, after: SourceFile): LineMap {
  if (before.text === after.text) return (line) => line;
  const [earlier, later] = [before, after].map(({ text }) => text.split(/\r\n?|\n/));
  const places = new Int32Array(earlier.length).fill(-1);
  let from = 0;
  let to = 0;
  let removed = 0;
  let added = 0;
  const closeHunk = (): void => {
    const pairs = pairLines(earlier.slice(from, from + removed), later.slice(to, to + added));
    for (const [gone, come] of pairs) places[from + gone] = to + come;
    [from, to, removed, added] = [from + removed, to + added, 0, 0];
  };
  for (const change of diffArrays(earlier, later, { maxEditLength: mostChangedLines }) ?? []) {
    if (change.removed) removed += change.count;
    else if (change.added) added += change.count;
    else {
      closeHunk();
      for (let kept = 0; kept < change.count; kept++) places[from++] = to++;
    }
  }
  closeHunk();
  return (line) => (places[line - 1] >= 0 ? places[line - 1] + 1 : undefined);
}

/** Pairs each line of the shorter side, in order, with the most alike of those still free. */
function pairLines(first: readonly string[], second: readonly string[]): [number, number][] {
  if (first.length > second.length) return pairLines(second, first).map(([to, from]) => [from, to]);
  const pairs: [number, number][] = [];
  let free = 0;
  first.forEach((line, index) => {
    let best = free;
    for (let other = free + 1; other <= second.length - first.length + index; other++) {
      if (likeness(line, second[other]) > likeness(line, second[best])) best = other;
    }
    if (line.trim() !== '' && second[best].trim() !== '') pairs.push([index, best]);
    free = best + 1;
  });
  return pairs;
}

/** The characters that two lines share at their starts and ends. */
function likeness(first: string, second: string): number {
  const shortest = Math.min(first.length, second.length);
  let start = 0;
  while (start < shortest && first[start] === second[start]) start++;
  let end = 0;
  while (start + end < shortest && first.at(-1 - end) === second.at(-1 - end)) end++;
  return start + end;
}

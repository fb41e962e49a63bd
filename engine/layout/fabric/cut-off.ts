import type { GraphDescription } from './description';
import { wiresAt } from './free-form';

/**
 * The sites and wires outside the part of a graph that has the most sites. A site counts as a link
 * between its pins, since a wire that serves only two of them is no fault.
 */
export function cutOffParts({ sites, wires, switches }: GraphDescription): {
  readonly sites: readonly number[];
  readonly wires: readonly number[];
} {
  // The sites come first, then the wires.
  const links = Array.from({ length: sites.length + wires.length }, (): number[] => []);
  const link = (one: number, other: number): void => {
    links[one].push(other);
    links[other].push(one);
  };
  for (const [one, other] of switches) link(sites.length + one, sites.length + other);
  sites.forEach((site, index) => {
    for (const wire of wiresAt(site)) link(index, sites.length + wire);
  });
  const parts = partsOf(links);
  const siteCounts = new Int32Array(links.length);
  for (const part of parts.subarray(0, sites.length)) siteCounts[part]++;
  const main = siteCounts.indexOf(siteCounts.reduce((most, count) => Math.max(most, count)));
  return {
    sites: [...sites.keys()].filter((site) => parts[site] !== main),
    wires: [...wires.keys()].filter((wire) => parts[sites.length + wire] !== main),
  };
}

/** For each item, the first one that it is linked with, directly or not. */
function partsOf(links: readonly (readonly number[])[]): Int32Array {
  const parts = new Int32Array(links.length).fill(-1);
  for (let first = 0; first < links.length; first++) {
    if (parts[first] >= 0) continue;
    const reached = new Set([first]);
    for (const item of reached) {
      parts[item] = first;
      for (const other of links[item]) reached.add(other);
    }
  }
  return parts;
}

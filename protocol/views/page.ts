import type { ViewData, ViewName } from './messages';

/** All that the page of `cokernel report --html` shows. */
export interface PageData {
  readonly module: string;
  /** Where it begins, in the first file. */
  readonly line: number;
  /** The totals, each as a short phrase. */
  readonly summary: readonly string[];
  /** What the figures leave out. */
  readonly notes: readonly string[];
  /** The top module's is first. */
  readonly files: readonly PageFile[];
  /** A string says why a view has nothing to draw. */
  readonly views: { readonly [Name in ViewName]: ViewData[Name] | string };
}

export interface PageFile {
  /** As in a `Place`. */
  readonly name: string;
  readonly lines: readonly string[];
  /** By line, where it has any: the cells that its statements cost, in all their instances. */
  readonly cells: Readonly<Record<number, number>>;
}

/** The id of the element that holds the `PageData`, as JSON. */
export const pageDataId = 'page-data';

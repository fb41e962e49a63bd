/** Input past one of these is refused with a `limit` finding that names it. */
export const limits = {
  /** Levels of instances below a module. */
  hierarchyDepth: 256,
  /** Instances and nodes in a flattened module. */
  flatNodes: 5_000_000,
  /** Nested parentheses in the function of a library cell. */
  cellFormulaDepth: 100,
  /** Bytes in a file. */
  fileBytes: 256 * 2 ** 20,
} as const;

export function pastLimit(name: keyof typeof limits, what: string): string {
  return `${what}: the limit '${name}' is ${limits[name].toLocaleString('en-US')}`;
}

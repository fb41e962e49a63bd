import * as path from 'node:path';

/** By the folders to pass on the way from a file, then by how many of them lead up, then as given. */
export function byNearness(files: readonly string[], from: string): string[] {
  if (files.length < 2) return [...files];
  return files
    .map((file) => {
      const steps = path.relative(path.dirname(from), file).split(path.sep);
      return { file, steps: steps.length, ups: steps.lastIndexOf('..') };
    })
    .sort((first, second) => first.steps - second.steps || first.ups - second.ups)
    .map(({ file }) => file);
}

import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** The lines of a flat BLIF model, with continued lines joined and without comments. */
function linesOf(text: string): string[][] {
  const lines = text
    .replace(/#.*/g, '')
    .replace(/\\\r?\n/g, ' ')
    .split('\n');
  return lines.map((line) => line.trim().split(/\s+/)).filter(([word]) => word !== '');
}

const namesAfter = (keyword: string, lines: readonly string[][]): string[] =>
  lines.flatMap(([first, ...names]) => (first === keyword ? names : []));

/** The covers of a model, with a prefix on each name that is not an input. */
function logicOf(lines: readonly string[][], prefix: string, inputs: readonly string[]): string[] {
  const renamed = (name: string): string => (inputs.includes(name) ? name : prefix + name);
  return lines.flatMap(([first, ...rest]) => {
    if (first === '.names') return [[first, ...rest.map(renamed)].join(' ')];
    return first.startsWith('.') ? [] : [[first, ...rest].join(' ')];
  });
}

/**
 * Writes a source and its result again, each with its outputs forced to 1 under the source's
 * `.exdc`. The two are equivalent exactly if the originals agree on the care set.
 */
export function onCareSet(source: string, result: string, folder: string): string[] {
  const [main, free] = readFileSync(source, 'utf8')
    .split(/^\.exdc/m)
    .map(linesOf);
  const [inputs, outputs] = [namesAfter('.inputs', main), namesAfter('.outputs', main)];
  const freeOutputs = namesAfter('.outputs', free);
  const forced = (name: string): string =>
    freeOutputs.includes(name)
      ? `.names logic:${name} free:${name} ${name}\n00 0`
      : `.names logic:${name} ${name}\n1 1`;
  return [main, linesOf(readFileSync(result, 'utf8'))].map((lines, index) => {
    const file = join(folder, `care-${index}.blif`);
    const header = ['.model care', `.inputs ${inputs.join(' ')}`, `.outputs ${outputs.join(' ')}`];
    const logic = [...logicOf(lines, 'logic:', inputs), ...logicOf(free, 'free:', inputs)];
    writeFileSync(file, [...header, ...logic, ...outputs.map(forced), '.end\n'].join('\n'));
    return file;
  });
}

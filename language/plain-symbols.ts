import type { Definition } from './design';
import {
  type Completions,
  type Declaration,
  type FileLink,
  type FileSymbols,
  type Fold,
  keyAt,
  type NewName,
  type Occurrence,
} from './symbols';

/** Those of a file that names nothing. A format of one module in each file adds its names. */
export class PlainSymbols implements FileSymbols {
  readonly outline: readonly Declaration[] = [];
  readonly occurrences: readonly Occurrence[] = [];

  occurrencesNamed(name: string): Occurrence[] {
    return this.occurrences.filter((occurrence) => occurrence.name === name);
  }

  folds(): Fold[] {
    return [];
  }

  links(): FileLink[] {
    return [];
  }

  complete(offset: number): Completions | undefined;
  complete(): undefined {
    return undefined;
  }

  readName(typed: string): NewName | string {
    return `'${typed}' can name nothing in this format`;
  }

  mayName(text: string, declaration: Declaration, name: string): boolean;
  mayName(): boolean {
    return false;
  }
}

export function declareModule(
  { name, nameSpan, span }: Definition,
  children: readonly Declaration[],
): Declaration {
  const key = keyAt(nameSpan, name);
  return { key, name, kind: 'module', nameSpan, span, detail: '', signature: name, children };
}

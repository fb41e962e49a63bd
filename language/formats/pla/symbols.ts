import type { SourceFile } from '../../source';
import {
  type Completions,
  type Declaration,
  type FileLink,
  type FileSymbols,
  findIn,
  type Fold,
  keyAt,
  type NewName,
  type Occurrence,
} from '../../symbols';
import { type Column, directives } from './header';
import type { ParsedPla, PlaDefinition } from './language';

/** The labels of a PLA. */
export class PlaSymbols implements FileSymbols {
  readonly outline: readonly Declaration[];
  readonly occurrences: Occurrence[] = [];
  private readonly source: SourceFile;
  private readonly ports = new Map<string, Declaration>();

  constructor({ source, definitions }: ParsedPla) {
    this.source = source;
    this.outline = definitions.map((definition) => this.declare(definition));
  }

  occurrencesNamed(name: string): Occurrence[] {
    return this.occurrences.filter((occurrence) => occurrence.name === name);
  }

  folds(): Fold[] {
    return [];
  }

  links(): FileLink[] {
    return [];
  }

  complete(offset: number): Completions | undefined {
    const { source: file } = this;
    const before = file.text.slice(file.lineStarts[file.positionAt(offset).line - 1], offset);
    const typed = /^\s*(\.\w*)$/.exec(before)?.[1];
    if (typed === undefined) return undefined;
    return {
      replaced: { file, start: offset - typed.length, end: offset },
      items: [...directives].map(([text, detail]) => ({ text, kind: 'keyword', detail })),
    };
  }

  readName(typed: string): NewName | string {
    const name = typed.trim();
    const isName = /^[^\s#]*[^\s#\\]$/.test(name);
    return isName ? { name, spelling: name } : `'${name}' is not a name of PLA`;
  }

  mayName(text: string, { container }: Declaration, name: string): boolean {
    return text.includes(name) && text.includes(container?.name ?? name);
  }

  private declare({ name, nameSpan, span, text }: PlaDefinition): Declaration {
    const children: Declaration[] = [];
    const key = keyAt(nameSpan, name);
    const module: Declaration = {
      key,
      name,
      kind: 'module',
      nameSpan,
      span,
      detail: '',
      signature: name,
      children,
    };
    for (const column of text.inputs) this.declarePort(column, 'input', module);
    for (const column of text.outputs) this.declarePort(column, 'output', module);
    children.push(...this.ports.values());
    return module;
  }

  private declarePort(
    { name, span, isLabelled }: Column,
    detail: string,
    container: Declaration,
  ): void {
    if (!isLabelled) return;
    const isKnown = this.ports.has(name);
    this.occurrences.push({
      name,
      span,
      role: isKnown ? 'read' : 'declaration',
      resolve: (view, wanted = name) => findIn((each) => this.ports.get(each), wanted, view),
    });
    if (isKnown) return;
    const [key, signature] = [keyAt(span, name), `${detail} ${name}`];
    this.ports.set(name, {
      key,
      name,
      kind: 'port',
      nameSpan: span,
      span,
      detail,
      signature,
      container,
      children: [],
    });
  }
}

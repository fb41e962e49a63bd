import { declareModule, PlainSymbols } from '../../plain-symbols';
import type { SourceFile } from '../../source';
import {
  type Completions,
  type Declaration,
  findIn,
  keyAt,
  type NewName,
  type Occurrence,
} from '../../symbols';
import { type Column, directives } from './header';
import type { PlaDefinition } from './language';

/** The labels of a PLA. */
export class PlaSymbols extends PlainSymbols {
  override readonly outline: readonly Declaration[];
  override readonly occurrences: Occurrence[] = [];
  private readonly ports = new Map<string, Declaration>();

  constructor(
    private readonly source: SourceFile,
    definitions: readonly PlaDefinition[],
  ) {
    super();
    this.outline = definitions.map((definition) => this.declare(definition));
  }

  override complete(offset: number): Completions | undefined {
    const { source: file } = this;
    const before = file.text.slice(file.lineStarts[file.positionAt(offset).line - 1], offset);
    const typed = /^\s*(\.\w*)$/.exec(before)?.[1];
    if (typed === undefined) return undefined;
    return {
      replaced: { file, start: offset - typed.length, end: offset },
      items: [...directives].map(([text, detail]) => ({ text, kind: 'keyword', detail })),
    };
  }

  override readName(typed: string): NewName | string {
    const name = typed.trim();
    const isName = /^[^\s#]*[^\s#\\]$/.test(name);
    return isName ? { name, spelling: name } : `'${name}' is not a name of PLA`;
  }

  override mayName(text: string, { container }: Declaration, name: string): boolean {
    return text.includes(name) && text.includes(container?.name ?? name);
  }

  private declare(definition: PlaDefinition): Declaration {
    const { text } = definition;
    const children: Declaration[] = [];
    const module = declareModule(definition, children);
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

import type { Macro } from '../design';
import { type SourceFile, textOf } from '../source';
import { attributesOf } from './syntax/attributes';
import type { Token } from '../syntax/tokens';
import type { UnitSyntax } from './syntax/parse-file';
import type { Globals } from './unit';

/** A unit's text, and what macros and included files have made of it. */
export function ownFingerprintOf({
  span,
  tokens,
  hasImplicitNets,
  isBroken,
}: UnitSyntax): string[] {
  const placeOf = ({ file, start, end, image, expanded }: Token): string => {
    if (file !== span.file) return JSON.stringify([numberOf(file), start, end, image]);
    return expanded ? JSON.stringify([start - span.start, end - span.start, image]) : '';
  };
  return [
    JSON.stringify([span.file.path, hasImplicitNets, isBroken]),
    textOf(span),
    describeTokens(tokens, placeOf),
  ];
}

function describeTokens(tokens: readonly Token[], detailOf: (token: Token) => string): string {
  const parts: string[] = [];
  for (const token of tokens) {
    const detail = detailOf(token);
    const attributes = attributesOf(token);
    parts.push(token.kind);
    if (detail !== '' || attributes.length > 0) parts.push(`<${detail}${attributes.join()}>`);
  }
  return parts.join(' ');
}

const macroTexts = new WeakMap<ReadonlyMap<string, Macro>, string>();

export function describeMacros(macros: ReadonlyMap<string, Macro>): string {
  const described =
    macroTexts.get(macros) ??
    JSON.stringify([...macros].map(([name, { parameters, text }]) => [name, parameters, text]));
  macroTexts.set(macros, described);
  return described;
}

const globalTexts = new WeakMap<Globals, string>();

export function describeGlobals(last: Globals | undefined): string[] {
  const texts: string[] = [];
  for (let globals = last; globals !== undefined; globals = globals.earlier) {
    const described =
      globalTexts.get(globals) ??
      describeTokens(globals.tokens, (token) =>
        JSON.stringify([token.image, token.expanded && textOf(token)]),
      );
    globalTexts.set(globals, described);
    texts.push(described);
  }
  return texts;
}

const fileNumbers = new WeakMap<SourceFile, number>();
let fileCount = 0;

/** Stands for one version of a file without keeping it alive. */
function numberOf(file: SourceFile): number {
  if (!fileNumbers.has(file)) fileNumbers.set(file, fileCount++);
  return fileNumbers.get(file)!;
}

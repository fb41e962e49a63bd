import type { Macro } from '../design';
import { type SourceFile, textOf } from '../source';
import { attributesOf } from './syntax/attributes';
import type { Token } from '../syntax/tokens';
import type { Globals, VerilogUnit } from './unit';

/** All that elaboration can read of a unit, apart from where in its file it stands. */
export function fingerprintOf({ syntax, file, globals, role, span }: VerilogUnit): string[] {
  const inactive = file.inactive
    .filter(({ file, start, end }) => file === span.file && start < span.end && end > span.start)
    .map(({ start, end }) => [start - span.start, end - span.start]);
  const placeOf = ({ file, start, end, image, expanded }: Token): string => {
    if (file !== span.file) return JSON.stringify([numberOf(file), start, end, image]);
    return expanded ? JSON.stringify([start - span.start, end - span.start, image]) : '';
  };
  return [
    JSON.stringify([span.file.path, role, syntax.hasImplicitNets, syntax.isBroken, inactive]),
    textOf(span),
    describeTokens(syntax.tokens, placeOf),
    describeMacros(file.macros),
    ...describeGlobals(globals),
  ];
}

function describeTokens(tokens: readonly Token[], detailOf: (token: Token) => string): string {
  return tokens.map((token) => token.kind + detailOf(token) + attributesOf(token).join()).join(' ');
}

const macroTexts = new WeakMap<ReadonlyMap<string, Macro>, string>();

function describeMacros(macros: ReadonlyMap<string, Macro>): string {
  const described =
    macroTexts.get(macros) ??
    JSON.stringify([...macros].map(([name, { parameters, text }]) => [name, parameters, text]));
  macroTexts.set(macros, described);
  return described;
}

const globalTexts = new WeakMap<Globals, string>();

function describeGlobals(last: Globals | undefined): string[] {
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

import type { Macro } from '../../design';
import type { Span } from '../../source';
import type { Declaration, Occurrence } from '../../symbols';
import type { FileSyntax } from '../syntax/parse-file';
import type { WrittenText } from './written-text';

/** Macros have no scope, and the branches of an `ifdef` define one each: a name is one macro. */
export function macroDeclaration(
  name: string,
  macro: Macro,
  nameSpan: Span,
  span = nameSpan,
): Declaration {
  const parameters = macro.parameters?.map(({ name, defaultText }) =>
    defaultText === undefined ? name : `${name} = ${defaultText}`,
  );
  const heading = parameters === undefined ? name : `${name}(${parameters.join(', ')})`;
  const signature = `\`define ${heading} ${macro.text}`.trim();
  return {
    key: `\`${name}`,
    name,
    kind: 'macro',
    nameSpan,
    span,
    detail: '',
    signature,
    children: [],
  };
}

/** The macros that a file defines, in active code or not, and all places where it names one. */
export function macroSymbols(
  { macros, macroUses }: FileSyntax,
  { file, macroNames }: WrittenText,
): { defined: Declaration[]; occurrences: Occurrence[] } {
  const inForce = new Map(
    macroUses.filter(({ span }) => span.file === file).map((use) => [use.span.start, use.macro]),
  );
  const own = macroNames.map(
    ({ name, span, definition }) =>
      definition && macroDeclaration(name, definition.macro, span, definition.span),
  );
  const defined = own.filter((declaration) => declaration !== undefined);
  const first = new Map(defined.toReversed().map((declaration) => [declaration.name, declaration]));

  const occurrences = macroNames.map(({ name, span }, index): Occurrence => {
    const macro = inForce.get(span.start) ?? macros.get(name);
    const declaration = own[index] ??
      (macro && macroDeclaration(name, macro, macro.span ?? span)) ??
      first.get(name) ??
        // It may be defined in a file that this one is compiled with.
        { ...macroDeclaration(name, { text: '' }, span), isElsewhere: true };
    const isSetOutside = macro !== undefined && macro.span === undefined;
    return {
      name,
      span,
      role: own[index] === undefined ? 'read' : 'declaration',
      obstacle: isSetOutside ? 'it is defined outside the files' : undefined,
      resolve: () => declaration,
    };
  });
  return { defined, occurrences };
}

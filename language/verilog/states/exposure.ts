import { contains, lineOf, type Span, textOf } from '../../source';
import { firstToken, spanOf } from '../../syntax/tokens';
import type * as ast from '../generated/ast';
import { type Node, nodesOfType, referencesIn } from '../editing/nodes';
import type { ModuleText } from '../restructuring/module-text';
import { nameOf } from './mentions';
import { type CodeUse, macroOf, type StateText } from './state-text';

/** Not the digits of a number, nor the name of a child's port. */
const WORD = /(?<![\w$'])(?<!\.(?=[\w$]+\s*\())[a-z_][\w$]*/gi;

/** `state == IDLE` between operators that bind looser, which holds under any codes. */
const COMPARISON =
  /(?<=(?:[(?]|&&|\|\||[^=!<>]=)\s*)([\w$]+)\s*[!=]==?\s*([\w$]+)(?=\s*(?:[)?;]|&&|\|\|))/g;

const spanIn = ({ unit: { span } }: ModuleText, start: number, length: number): Span => ({
  file: span.file,
  start: span.start + start,
  end: span.start + start + length,
});

const isOutside =
  (known: readonly Span[]) =>
  (span: Span): boolean =>
    !known.some((outer) => contains(outer, span));

/** The first token with a name that lies outside some spans, or that is not written in the module. */
function strayToken({ unit }: ModuleText, name: string, known: readonly Span[]): Span | undefined {
  return unit.syntax.tokens.find((token, at, tokens) => {
    const isPortName = tokens[at - 1]?.image === '.' && tokens[at + 1]?.image === '(';
    return token.image === name && !isPortName && (token.expanded || isOutside(known)(token));
  });
}

/** The same, also in what has no tokens: an assertion, or what an `ifdef` leaves out. */
export function strayMention(
  module: ModuleText,
  name: string,
  known: readonly Span[],
): Span | undefined {
  const written = [...module.code.matchAll(WORD)]
    .filter(([word]) => word === name)
    .map(({ index }) => spanIn(module, index, name.length));
  return strayToken(module, name, known) ?? written.find(isOutside(known));
}

const plainSpansOf = (text: StateText, module: ModuleText, name: string): Span[] =>
  [...text.plainMentions, ...module.declarationsOf(name).slice(0, 1)].map(spanOf);

/** Why the register's codes mean more than which state it is in, as a clause. */
export function whyCodesMatter(text: StateText, module: ModuleText): string | undefined {
  const { variables, computed, uses, unit } = text;
  for (const [name, { isPort }] of variables) if (isPort) return `'${name}' is a port`;
  if (computed.length > 0) return `line ${lineOf(spanOf(computed[0]))} computes a state`;
  const connections = unit.syntax.items.flatMap((item) => nodesOfType(item, 'Connection'));
  const wildcard = connections.find(({ isWildcard }) => isWildcard);
  if (wildcard) return `the '.*' on line ${lineOf(spanOf(wildcard))} may pass the codes on`;
  for (const name of variables.keys()) {
    const stray = strayToken(module, name, plainSpansOf(text, module, name));
    if (stray !== undefined) return `line ${lineOf(stray)} uses the bits of '${name}'`;
  }
  const hidden = uses.find(({ node }) => !macroOf(node) && !isWrittenIn(module, node));
  return hidden && `a code on line ${lineOf(spanOf(hidden.node))} comes from other text`;
}

export const isWrittenIn = ({ unit }: ModuleText, node: Node): boolean =>
  !firstToken(node).expanded && contains(unit.span, spanOf(node));

/** Where the module itself declares a name, if it does so once. */
export function declaratorOf(module: ModuleText, name: string): ast.Declarator | undefined {
  const [only, ...others] = module.declarationsOf(name);
  const parent = only && (module.parentOf(only) as Node);
  const isPlain = others.length === 0 && parent?.$type === 'Declarator';
  return isPlain && isWrittenIn(module, parent) ? parent : undefined;
}

/** What may set or read one of the module's parameters from outside, as a clause. */
export type WhoSets = (parameter: string) => string | undefined;

/** Why text that is not the machine's may count on its constants, as a clause. */
export function whyConstantsAreShared(
  text: StateText,
  module: ModuleText,
  names: readonly string[],
  whoSets: WhoSets,
): string | undefined {
  const { uses, unit } = text;
  const macro = uses.map(({ node }) => macroOf(node)).find(Boolean);
  if (macro !== undefined) return `other files can see the macro \`${macro}`;
  const derived = uses.find(isDerived);
  if (derived !== undefined) return `'${textOf(spanOf(derived.node))}' is made of other constants`;
  const declarators = names.flatMap((name) => declaratorOf(module, name) ?? []);
  const comparisons = [...module.code.matchAll(COMPARISON)]
    .filter(([, left, right]) => text.variables.has(left) && names.includes(right))
    .map(({ 0: whole, index }) => spanIn(module, index, whole.length));
  const known = [...declarators, ...uses.map(({ node }) => node)].map(spanOf).concat(comparisons);
  for (const name of names) {
    const declarator = declaratorOf(module, name);
    if (declarator === undefined) return `'${name}' is not the module's own`;
    const isInHeader = unit.headerParameters.some((each) => each.declarator === declarator);
    const parameter = [...(isInHeader ? [name] : []), ...referencesIn(declarator).map(nameOf)].find(
      (each) => unit.parameters.includes(each ?? ''),
    );
    if (parameter !== undefined) return `an instance can override the parameter '${parameter}'`;
    const setter = unit.parameters.includes(name) ? whoSets(name) : undefined;
    if (setter !== undefined) return setter;
    const stray = strayMention(module, name, known);
    if (stray !== undefined) return `line ${lineOf(stray)} has another use for '${name}'`;
  }
  for (const name of text.variables.keys()) {
    const stray = strayMention(module, name, [...plainSpansOf(text, module, name), ...comparisons]);
    if (stray !== undefined)
      return `line ${lineOf(stray)}, which is not synthesized, uses '${name}'`;
  }
  return undefined;
}

const isDerived = ({ node, name }: CodeUse): boolean =>
  name === undefined && referencesIn(node).length > 0;

import type { Macro, ParseOptions } from '../../design';
import { type Finding, finding } from '../../findings/catalogue';
import type { SourceFile, Span } from '../../source';
import { parseRule } from '../../syntax/token-parser';
import { retag, spanBetween, type Token } from '../../syntax/tokens';
import type { Expression, Item, UnitHeader } from '../generated/ast';
import { rules } from '../generated/parser';
import { classify, freeKeywordsUsedAsNames } from './classify';
import { ItemParser } from './item-parser';
import { DEFAULT_NETTYPE, type Preprocessed, preprocess } from './preprocessor';
import { foldVerification } from './verification';

/** A module, interface, package or primitive. */
export interface UnitSyntax {
  readonly header: UnitHeader;
  readonly items: readonly Item[];
  readonly span: Span;
  readonly tokens: readonly Token[];
  /** The name after its end keyword. */
  readonly endLabel?: Span;
  /** Undeclared names on the left of an `assign` or in a connection are wires. */
  readonly hasImplicitNets: boolean;
  /** Some of its text could not be read, and was dropped or mended. */
  readonly isBroken: boolean;
}

export interface FileSyntax extends Omit<Preprocessed, 'findings'> {
  readonly source: SourceFile;
  readonly units: readonly UnitSyntax[];
  /** What is declared outside all units. */
  readonly items: readonly Item[];
  readonly itemTokens: readonly Token[];
  readonly findings: readonly Finding[];
  readonly isSystemVerilog: boolean;
}

export function parseFile(
  source: SourceFile,
  macros: ReadonlyMap<string, Macro>,
  findInclude?: ParseOptions['findInclude'],
): FileSyntax {
  const preprocessed = preprocess(source, macros, findInclude);
  const isSystemVerilog = !/\.vh?$/i.test(source.path);
  const { tokens, withoutImplicitNets } = takeNetTypes(preprocessed.tokens);
  if (!isSystemVerilog) freeKeywordsUsedAsNames(tokens);
  const findings = [...preprocessed.findings];
  const classified = classify(foldVerification(tokens));
  const parser = new ItemParser(classified, (found) => findings.push(found));
  const units: UnitSyntax[] = [];
  const items: Item[] = [];
  const itemTokens: Token[] = [];
  for (let next = parser.next; next !== undefined; next = parser.next) {
    if (next.kind === 'END_OF_UNIT') {
      const isFollowOn = findings.length > 0;
      if (!isFollowOn) findings.push(finding('syntax', next, `This '${next.image}' ends nothing`));
      parser.index++;
    } else if (next.kind === 'UNIT') {
      const unit = parseUnit(parser, !withoutImplicitNets.has(next), findings);
      if (unit !== undefined) units.push(unit);
    } else {
      const start = parser.index;
      items.push(...[parser.parse<Item>('Item') ?? []].flat());
      for (const token of parser.tokensFrom(start)) itemTokens.push(token);
    }
  }
  return {
    ...preprocessed,
    tokens: classified,
    source,
    units,
    items,
    itemTokens,
    findings,
    isSystemVerilog,
  };
}

function takeNetTypes(all: readonly Token[]): { tokens: Token[]; withoutImplicitNets: Set<Token> } {
  const withoutImplicitNets = new Set<Token>();
  let netType = 'wire';
  const tokens = all.filter((token) => {
    if (token.kind === DEFAULT_NETTYPE) netType = token.image;
    else if (netType === 'none' && (token.kind === 'UNIT' || token.kind === 'interface'))
      withoutImplicitNets.add(token);
    return token.kind !== DEFAULT_NETTYPE;
  });
  return { tokens, withoutImplicitNets };
}

function parseUnit(
  parser: ItemParser,
  hasImplicitNets: boolean,
  findings: Finding[],
): UnitSyntax | undefined {
  const first = parser.next!;
  const start = parser.index;
  const faultsBefore = parser.faults;
  const header = parser.parse<UnitHeader>('UnitHeader');
  const items: Item[] = [];
  while (!parser.isAtEndOfUnit) {
    const item = parser.parse<Item>('Item');
    if (item !== undefined) items.push(item);
  }
  const isBroken = parser.faults > faultsBefore;
  let endLabel: Span | undefined;
  if (parser.next?.kind === 'END_OF_UNIT') endLabel = takeEnd(parser);
  else if (!isBroken) {
    const end = `end${first.image.replace('macro', '')}`;
    findings.push(
      finding('syntax', parser.previous, `Expected '${end}' after '${parser.previous.image}'`),
    );
  }
  const span = spanBetween(first, parser.previous);
  const tokens = parser.tokensFrom(start);
  return header && { header, items, span, tokens, endLabel, hasImplicitNets, isBroken };
}

function takeEnd(parser: ItemParser): Span | undefined {
  parser.index++;
  if (parser.next?.kind !== ':') return undefined;
  parser.index++;
  const label = parser.next as Token | undefined;
  if (label?.kind !== 'ID') return undefined;
  parser.index++;
  return label;
}

/** Reads a text that is one expression, with the macros and keywords of a file. */
export function parseExpression(
  source: SourceFile,
  like?: Pick<FileSyntax, 'macros' | 'isSystemVerilog' | 'tokens'>,
): Expression | undefined {
  const preprocessed = preprocess(source, like?.macros ?? new Map());
  for (const token of like?.isSystemVerilog === false ? preprocessed.tokens : []) {
    const isName =
      /^[a-z]/.test(token.image) &&
      token.kind !== 'ID' &&
      like?.tokens.some(({ kind, image }) => kind === 'ID' && image === token.image);
    if (isName) retag(token, 'ID');
  }
  const tokens = classify(preprocessed.tokens);
  const outcome = parseRule<Expression>(rules.Expression, tokens);
  return outcome.failure === undefined && outcome.next === tokens.length ? outcome.node : undefined;
}

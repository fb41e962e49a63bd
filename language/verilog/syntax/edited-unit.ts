import type { Macro } from '../../design';
import type { Finding } from '../../findings/catalogue';
import { type SourceFile, type Span, textOf } from '../../source';
import { lastToken, makeToken, type Token } from '../../syntax/tokens';
import { addAttributes, attributesOf, HAS_PRAGMA } from './attributes';
import { classify, freeKeywordsUsedAsNames } from './classify';
import { ItemParser } from './item-parser';
import { type FileSyntax, parseUnit, type UnitSyntax } from './parse-file';
import { type Preprocessed, preprocessPart } from './preprocessor';
import { foldVerification } from './verification';

/** A unit after an edit, of which only the items that the edit touched were lexed again. */
export interface EditedUnit {
  readonly syntax: UnitSyntax;
  readonly inactive: readonly Span[];
  /** The text that was lexed. */
  readonly lexed: Span;
}

type Range = Pick<Span, 'start' | 'end'>;

/** Whether a token is one of these may depend on the items before or after its own. */
const FAR_REACHING = new Set(['LABEL', 'VERIFICATION', 'UNSUPPORTED']);
/** No token is classified by what lies beyond one of these. */
const ENDS_ITEM = new Set([';', 'end', 'endcase', 'endfunction', 'endtask']);
const CONDITIONAL = /`(?:ifn?def|els|endif)/;

/**
 * Reads `source`, which differs from the text of `read` only by an edit inside `unit`. That unit
 * has to be one that could be passed over. Undefined in any case of doubt, and for any fault.
 */
export function readEditedUnit(
  read: FileSyntax,
  unit: UnitSyntax,
  edit: Range,
  source: SourceFile,
): EditedUnit | undefined {
  const macros = read.log.macrosAt(unit.span.start);
  const bounds = boundsOfEdit(unit, edit);
  if (macros === undefined || bounds === undefined) return undefined;
  const [before, after] = bounds.map((index) => unit.tokens[index]);
  const growth = source.text.length - read.source.text.length;
  const old = { file: read.source, start: before.end, end: after.end };
  const lexed = { file: source, start: old.start, end: old.end + growth };
  if (HAS_PRAGMA.test(textOf(old))) return undefined;
  if (CONDITIONAL.test(textOf(old)) && readAlone(old, macros) === undefined) return undefined;
  const part = readAlone(lexed, macros);
  const next = moved(after, source, growth);
  const fresh = part && itemTokens(part.tokens, next, read.isSystemVerilog);
  if (part === undefined || fresh === undefined) return undefined;

  const tokens = unit.tokens
    .slice(0, bounds[0] + 1)
    .map((token) => moved(token, source, 0))
    .concat(
      fresh,
      unit.tokens.slice(bounds[1]).map((token) => moved(token, source, growth)),
    );
  const syntax = parseWhole(tokens, unit.hasImplicitNets);
  const inactiveIn = (from: number, to: number, shift: number): Span[] =>
    read.inactive
      .filter(({ file, start }) => file === read.source && from <= start && start < to)
      .map(({ start, end }) => ({ file: source, start: start + shift, end: end + shift }));
  const inactive = [
    ...inactiveIn(unit.span.start, old.start, 0),
    ...part.inactive,
    ...inactiveIn(old.end, unit.span.end, growth),
  ];
  return syntax && { syntax, inactive, lexed };
}

/** The indices of the last token before the items that an edit touches, and of the first after them. */
function boundsOfEdit(
  { header, items, tokens }: UnitSyntax,
  edit: Range,
): [number, number] | undefined {
  const ends = [header, ...items].map(lastToken).filter(endsItem);
  const before = ends.findLast(({ end }) => end < edit.start);
  const last = ends.find(({ end }) => end > edit.end);
  if (before === undefined || last === undefined) return undefined;
  const after = tokens.indexOf(last) + 1;
  return tokens[after].expanded ? undefined : [tokens.indexOf(before), after];
}

const endsItem = (token: Token | undefined): boolean =>
  token !== undefined && ENDS_ITEM.has(token.kind) && !token.expanded;

/** Undefined if the text has a fault, or bears on what is around it. */
function readAlone(span: Span, macros: ReadonlyMap<string, Macro>): Preprocessed | undefined {
  if (HAS_PRAGMA.test(textOf(span))) return undefined;
  const part = preprocessPart(span, macros);
  return part.findings.length === 0 && part.log.isSelfContained ? part : undefined;
}

/** The grammar's tokens for whole items, if the lexer came upon the `next` token after them. */
function itemTokens(
  lexed: readonly Token[],
  next: Token,
  isSystemVerilog: boolean,
): Token[] | undefined {
  const last = lexed.at(-1);
  const meetsNext =
    last?.start === next.start &&
    last.image === next.image &&
    attributesOf(last).join() === attributesOf(next).join();
  const own = lexed.slice(0, -1);
  if (!meetsNext || (!isSystemVerilog && freeKeywordsUsedAsNames(own))) return undefined;
  const tokens = classify(foldVerification(own));
  return endsItem(tokens.at(-1)) ? tokens : undefined;
}

function parseWhole(tokens: Token[], hasImplicitNets: boolean): UnitSyntax | undefined {
  if (tokens.some(({ kind }) => FAR_REACHING.has(kind))) return undefined;
  const findings: Finding[] = [];
  const parser = new ItemParser(tokens, (found) => findings.push(found), 0);
  const unit = parseUnit(parser, hasImplicitNets, findings);
  return parser.next === undefined && parser.faults === 0 && findings.length === 0
    ? unit
    : undefined;
}

/** A slice this long is a view of its whole text, and would keep that alive. */
const SHORTEST_VIEW = 13;

function moved(token: Token, file: SourceFile, shift: number): Token {
  const { kind, image, start, end, expanded } = token;
  const own = image.length < SHORTEST_VIEW ? image : ` ${image}`.slice(1);
  const copy = makeToken(kind, own, file, start + shift, end + shift, expanded);
  const attributes = attributesOf(token);
  if (attributes.length > 0) addAttributes(copy, attributes);
  return copy;
}

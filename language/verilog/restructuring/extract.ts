import { evaluate, type Formula, variablesOf } from '../../../engine/boolean/formula';
import { insertAt } from '../../line-edits';
import { countLiteralsOver, type Rewrite } from '../../logic-site';
import { printFormula } from '../../notation';
import type { NewWire } from '../../restructurer';
import { SourceFile, type Span, type TextEdit } from '../../source';
import { firstToken, spanOf } from '../../syntax/tokens';
import { hasRemark, wordsIn } from '../editing/code-text';
import { namesIn, nodesOfType } from '../editing/nodes';
import { Scope } from '../elaboration/scope';
import { BIT } from '../elaboration/types';
import { Variable } from '../elaboration/variable';
import type * as ast from '../generated/ast';
import { LOGICAL } from '../sites/notation';
import { Reading } from '../sites/reading';
import { rewritesOf } from '../sites/rewrite';
import { type ReadSite, readSiteOf } from '../sites/sites';
import { isFromMacro } from '../sites/widths';
import { parseExpression } from '../syntax/parse-file';
import type { ModuleText } from './module-text';
import { eventSeparator, isExtensible, isMovable, blockRulesOf, unlisted } from './movable';
import { firstItemOver, insertItems, startOfItem } from './new-item';
import { isWithin, ONE_BIT, type Shape, Shapes, typeText } from './shapes';

const scopeNumbers = new WeakMap<Scope, number>();
let scopeCount = 0;

function numberOf(scope: Scope | undefined): number | undefined {
  if (scope !== undefined && !scopeNumbers.has(scope)) scopeNumbers.set(scope, scopeCount++);
  return scope && scopeNumbers.get(scope);
}

/** An atom's tokens, the scopes that declare its names, and whether it stands for a truth or for bits. */
export function meaningsOf(text: ModuleText, site: ReadSite): (string | undefined)[] {
  const { scope } = site.environment;
  const around = blockRulesOf(text, site.whole);
  return site.reading.atoms.map((atom, index) => {
    const names = namesIn(atom);
    const written = site.atoms[index].text;
    if (around === undefined || names.some((name) => around.unsteady.has(name))) return undefined;
    const { events } = around;
    if (events.length > 0 && (!isExtensible(text, events) || unlisted(events, names, scope)[0]))
      return undefined;
    if (isFromMacro(atom) || hasRemark(written) || !isMovable(text, atom, scope)) return undefined;
    const scopes = names.map((name) => numberOf(scope.declaring(name)));
    const tokens = written.match(/\\\S+|"[^"]*"|[\w$']+|[-+*&|^~!<>=]+|\S/g)?.join(' ');
    const isWhole = !['Binary', 'Unary', 'Conditional'].includes(atom.$type);
    const shape = new Shapes(text, site.environment).of(atom);
    if (site.isTruthValue) return `truth ${scopes.join()} ${tokens}`;
    // The bits of a sum or a shift depend on the width of what surrounds it.
    return isWhole && shape ? `bits ${scopes.join()} ${tokens}` : undefined;
  });
}

/** Bit by bit, all its atoms must be alike, so that none is extended in it. */
function shapeOfWire(text: ModuleText, { source, formula }: NewWire): Shape | undefined {
  const site = readSiteOf(source)!;
  if (site.isTruthValue) return ONE_BIT;
  const shapes = new Shapes(text, site.environment);
  const [first, ...rest] = variablesOf(formula).map((atom) => shapes.of(site.reading.atoms[atom]));
  const isAlike = (shape?: Shape): boolean =>
    shape?.width === first?.width && shape?.signed === first?.signed;
  return rest.every(isAlike) ? first : undefined;
}

export function readWire(
  text: ModuleText,
  site: ReadSite,
  formula: Formula,
  wire: NewWire,
): Rewrite | undefined {
  const shape = shapeOfWire(text, wire);
  if (shape === undefined || site.environment.scope.find(wire.name) !== undefined) return undefined;
  // A wire is extended with zeros, where the logic in its place would go on with ones.
  const makesOnes = !site.isTruthValue && evaluate(wire.formula, () => false);
  if (makesOnes && !staysWithin(text, site, shape)) return undefined;
  const kept = variablesOf(formula);
  const moved = new Set(variablesOf(wire.formula).map((atom) => wire.source.atoms[atom].text));
  const losesWidth = site.atoms.some((atom, at) => !kept.includes(at) && !moved.has(atom.text));
  if (losesWidth && !site.isTruthValue) return undefined;
  return rewritesOf(withWire(site, wire.name), formula).at(0);
}

/** The site is all of an assignment, in which nothing is wider than this. */
function staysWithin(text: ModuleText, site: ReadSite, shape: Shape): boolean {
  const shapes = new Shapes(text, site.environment);
  const statement = text.parentOf(site.root) as ast.Assignment | ast.Update | undefined;
  const isPlain =
    statement?.$type === 'Assignment' ||
    (statement?.$type === 'Update' && /^<?=$/.test(statement.operator ?? ''));
  return isPlain && [statement.target, site.root].every((each) => isWithin(shapes.of(each), shape));
}

/** The site as if one more bit were declared, and were its last atom. */
function withWire(site: ReadSite, name: string): ReadSite {
  const scope = new Scope(site.environment.scope);
  scope.declare(name, { kind: 'variable', variable: new Variable(name, BIT) });
  const environment = site.environment.within(scope);
  const reading = new Reading(environment);
  const formula = site.isTruthValue
    ? reading.truthValue(site.root, site.use)
    : reading.bitByBit(site.root);
  reading.bitByBit(parseExpression(new SourceFile('', name), site.file)!);
  reading.occurrences.pop();
  const atoms = [...site.atoms, { text: name, precedence: Infinity }];
  return { ...site, environment, reading, formula, atoms, hasWire: true };
}

/** Above its first reader and below all that it reads, in the innermost block that has all readers. */
export function declareWire(
  text: ModuleText,
  wire: NewWire,
  readers: readonly ReadSite[],
): Rewrite | undefined {
  const site = readSiteOf(wire.source)!;
  const shape = shapeOfWire(text, wire);
  const wholes = readers.map(({ whole }) => whole);
  const place = startOfItem(text, firstItemOver(text, wholes));
  const value = valueOf(site, wire.formula);
  if (shape === undefined || place === undefined || value === undefined) return undefined;
  const names = [
    ...variablesOf(wire.formula).flatMap((atom) => namesIn(site.reading.atoms[atom])),
    ...(typeof shape.width === 'string' ? wordsIn(shape.width) : []),
  ];
  if (!names.every((name) => text.isDeclaredBefore(name, site.environment.scope, place)))
    return undefined;
  if (!wholes.every((whole) => text.accompanies(place, spanOf(whole)))) return undefined;
  const edits = [
    declaration(text, place, typeText(shape), wire.name, value.text),
    ...listings(text, wholes, wire.name),
  ];
  return { edits, reread: value.reread, literals: countLiteralsOver(site.atoms, value.reread) };
}

/** The wire's expression in the author's operators, or in logical ones if those would not give one bit. */
function valueOf(site: ReadSite, formula: Formula): { text: string; reread: Formula } | undefined {
  for (const notation of [site.notation, { ...site.notation, ...LOGICAL }]) {
    const text = printFormula(formula, site.atoms, notation);
    const parsed = parseExpression(new SourceFile('', text), site.file);
    const reading = site.reading.again();
    if (parsed === undefined) return undefined;
    if (!site.isTruthValue) return { text, reread: reading.bitByBit(parsed) };
    if (reading.isTruthValue(parsed, 'bit'))
      return { text, reread: reading.truthValue(parsed, 'bit') };
  }
  return undefined;
}

/** As `logic` where the module has no `wire`, and with its value where the author writes so. */
export function declaration(
  { unit }: ModuleText,
  place: Span,
  type: string,
  name: string,
  value: string,
): TextEdit {
  const declarations = unit.syntax.items.flatMap((item) => nodesOfType(item, 'Declaration'));
  const wires = declarations.filter((each) => firstToken(each).image === 'wire');
  const isLogic =
    wires.length === 0 && declarations.some((each) => firstToken(each).image === 'logic');
  const hasValue = ({ declarators }: ast.Declaration): boolean =>
    declarators.some((each) => each.value);
  if (!isLogic && (wires.length === 0 || wires.some(hasValue)))
    return insertItems(place, [`wire ${type}${name} = ${value};`]);
  const keyword = isLogic ? 'logic' : 'wire';
  return insertItems(place, [`${keyword} ${type}${name};`, `assign ${name} = ${value};`]);
}

/** A block with a sensitivity list must now wake for the wire too. */
function listings(text: ModuleText, readers: readonly ast.Expression[], name: string): TextEdit[] {
  const lists = new Set(readers.map((reader) => blockRulesOf(text, reader)!.events));
  return [...lists].flatMap((events) => {
    if (events.length === 0) return [];
    const { file, end } = spanOf(events[events.length - 1]);
    return insertAt(file, end, eventSeparator(events) + name);
  });
}

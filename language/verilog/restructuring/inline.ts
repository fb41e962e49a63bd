import type { AstNode } from 'langium';
import type { ElaboratedModule } from '../../design';
import { inOrder } from '../../line-edits';
import type { Inlining } from '../../restructurer';
import { type TextEdit, textOf } from '../../source';
import { firstToken, spanOf } from '../../syntax/tokens';
import { wordsIn } from '../editing/code-text';
import { namesIn, nodesOfType } from '../editing/nodes';
import type { Declared } from '../elaboration/declarations';
import type { Scope } from '../elaboration/scope';
import type * as ast from '../generated/ast';
import { withoutParentheses } from '../sites/reading';
import type { ReadSite } from '../sites/sites';
import { meetsConditional } from '../syntax/left-out';
import { type Driver, driverOf, isMarked, removePart } from './driver';
import { InlinedValue } from './inlined-value';
import type { ModuleText } from './module-text';
import { eventSeparator, isExtensible, isMovable, blockRulesOf, unlisted } from './movable';
import { Shapes } from './shapes';

/** Puts a wire's value wherever the wire can be spared, and removes it if that is everywhere. */
export function inlineWire(
  text: ModuleText,
  module: ElaboratedModule,
  site: ReadSite,
): Inlining | undefined {
  const { whole, environment } = site;
  const driver = driverOf(text, site);
  const declared = driver && plainWire(text, driver, environment.scope);
  if (driver === undefined || declared === undefined) return undefined;
  const shapes = new Shapes(text, environment);
  const shape = shapes.ofDeclared(declared.declarator.name);
  const mayFloat = nodesOfType(whole, 'Literal').some((each) => /'.*[z?]/i.test(each.text));
  const hasDirective = meetsConditional(spanOf(whole));
  if (!shape || mayFloat || hasDirective || !isMovable(text, whole, environment.scope))
    return undefined;
  const value = new InlinedValue(text, shapes, whole, shape);
  return new Inliner(text, module, site, driver, declared).inline(value);
}

/** The declaration of a driver's target, if that is a whole wire of the same block, and no more. */
function plainWire(text: ModuleText, { item, target }: Driver, scope: Scope): Declared | undefined {
  if (target.$type !== 'Name' && target.$type !== 'Reference') return undefined;
  const name = target.$type === 'Name' ? target.text : target.name;
  const meaning = scope.find(name);
  if (meaning?.kind !== 'variable' || text.declarationsOf(name).length !== 1) return undefined;
  const { isPort, declaration, type } = meaning.variable;
  const declared = declaration && text.declared(declaration.name);
  if (declared?.item.$type !== 'Declaration' || isPort || declaration!.keep) return undefined;
  const [first, second] = [spanOf(declared.item), spanOf(item)];
  const isPlain =
    /^(?:wire|uwire|logic|reg)$/.test(firstToken(declared.item).image) &&
    wordsIn(name)[0] === name &&
    !type.twoState &&
    declared.item.delays.length === 0 &&
    (declared.declarator.value === undefined || declared.item === item) &&
    [firstToken(declared.item), firstToken(declared.declarator)].every((each) => !each.expanded);
  const areTogether =
    text.parentOf(declared.item) === text.parentOf(item) &&
    (text.parentOf(item)?.$type ?? 'GenerateBlock') === 'GenerateBlock' &&
    text.accompanies(first, second) &&
    text.accompanies(second, first);
  return isPlain && areTogether && !isMarked(text, declared.item) && !isMarked(text, item)
    ? declared
    : undefined;
}

class Inliner {
  private readonly name: string;
  private readonly scope: Scope;
  /** Those in the wire's value. */
  private readonly names: string[];
  /** All that name the wire, but its driver. */
  private readonly references: ast.Reference[];

  constructor(
    private readonly text: ModuleText,
    private readonly module: ElaboratedModule,
    private readonly site: ReadSite,
    private readonly driver: Driver,
    private readonly declared: Declared,
  ) {
    this.name = declared.declarator.name.text;
    this.scope = site.environment.scope;
    this.names = namesIn(site.whole);
    const block = text.parentOf(driver.item);
    this.references = (block ? [block] : text.unit.syntax.items)
      .flatMap((item) => nodesOfType(item, 'Reference'))
      .filter((each) => each.name === this.name && !each.scopedName && each !== driver.target);
  }

  inline(value: InlinedValue): Inlining | undefined {
    const { name, references, text } = this;
    if (this.names.includes(name) || references.some((each) => this.isDriven(each)))
      return undefined;
    const replaced = references.flatMap((use) => {
      const written = this.mayReplace(use) ? value.inPlaceOf(use) : undefined;
      return written === undefined ? [] : [{ use, edit: { span: spanOf(use), text: written } }];
    });
    if (replaced.length === 0) return undefined;
    const lists = new Set(replaced.map(({ use }) => blockRulesOf(text, use)!.events));
    const listed = [...lists].filter((events) => events.length > 0);
    const isNeeded = replaced.length + listed.length < references.length || this.hasHiddenUse();
    const removals = isNeeded ? undefined : this.removals();
    const isKept = removals === undefined;
    const edits = [
      ...replaced.map(({ edit }) => edit),
      ...listed.flatMap((events) => this.relist(events, isKept)),
      ...(removals ?? []),
    ];
    return { name, edits, uses: replaced.map(({ edit }) => edit.span), isKept };
  }

  /** It is, or is part of, the target of an assignment. */
  private isDriven(reference: ast.Reference): boolean {
    const path = this.text.pathTo(reference);
    return path.some(
      (step, depth) =>
        'target' in step &&
        step.target === path[depth + 1] &&
        !['Cast', 'Call'].includes(step.$type) &&
        path.slice(depth + 1, -1).every((inner, at) => !isIndexOf(inner, path[depth + at + 2])),
    );
  }

  private mayReplace(use: ast.Reference): boolean {
    const { text, names, scope } = this;
    const [span, path] = [spanOf(use), text.pathTo(use)];
    const around = blockRulesOf(text, use);
    if (around === undefined || firstToken(use).expanded) return false;
    if (path.some(({ $type }) => ['Event', 'Dimension', 'Assertion'].includes($type))) return false;
    if ([this.name, ...names].some((name) => around.unsteady.has(name))) return false;
    const { events, waitsForChange } = around;
    if (waitsForChange && names.every((name) => scope.find(name)?.kind !== 'variable'))
      return false;
    if (
      events.length > 0 &&
      (!isExtensible(text, events) || unlisted(events, [this.name], scope)[0])
    )
      return false;
    const callsMacro = path.some((step) => 'operator' in step && firstToken(step).expanded);
    return (
      text.accompanies(spanOf(this.driver.item), span) &&
      names.every((name) => text.isDeclaredBefore(name, scope, span)) &&
      !callsMacro &&
      !this.meetsOtherNames(path) &&
      this.isInput(use)
    );
  }

  /** Whether a block between the wire and its use declares a name that the new text there depends on. */
  private meetsOtherNames(path: readonly AstNode[]): boolean {
    const { text } = this;
    const depth = text.pathTo(this.driver.item).length - 1;
    const blocks = path.slice(depth).filter(({ $type }) => /^(?:Generate|Block|For)/.test($type));
    if (blocks.length === 0) return false;
    const statement = path.findLast(({ $type }) =>
      /^(?:Assignment|Update|Header|Declarator|Instance|CaseArm)$/.test($type),
    );
    const isShadowed = (name: string): boolean =>
      this.scope.find(name) !== undefined &&
      text.declarationsOf(name).some((each) => text.pathTo(each).includes(blocks[0]));
    return [...this.names, ...(statement ? namesIn(statement) : [])].some(isShadowed);
  }

  /** A port that the bare wire is connected to might drive it. */
  private isInput(use: ast.Reference): boolean {
    const path = this.text.pathTo(use);
    const depth = path.findIndex(({ $type }) => $type === 'Instance');
    if (depth < 0) return true;
    const [item, , connection] = path.slice(depth - 1) as [ast.Item, unknown, ast.Connection];
    if (item.$type !== 'Instantiation') return false;
    const child = [...this.module.children.values()].find(
      ({ definition }) => definition.name === item.moduleName,
    );
    const port = child?.netlist.ports.find(({ name }) => name === connection.name?.text);
    return port?.direction === 'input';
  }

  /** In a macro, in text that is left out or only simulated, or in a connection by name alone. */
  private hasHiddenUse(): boolean {
    const { text, name } = this;
    const { syntax, file } = text.unit;
    const connections = syntax.items.flatMap((item) => nodesOfType(item, 'Connection'));
    const pins = connections.filter((each) => each.name?.text === name && each.hasParentheses);
    const known =
      this.references.length +
      pins.length +
      (this.driver.part === this.declared.declarator ? 1 : 2);
    return (
      wordsIn(text.code).filter((word) => word === name).length !== known ||
      /\.\s*\*|`include/.test(text.code) ||
      [...file.macros.values()].some((macro) => wordsIn(macro.text).includes(name))
    );
  }

  private removals(): TextEdit[] | undefined {
    const { item, part } = this.driver;
    const { declarator, item: declaration } = this.declared;
    const edits = [removePart(item, part, withoutParentheses(this.site.whole))];
    if (part !== declarator) edits.push(removePart(declaration as ast.Declaration, declarator));
    if (!edits.every((edit) => edit !== undefined)) return undefined;
    // Two on one line both claim the blanks between them.
    const [first, second] = inOrder(edits);
    if (second === undefined || first.span.end < second.span.start) return edits;
    return [{ span: { ...first.span, end: second.span.end }, text: '' }];
  }

  /** A sensitivity list gets the signals that the block now reads, and loses a wire that is gone. */
  private relist(events: readonly ast.Event[], isKept: boolean): TextEdit[] {
    const index = events.findIndex(({ signal }) => textOf(spanOf(signal)) === this.name);
    const names = [...(isKept ? [this.name] : []), ...unlisted(events, this.names, this.scope)];
    const span = spanOf(events[index]);
    if (names.length > 0) return [{ span, text: names.join(eventSeparator(events)) }];
    const gone =
      index > 0
        ? { ...span, start: spanOf(events[index - 1]).end }
        : { ...span, end: spanOf(events.at(1) ?? events[0]).start };
    const comments = textOf(gone).match(/\/\/.*(?:\r\n?|\n)|\/\*[^]*?\*\//g) ?? [];
    return [{ span: gone, text: comments.map((comment) => ` ${comment}`).join('') }];
  }
}

const isIndexOf = (outer: AstNode, inner: AstNode): boolean =>
  outer.$type === 'Select' && (outer as ast.Select).base !== inner;

import type { AstNode } from 'langium';
import { type Span, textOf } from '../../source';
import { spanOf } from '../../syntax/tokens';
import { codeOf, wordsIn } from '../editing/code-text';
import type { Declared } from '../elaboration/declarations';
import type { Scope } from '../elaboration/scope';
import { headerPortsOf } from '../elaboration/units';
import type * as ast from '../generated/ast';
import { childrenOf, walk } from '../syntax/children';
import type { VerilogUnit } from '../unit';
import { identifier } from '../writer-names';

/** Where things stand in a module's text, whatever its parameters and macros leave out. */
export class ModuleText {
  /** The module's text without comments, with that of inactive branches. */
  readonly code: string;
  /** A macro may mean different things at two places in it. */
  readonly changesMacros: boolean;
  private readonly parents = new Map<AstNode, AstNode>();
  private readonly declarations = new Map<string, AstNode[]>();
  private readonly signals = new Map<AstNode, Declared>();
  /** From each conditional directive on, the branches that are open, as a path. */
  private readonly branches: { start: number; path: string }[] = [];
  private knownWords?: Set<string>;

  constructor(readonly unit: VerilogUnit) {
    const { header, items } = unit.syntax;
    for (const root of [header, ...items]) walk(root, (node) => this.note(node));
    for (const port of headerPortsOf(header)) this.signals.set(port.declarator.name, port);
    this.code = codeOf(textOf(unit.span));
    this.changesMacros = /`(?:define|undef|include)/.test(this.code);
    const open: number[] = [];
    for (const { 1: word, index } of this.code.matchAll(/`(ifn?def|elsif|else|endif)\b/g)) {
      if (!word.startsWith('if')) open.pop();
      if (word !== 'endif') open.push(index);
      const path = open.map((each) => `${each}/`).join('');
      this.branches.push({ start: unit.span.start + index, path });
    }
  }

  parentOf(node: AstNode): AstNode | undefined {
    return this.parents.get(node);
  }

  /** From the module's item down to the node. */
  pathTo(node: AstNode): AstNode[] {
    const path = [];
    for (let step: AstNode | undefined = node; step; step = this.parents.get(step)) path.push(step);
    return path.reverse();
  }

  /** Every name in the module that declares this one, in any scope. */
  declarationsOf(name: string): readonly AstNode[] {
    return this.declarations.get(name) ?? [];
  }

  declared(name: AstNode): Declared | undefined {
    return this.signals.get(name);
  }

  /** Whatever is defined, the text at `outer` is read if that at `inner` is. */
  accompanies(outer: Span, inner: Span): boolean {
    const { file } = this.unit.span;
    const pathAt = (span: Span): string =>
      this.branches.findLast(({ start }) => start < span.start)?.path ?? '';
    return outer.file === file && inner.file === file && pathAt(inner).startsWith(pathAt(outer));
  }

  /** No `ifdef` can give the name another declaration, as seen from a place. */
  isFirm(name: string, place: Span): boolean {
    return this.declarationsOf(name).every((each) => this.accompanies(spanOf(each), place));
  }

  /** Some tools insist that a name is declared above its use. */
  isDeclaredBefore(name: string, scope: Scope, place: Span): boolean {
    const meaning = scope.find(name);
    const isSignal = meaning?.kind === 'variable';
    const declarations = isSignal
      ? [meaning.variable.declaration?.name]
      : this.declarationsOf(name).slice(0, 1);
    return (
      this.isFirm(name, place) &&
      declarations.every((each) => each && spanOf(each).end <= place.start)
    );
  }

  /** It is a keyword, or a word of the file, of what the module includes, or of a macro. */
  isTaken(name: string): boolean {
    const { span, syntax, file } = this.unit;
    this.knownWords ??= new Set([
      ...wordsIn(codeOf(span.file.text)),
      ...syntax.tokens.map(({ image }) => image),
      ...[...file.macros.values()].flatMap(({ text }) => wordsIn(text)),
    ]);
    return this.knownWords.has(name) || identifier(name) !== name;
  }

  private note(node: AstNode): void {
    for (const child of childrenOf(node)) {
      this.parents.set(child, node);
      if (child.$type === 'Name' && node.$type !== 'Connection')
        this.declare((child as ast.Name).text, child);
    }
    if (node.$type === 'LoopStart' && (node as ast.LoopStart).type !== undefined) {
      const { target } = (node as ast.LoopStart).update;
      if (target.$type === 'Reference') this.declare(target.name, target);
    }
    if (node.$type !== 'Declaration') return;
    const item = node as ast.Declaration;
    for (const declarator of item.declarators)
      this.signals.set(declarator.name, { ...item, declarator, item });
  }

  private declare(name: string, node: AstNode): void {
    this.declarations.set(name, [...this.declarationsOf(name), node]);
  }
}

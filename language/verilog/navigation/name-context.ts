import type { View } from '../../symbols';
import type { Token } from '../../syntax/tokens';
import { afterBrackets, closesBracket, opensBracket } from '../syntax/brackets';
import { isName } from './names';
import { type Entity, joined, type Namespace, nothing, type Scope } from './scopes';

/** How the tokens before a name say where to seek it. */
export type NameForm = 'plain' | 'connection' | 'member' | 'packaged' | 'key';

/**
 * Resolves names from the tokens before them, and from no syntax tree. So it works alike on a
 * half-typed line, in an assertion and in code that an `ifdef` leaves out.
 */
export class NameContext {
  /** For each token, the bracket that is open before it, or -1. A `;` closes them all. */
  private readonly openers: Int32Array;

  constructor(
    readonly tokens: readonly Token[],
    private readonly scopeAt: (token: Token) => Scope,
  ) {
    this.openers = new Int32Array(tokens.length + 1).fill(-1);
    let open = -1;
    tokens.forEach((token, index) => {
      if (opensBracket(token)) open = index;
      else if (closesBracket(token) && open >= 0) open = this.openers[open];
      else if (token.kind === ';') open = -1;
      this.openers[index + 1] = open;
    });
  }

  formAt(index: number): NameForm {
    const before = this.kindAt(index - 1);
    if (before === '::') return 'packaged';
    if (before === '.') return /^[(,]$/.test(this.kindAt(index - 2)) ? 'connection' : 'member';
    return this.startsPatternEntry(index) && this.kindAt(index + 1) === ':' ? 'key' : 'plain';
  }

  startsPatternEntry(index: number): boolean {
    const open = this.openers[index];
    return (
      this.kindAt(open) === 'PATTERN' && (index === open + 1 || this.kindAt(index - 1) === ',')
    );
  }

  resolve(index: number, view: View, name?: string): Entity | undefined {
    const token = this.tokens[index];
    if (!isName(token)) return undefined;
    return this.namespaceAt(index, this.scopeAt(token), view).find(name ?? token.image, view);
  }

  /** Where a name at `index` is sought. */
  namespaceAt(index: number, scope: Scope, view: View): Namespace {
    switch (this.formAt(index)) {
      case 'connection':
        return this.connectable(index, view);
      case 'packaged':
        if (this.tokens[index - 2]?.image === '$unit') return scope;
        return this.membersOf(index - 2, view) ?? nothing;
      case 'member':
        return this.membersOf(this.beforeBrackets(index - 2), view) ?? nothing;
      case 'key':
        return this.patternMembers(index, view) ?? scope;
      case 'plain':
        if (this.namesUnit(index)) return scope.units;
        return this.mayNameUnit(index) ? joined(scope, scope.units) : scope;
    }
  }

  /** The ports or the parameters that the list around `index` connects. */
  connectable(index: number, view: View): Namespace {
    const open = this.openers[index];
    if (this.kindAt(open - 1) === '#')
      return this.resolve(open - 2, view)?.body?.parameters ?? nothing;
    return this.resolve(this.ownerOfList(open), view)?.body?.ports ?? nothing;
  }

  /** The names that the list around `index` connects, but for one at `index`. */
  connectedBeside(index: number): Set<string> {
    const open = this.openers[index];
    const names = new Set<string>();
    for (
      let other = open + 1, end = afterBrackets(this.tokens, Math.max(open, 0));
      other < end;
      other++
    ) {
      if (other !== index && this.openers[other] === open && this.kindAt(other - 1) === '.')
        names.add(this.tokens[other].image);
    }
    return names;
  }

  /** The members of the struct that the pattern around `index` gives a value to. */
  patternMembers(index: number, view: View): Namespace | undefined {
    const open = this.openers[index];
    if (isName(this.tokens[open - 1])) return this.membersOf(open - 1, view);
    const outer = this.openers[open];
    if (this.kindAt(outer) === 'PATTERN') {
      const isKeyed = this.kindAt(open - 1) === ':' && isName(this.tokens[open - 2]);
      return (isKeyed && this.membersOf(open - 2, view)) || this.patternMembers(open, view);
    }
    for (let before = open - 1; before >= 0 && this.kindAt(before) !== ';'; before--) {
      const kind = this.kindAt(before);
      if (closesBracket(this.tokens[before])) before = this.openers[before];
      else if (kind === 'return') return this.scopeAt(this.tokens[open]).owner?.members(view);
      else if (kind === '=' || kind === '<=')
        return this.membersOf(this.beforeBrackets(before - 1), view);
      else if (kind === '(' && this.formAt(before - 1) === 'connection')
        return this.membersOf(before - 1, view);
    }
    return undefined;
  }

  private kindAt(index: number): string {
    return this.tokens[index]?.kind ?? '';
  }

  private membersOf(index: number, view: View): Namespace | undefined {
    return this.resolve(index, view)?.members(view);
  }

  /** From the end of `a[1][2]` or `f(x)` to the name. */
  private beforeBrackets(last: number): number {
    let index = last;
    while (index >= 0 && closesBracket(this.tokens[index])) index = this.openers[index] - 1;
    return index;
  }

  /** The name of the module, or else of the function, that a list in parentheses is given to. */
  private ownerOfList(open: number): number {
    let name = this.beforeBrackets(open - 1);
    // In `cell a (…), b (…)`, the first instance has the module's name.
    while (this.openers[name] < 0 && this.kindAt(name - 1) === ',' && this.kindAt(name - 2) === ')')
      name = this.beforeBrackets(name - 2);
    const before = this.beforeBrackets(name - 1);
    if (this.kindAt(before) === '#') return before - 1;
    if (this.kindAt(before - 1) === '#' && this.kindAt(before - 2) === 'MODULE_NAME')
      return before - 2;
    return this.kindAt(before) === 'MODULE_NAME' ? before : name;
  }

  private namesUnit(index: number): boolean {
    return (
      this.kindAt(index) === 'MODULE_NAME' ||
      this.kindAt(index + 1) === '::' ||
      this.kindAt(index - 1) === 'UNIT' ||
      (this.kindAt(index - 1) === ':' && this.kindAt(index - 2) === 'END_OF_UNIT')
    );
  }

  /** An interface as a type, the top of a path, a primitive without an instance name, or a scope to dump. */
  private mayNameUnit(index: number): boolean {
    const isSystemArgument = this.kindAt(this.openers[index] - 1) === 'SYSTEM_NAME';
    return (
      isSystemArgument ||
      this.kindAt(index) === 'TYPE_NAME' ||
      /^[.(]$/.test(this.kindAt(index + 1))
    );
  }
}

import type { AstNode } from 'langium';
import type { Signal } from '../../../engine/netlist/netlist';
import { FindingError } from '../../findings/catalogue';
import type { Span } from '../../source';
import type { Modport, Subroutine } from '../generated/ast';
import type { InterfaceOrigin } from './overrides';
import type { Type } from './types';
import type { Variable } from './variable';

/** What a name stands for. */
export type Meaning =
  | { readonly kind: 'variable'; readonly variable: Variable }
  | {
      readonly kind: 'constant';
      readonly type: Type;
      readonly bits: Signal;
      readonly isParameter: boolean;
    }
  | { readonly kind: 'type'; readonly type: Type }
  | { readonly kind: 'subroutine'; readonly syntax: Subroutine; readonly scope: Scope }
  /** A generate block, a named block or an interface. */
  | { readonly kind: 'scope'; readonly scope: Scope }
  /** A generate loop or an array of interfaces. */
  | { readonly kind: 'scopes'; readonly byIndex: Map<number, Scope> }
  | { readonly kind: 'modport'; readonly syntax: Modport }
  | { readonly kind: 'instance' | 'genvar' };

type Entry = Meaning | FindingError | (() => Meaning) | 'under way';

/**
 * Names are all declared first and worked out when first asked for, so the order of declarations
 * does not matter.
 */
export class Scope {
  /** Packages whose names are visible here unless a declaration hides them. */
  readonly wildcardImports: (() => Scope)[] = [];
  /** It is a package that passes on the names it imports. */
  exportsImports = false;
  /** In an interface that was instantiated here, the statement that all of it is charged to. */
  owner: number | undefined;
  /** It is a block of statements. */
  isProcedural = false;
  /** Set on the scope of an interface. */
  origin?: InterfaceOrigin;
  /** Types and blocks written here, each worked out once. */
  readonly types = new Map<AstNode, Type>();
  readonly blocks = new Map<AstNode, Scope>();
  private readonly entries = new Map<string, Entry>();

  /** `prefix` leads the names of its signals. In an automatic scope, variables hold no state. */
  constructor(
    readonly parent: Scope | undefined,
    readonly prefix: string = parent?.prefix ?? '',
    readonly isAutomatic: boolean = parent?.isAutomatic ?? false,
  ) {
    this.owner = parent?.owner;
  }

  get names(): string[] {
    return [...this.entries.keys()];
  }

  declare(name: string, meaning: Meaning | (() => Meaning)): void {
    this.entries.set(name, meaning);
  }

  declares(name: string): boolean {
    return this.entries.has(name);
  }

  /** A name is not visible in its own declaration, so `W = W + 1` reads an outer `W`. */
  own(name: string): Meaning | undefined {
    const entry = this.entries.get(name);
    if (entry instanceof FindingError) throw entry;
    if (typeof entry !== 'function') return entry === 'under way' ? undefined : entry;
    this.entries.set(name, 'under way');
    try {
      const meaning = entry();
      this.entries.set(name, meaning);
      return meaning;
    } catch (error) {
      this.entries.set(name, error instanceof FindingError ? error : entry);
      throw error;
    }
  }

  find(name: string): Meaning | undefined {
    return this.own(name) ?? this.imported(name) ?? this.parent?.find(name);
  }

  /** As `find`, where that would have nothing to work out. */
  peek(name: string): Meaning | 'unsettled' | undefined {
    const entry = this.entries.get(name);
    if (entry === undefined)
      return this.wildcardImports.length > 0 ? 'unsettled' : this.parent?.peek(name);
    return typeof entry !== 'object' || entry instanceof FindingError ? 'unsettled' : entry;
  }

  /** The nearest scope that declares a name itself. */
  declaring(name: string): Scope | undefined {
    return this.declares(name) ? this : this.parent?.declaring(name);
  }

  get(name: string, at: Span): Meaning {
    const meaning = this.find(name);
    if (meaning !== undefined) return meaning;
    if (this.declaring(name))
      throw new FindingError('invalid', at, `'${name}' is defined by itself`);
    throw new FindingError('undeclared', at, `'${name}' is not declared`);
  }

  exported(name: string): Meaning | undefined {
    return this.own(name) ?? (this.exportsImports ? this.imported(name) : undefined);
  }

  private imported(name: string): Meaning | undefined {
    for (const imported of this.wildcardImports) {
      const meaning = imported().exported(name);
      if (meaning !== undefined) return meaning;
    }
    return undefined;
  }
}

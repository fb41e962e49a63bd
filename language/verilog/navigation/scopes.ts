import { type SourceFile, type Span, textOf } from '../../source';
import { type Declaration, findIn, keyAt, type SymbolKind, type View } from '../../symbols';

/** Where a name is sought. */
export interface Namespace {
  find(name: string, view: View): Entity | undefined;
  list(view: View): Entity[];
}

const COMMENT = /("(?:[^"\\]|\\.)*")|\/\/.*|\/\*[^]*?\*\//g;

const codeOf = (span: Span | undefined): string =>
  span === undefined ? '' : textOf(span).replace(COMMENT, '$1').replace(/\s+/g, ' ').trim();

export interface EntityText {
  readonly nameSpan: Span;
  readonly span: Span;
  /** What stands before the name, and may be shared with the names next to it. */
  readonly head?: Span;
  /** The name with its dimensions and value. */
  readonly declarator?: Span;
}

/** A declaration of Verilog. */
export class Entity implements Declaration {
  key: string;
  readonly nameSpan: Span;
  readonly span: Span;
  readonly children: Entity[] = [];
  /** What is declared inside it. */
  body?: Scope;
  /** What a dot after it leads to, if not its body. */
  findType?: (view: View) => Namespace | undefined;
  /** It is a parameter that an instance can set. */
  isOverridable = false;
  private isFindingType = false;

  constructor(
    readonly name: string,
    public kind: SymbolKind,
    private readonly text: EntityText,
    readonly container?: Entity,
  ) {
    this.key = keyAt(text.nameSpan, name);
    this.nameSpan = text.nameSpan;
    this.span = text.span;
  }

  get detail(): string {
    return codeOf(this.text.head);
  }

  get signature(): string {
    return `${this.detail} ${codeOf(this.text.declarator) || this.name}`.trim();
  }

  /** A type that is defined by itself has none. */
  members(view: View): Namespace | undefined {
    if (this.isFindingType) return undefined;
    this.isFindingType = true;
    try {
      return this.findType?.(view) ?? this.body?.members;
    } finally {
      this.isFindingType = false;
    }
  }
}

/** The modules, interfaces and packages that a file can name. Listing them would parse them all. */
export function unitsSeenFrom(file: SourceFile): Namespace {
  const find = (name: string, view: View): Entity | undefined => {
    const unit = view.findUnit(name, file);
    return unit instanceof Entity ? unit : undefined;
  };
  return {
    find: (name, view) => findIn((wanted) => find(wanted, view), name, view),
    list: () => [],
  };
}

export function tableOf(entities: ReadonlyMap<string, Entity>): Namespace {
  return {
    find: (name, view) => findIn((wanted) => entities.get(wanted), name, view),
    list: () => [...entities.values()],
  };
}

export function filtered(names: Namespace, accepts: (entity: Entity) => boolean): Namespace {
  return {
    find(name, view) {
      const found = names.find(name, view);
      return found && accepts(found) ? found : undefined;
    },
    list: (view) => names.list(view).filter(accepts),
  };
}

/** The first that has a name wins. */
export function joined(...parts: readonly Namespace[]): Namespace {
  return {
    find(name, view) {
      for (const part of parts) {
        const found = part.find(name, view);
        if (found !== undefined) return found;
      }
      return undefined;
    },
    list: (view) => parts.flatMap((part) => part.list(view)),
  };
}

export const nothing: Namespace = joined();

/** As a namespace, all that can be named inside it without a prefix. */
export class Scope implements Namespace {
  readonly declared = new Map<string, Entity>();
  readonly own = tableOf(this.declared);
  /** The outer names of ports that are written `.outer(inner)`. */
  readonly portAliases = new Map<string, Entity>();
  /** Names that are wires if nothing declares them. */
  readonly implicitNets = new Map<string, Entity>();
  /** The package of each name that is imported by itself. */
  readonly imports = new Map<string, string>();
  readonly wildcardImports: string[] = [];
  exportsImports = false;
  /** The blocks of the same name in other branches of a generate construct. */
  readonly twins: Scope[] = [];
  /** The scopes inside it in the order of the text, each with the indexes of its end tokens. */
  readonly inner: { first: number; last: number; scope: Scope }[] = [];
  private isImporting = false;

  constructor(
    readonly units: Namespace,
    readonly parent?: Scope,
    readonly owner: Entity | undefined = parent?.owner,
  ) {}

  /** What can be named in it from outside. */
  get members(): Namespace {
    const exported: Namespace = {
      find: (name, view) => this.findImported(name, view),
      list: (view) => this.listImported(view),
    };
    const twins = this.twins.map((twin) => twin.own);
    return joined(this.own, ...twins, this.exportsImports ? exported : nothing, this.implicit);
  }

  get ports(): Namespace {
    const declared = filtered(this.own, ({ kind }) => kind === 'port');
    return joined(tableOf(this.portAliases), declared);
  }

  get parameters(): Namespace {
    return filtered(this.own, ({ isOverridable }) => isOverridable);
  }

  find(name: string, view: View): Entity | undefined {
    return this.findDeclared(name, view) ?? this.findImplicit(name, view);
  }

  list(view: View): Entity[] {
    return [...this.own.list(view), ...this.listImported(view), ...(this.parent?.list(view) ?? [])];
  }

  declares(name: string): boolean {
    return this.declared.has(name) || (this.parent?.declares(name) ?? false);
  }

  /** They are not listed, since a half-typed name would be one. */
  private get implicit(): Namespace {
    return { ...tableOf(this.implicitNets), list: () => [] };
  }

  private findDeclared(name: string, view: View): Entity | undefined {
    return (
      this.own.find(name, view) ??
      this.findImported(name, view) ??
      this.parent?.findDeclared(name, view)
    );
  }

  private findImplicit(name: string, view: View): Entity | undefined {
    return this.parent?.findImplicit(name, view) ?? this.implicit.find(name, view);
  }

  private findImported(name: string, view: View): Entity | undefined {
    if (this.imports.size + this.wildcardImports.length === 0) return undefined;
    return this.importing(() => {
      const byName = (wanted: string): Entity | undefined =>
        this.packageNamed(this.imports.get(wanted), view).find(wanted, view);
      const found = this.wildcardImports.flatMap(
        (from) => this.packageNamed(from, view).find(name, view) ?? [],
      );
      // A renaming must not make two packages offer one name.
      const isAmbiguous = view.renaming && found.some(({ key }) => key !== found[0].key);
      return findIn(byName, name, view) ?? (isAmbiguous ? undefined : found.at(0));
    });
  }

  private listImported(view: View): Entity[] {
    const all = (): Entity[] => [
      ...[...this.imports].flatMap(
        ([name, from]) => this.packageNamed(from, view).find(name, view) ?? [],
      ),
      ...this.wildcardImports.flatMap((from) => this.packageNamed(from, view).list(view)),
    ];
    return this.importing(all) ?? [];
  }

  private packageNamed(name: string | undefined, view: View): Namespace {
    return (name !== undefined && this.units.find(name, view)?.body?.members) || nothing;
  }

  /** Packages may export each other. */
  private importing<Result>(search: () => Result): Result | undefined {
    if (this.isImporting) return undefined;
    this.isImporting = true;
    try {
      return search();
    } finally {
      this.isImporting = false;
    }
  }
}

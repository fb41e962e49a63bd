import { type SourceFile, type Span, textOf } from '../../source';
import { keyAt, type Occurrence, type View } from '../../symbols';
import type { Token } from '../../syntax/tokens';
import type { FileSyntax } from '../syntax/parse-file';
import type { Binder } from './binder';
import type { MacroOrigins } from './macro-origins';
import { NameContext } from './name-context';
import { isName, spell } from './names';
import { filtered, nothing, type Scope } from './scopes';
import { writtenTextOf } from './written-text';

const IN_MACRO = "it comes from a macro's body";
const UNKNOWN_PORTS = "'.*' may connect it to a module that is not found";
const PASTED = 'a macro builds another name from it';

/** A token among its neighbours. */
interface Site {
  readonly context: NameContext;
  readonly index: number;
  readonly scope: Scope;
  /** Where it is written, or else the use of the macro that it comes from. */
  readonly span: Span;
  readonly isInMacro: boolean;
}

/** Finds every place that names something other than a macro. */
export class OccurrenceFinder {
  readonly all: Occurrence[] = [];
  private readonly wildcards: Site[] = [];
  private readonly seen = new Set<string>();

  constructor(
    private readonly binder: Binder,
    private readonly origins: MacroOrigins,
    private readonly scopeAt: (span: Span) => Scope,
  ) {}

  /** What the parser read comes first. Then comes what it did not, as far as the tokens tell. */
  search({ tokens, isSystemVerilog }: FileSyntax, files: readonly SourceFile[]): void {
    const texts = files.map((file) => writtenTextOf(file, isSystemVerilog));
    const expansions = texts
      .flatMap((text) => text.usesOf(this.origins.macros))
      .map((use) => ({ use, ...this.origins.expansionOf(use) }));
    this.addAll(tokens, (token) => this.origins.whereWritten(token));
    for (const { use, tokens, origins } of expansions)
      this.addAll(tokens, (token) => origins.get(token), use);
    for (const text of texts) this.addAll(text.tokens, (token) => token);
  }

  /** The port and the signal of a name, for each `.*` that connects it. */
  connectedByWildcard(name: string, view: View): Occurrence[] {
    return this.wildcards.flatMap((site) => {
      const { context, index } = site;
      const ports = context.connectable(index, view);
      if (context.connectedBeside(index).has(name)) return [];
      const common = { ...this.placed(name, site), isHidden: true };
      if (ports === nothing) {
        const signals = filtered(site.scope, ({ kind }) => kind === 'signal' || kind === 'port');
        return [
          { ...common, obstacle: UNKNOWN_PORTS, resolve: (view) => signals.find(name, view) },
        ];
      }
      if (ports.find(name, view) === undefined) return [];
      return connection(common, site.scope, (view, wanted = name) => ports.find(wanted, view), {
        before: '.',
        name: spell(name),
        after: ', .*',
      });
    });
  }

  private addAll(
    tokens: readonly Token[],
    whereWritten: (token: Token) => Span | undefined,
    use?: Span,
  ): void {
    const scopeAt = (token: Token): Scope => this.scopeAt(use ?? token);
    const context = new NameContext(tokens, scopeAt);
    const added: string[] = [];
    tokens.forEach((token, index) => {
      if (!isName(token) && token.kind !== '.*') return;
      const written = whereWritten(token);
      const span = written ?? use ?? token;
      const key = keyAt(span, token.image);
      if (this.seen.has(key)) return;
      added.push(key);
      const site = { context, index, scope: scopeAt(token), span, isInMacro: !written };
      if (token.kind === '.*') this.wildcards.push(site);
      else this.all.push(...this.occurrencesAt(token, site));
    });
    for (const key of added) this.seen.add(key);
  }

  private placed(name: string, { span, isInMacro }: Site): Omit<Occurrence, 'resolve'> {
    const obstacle = isInMacro ? IN_MACRO : this.origins.isPasted(span) ? PASTED : undefined;
    return { name, span, role: 'read', isHidden: isInMacro, obstacle };
  }

  private occurrencesAt(token: Token, site: Site): Occurrence[] {
    const { context, index, scope, span } = site;
    const common = this.placed(token.image, site);
    const bound = this.binder.declarer.bound.get(token);
    if (bound !== undefined) {
      const { entity, among, isDeclaration } = bound;
      const resolve: Occurrence['resolve'] = (view, name = entity.name) =>
        name === entity.name ? entity : among.find(name, view);
      return [{ ...common, role: isDeclaration ? 'declaration' : 'read', resolve }];
    }
    const resolve: Occurrence['resolve'] = (view, name) => context.resolve(index, view, name);
    const form = context.formAt(index);
    if (form === 'connection' && context.tokens[index + 1]?.kind !== '(') {
      const name = textOf(span).replace(/^\\.*/, '$& ');
      const inArgument = token.expanded && span.file.text[span.start - 1] !== '.';
      const obstacle = common.obstacle ?? (inArgument ? IN_MACRO : undefined);
      return connection({ ...common, obstacle }, scope, resolve, { before: '', name, after: '' });
    }
    const role = this.binder.written.has(token) ? 'write' : 'read';
    return [{ ...common, role, isMember: form === 'member' || form === 'key', resolve }];
  }
}

/** A signal and a port that one name stands for. Renaming either writes both out. */
function connection(
  common: Omit<Occurrence, 'resolve'>,
  scope: Scope,
  resolvePort: Occurrence['resolve'],
  { before, name, after }: Record<'before' | 'name' | 'after', string>,
): Occurrence[] {
  return [
    {
      ...common,
      resolve: (view, wanted = common.name) => scope.find(wanted, view),
      rewrite: (signal) => `${before}${name}(${signal})${after}`,
    },
    { ...common, resolve: resolvePort, rewrite: (port) => `${before}${port}(${name})${after}` },
  ];
}

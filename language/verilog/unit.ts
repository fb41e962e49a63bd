import type {
  Definition,
  ElaboratedModule,
  ElaborationContext,
  Overrides,
  ParameterSetting,
} from '../design';
import type { Span } from '../source';
import { spanOf, type Token } from '../syntax/tokens';
import { describeGlobals, describeMacros, ownFingerprintOf } from './fingerprint';
import type * as ast from './generated/ast';
import { roleOf, runsSimulation } from './role';
import { walk } from './syntax/children';
import type { FileSyntax, UnitSyntax } from './syntax/parse-file';

/** What is declared outside all units, in one file and in those before it in a list. */
export interface Globals {
  readonly items: readonly ast.Item[];
  readonly tokens: readonly Token[];
  readonly earlier?: Globals;
}

export type ParameterHead = Pick<ast.ParameterPort, 'keyword' | 'isType' | 'type'>;

export interface UnitElaborator {
  elaborate(
    unit: VerilogUnit,
    context: ElaborationContext,
    overrides?: Overrides,
  ): ElaboratedModule;
  overridesFrom(
    unit: VerilogUnit,
    values: ReadonlyMap<string, string>,
    base?: Overrides,
  ): Overrides;
  settingOf(
    unit: VerilogUnit,
    name: string,
    find: ElaborationContext['findDefinition'],
    overrides?: Overrides,
  ): ParameterSetting;
}

interface NamedPosition {
  readonly name: string;
  readonly position: number;
}

/** What is known of a unit without its syntax tree. Offsets count from its start. */
export interface UnitSummary extends Pick<Definition, 'name' | 'role' | 'uses'> {
  readonly nameRange: readonly [number, number];
  readonly parameters: readonly string[];
  readonly undirectedPorts: readonly NamedPosition[];
  readonly inactive: readonly (readonly [number, number])[];
  readonly ownFingerprint: readonly string[];
}

/** A unit that an edit has not touched. It is parsed again only if it has to be elaborated. */
export interface PassedUnit {
  readonly span: Span;
  readonly summary: UnitSummary;
  parse(): UnitSyntax;
}

/** A module, interface or package of a Verilog file. */
export class VerilogUnit implements Definition {
  readonly name: string;
  readonly span: Span;
  readonly nameSpan: Span;
  readonly role: Definition['role'];
  private knownSyntax?: UnitSyntax;
  private knownSummary?: UnitSummary;
  private knownFingerprint?: readonly string[];

  constructor(
    private readonly origin: UnitSyntax | PassedUnit,
    readonly file: Pick<FileSyntax, 'macros' | 'isSystemVerilog' | 'inactive'>,
    readonly globals: Globals | undefined,
    private readonly elaborator: UnitElaborator,
  ) {
    const { span } = origin;
    this.span = span;
    if ('summary' in origin) {
      const { name, role, nameRange } = (this.knownSummary = origin.summary);
      const [start, end] = nameRange.map((offset) => span.start + offset);
      [this.name, this.role, this.nameSpan] = [name, role, { file: span.file, start, end }];
    } else {
      const { name } = origin.header;
      [this.name, this.role, this.nameSpan] = [name.text, roleOf(origin), spanOf(name)];
    }
  }

  get syntax(): UnitSyntax {
    return (this.knownSyntax ??= 'summary' in this.origin ? this.origin.parse() : this.origin);
  }

  /** Its text had no fault. */
  get isClean(): boolean {
    return 'summary' in this.origin || !this.origin.isBroken;
  }

  get summary(): UnitSummary {
    if (this.knownSummary !== undefined) return this.knownSummary;
    const { name, role, uses, parameters, undirectedPorts, span, nameSpan } = this;
    const rangeOf = ({ start, end }: Span): [number, number] => [
      start - span.start,
      end - span.start,
    ];
    const inactive = this.file.inactive
      .filter(({ file, start, end }) => file === span.file && start < span.end && end > span.start)
      .map(rangeOf);
    const ownFingerprint = [JSON.stringify([role, inactive]), ...ownFingerprintOf(this.syntax)];
    const nameRange = rangeOf(nameSpan);
    return (this.knownSummary = {
      name,
      role,
      uses,
      parameters,
      undirectedPorts,
      nameRange,
      inactive,
      ownFingerprint,
    });
  }

  /** All that elaboration can read of it, apart from where in its file it stands. */
  get fingerprint(): readonly string[] {
    return (this.knownFingerprint ??= [
      ...this.summary.ownFingerprint,
      describeMacros(this.file.macros),
      ...describeGlobals(this.globals),
    ]);
  }

  get headerParameters(): { head: ParameterHead; declarator: ast.Declarator }[] {
    let head: ParameterHead = { isType: false };
    return this.syntax.header.parameters.map(({ keyword, isType, type, declarator }) => {
      if (keyword !== undefined || isType || type !== undefined)
        head = { keyword: keyword ?? head.keyword, isType, type };
      return { head, declarator };
    });
  }

  get lacksOnlyPorts(): boolean {
    if (this.role !== 'testbench') return false;
    return this.syntax.header.ports.length === 0 && !runsSimulation(this.syntax.items);
  }

  get uses(): readonly string[] {
    if (this.knownSummary !== undefined) return this.knownSummary.uses;
    const names = new Set<string>();
    for (const item of this.syntax.items) {
      walk(item, (node) => {
        if (node.$type === 'Instantiation') names.add((node as ast.Instantiation).moduleName);
        return node.$type.startsWith('Generate');
      });
    }
    return [...names];
  }

  /** In the order in which values without names are given to them. */
  get parameters(): readonly string[] {
    if (this.knownSummary !== undefined) return this.knownSummary.parameters;
    const inBody = this.syntax.items.flatMap((item) =>
      item.$type === 'Parameters' && item.keyword === 'parameter' ? item.declarators : [],
    );
    const inHeader = this.headerParameters
      .filter(({ head }) => head.keyword !== 'localparam')
      .map(({ declarator }) => declarator);
    return [...inHeader, ...inBody].map(({ name }) => name.text);
  }

  /** Those of its header that may be given an interface. */
  get undirectedPorts(): readonly NamedPosition[] {
    if (this.knownSummary !== undefined) return this.knownSummary.undirectedPorts;
    return this.syntax.header.ports.flatMap(({ declarator, qualifiers }, position) =>
      declarator && qualifiers.length === 0 ? { name: declarator.name.text, position } : [],
    );
  }

  overridesFrom(values: ReadonlyMap<string, string>, base?: Overrides): Overrides {
    return this.elaborator.overridesFrom(this, values, base);
  }

  settingOf(
    name: string,
    find: ElaborationContext['findDefinition'],
    overrides?: Overrides,
  ): ParameterSetting {
    return this.elaborator.settingOf(this, name, find, overrides);
  }

  elaborate(context: ElaborationContext, overrides?: Overrides): ElaboratedModule {
    return this.elaborator.elaborate(this, context, overrides);
  }
}

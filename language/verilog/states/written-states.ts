import { contains, type Span } from '../../source';
import { spanOf } from '../../syntax/tokens';
import type * as ast from '../generated/ast';
import { nodesAround, nodesOfType } from '../editing/nodes';
import type { VerilogUnit } from '../unit';
import type { CodeUse, StateText } from './state-text';

interface Outline {
  readonly cases: readonly ast.Case[];
  readonly declarators: readonly ast.Declarator[];
}

const outlines = new WeakMap<VerilogUnit, Outline>();

/** Found once, since each register of a module is tried as a machine. */
function outlineOf(unit: VerilogUnit): Outline {
  const { header, items } = unit.syntax;
  const outline = outlines.get(unit) ?? {
    cases: items.flatMap((item) => nodesOfType(item, 'Case')),
    declarators: [header, ...items].flatMap((item) => nodesOfType(item, 'Declarator')),
  };
  outlines.set(unit, outline);
  return outline;
}

/** The states that a text names, and where it does. */
export class WrittenStates {
  /** In the order of their declarations, or else of their values. */
  readonly codes: readonly string[];
  /** The code of each name. */
  readonly constants = new Map<string, string>();
  /** The declarations of the states, and the header of each `case` over them. */
  readonly landmarks: readonly Span[];
  private readonly uses: readonly CodeUse[];
  private readonly names = new Map<string, string>();
  private readonly armOfLabel = new Map<ast.Expression, ast.CaseArm>();
  /** The states are named by the indices of their bits, as under `case (1'b1)`. */
  readonly isByIndex: boolean;

  constructor(private readonly text: StateText) {
    const { cases, declarators } = outlineOf(text.unit);
    for (const arm of cases.flatMap(({ arms }) => arms)) {
      for (const label of arm.labels)
        this.armOfLabel.set(label.$type === 'Select' ? label.left : label, arm);
    }
    const labels = text.uses.filter(({ node }) => this.armOfLabel.has(node));
    this.isByIndex = labels.filter(({ role }) => role === 'indexed').length > 1;
    // Clearing all bits only prepares for setting one.
    this.uses = text.uses.filter(({ role, code }) =>
      this.isByIndex ? code.includes('1') : role !== 'indexed',
    );
    const all = [...text.members, ...this.uses, ...this.unusedSiblings()];
    for (const { name, code } of all) if (name !== undefined) this.constants.set(name, code);
    for (const [name, code] of this.constants)
      if (!this.names.has(code)) this.names.set(code, name);
    const declared = declarators.map(({ name }) => name.text);
    const subjects = cases.map(({ header: { value } }) => value);
    this.landmarks = [
      ...declarators.filter(({ name }) => this.constants.has(name.text)),
      ...subjects.filter((subject) => text.plainMentions.includes(subject)),
    ].map(spanOf);
    const rankOf = (code: string): number => declared.indexOf(this.names.get(code) ?? '') >>> 0;
    this.codes = [...new Set(all.map(({ code }) => code))]
      .sort()
      .sort((first, second) => rankOf(first) - rankOf(second));
  }

  /** Counters and flags are given constants too, but have few names for them, or no `case`. */
  get looksLikeMachine(): boolean {
    const { uses, text } = this;
    const distinct = (test: (use: CodeUse) => boolean): number =>
      new Set(uses.filter(test).map(({ code }) => code)).size;
    const labelled = distinct(({ node }) => this.armOfLabel.has(node));
    const named = distinct(({ name }) => name !== undefined);
    if (text.members.length > 1 || this.isByIndex) return true;
    if (text.register.nets.length === 1) return named === 2 || labelled === 2;
    const assigned = distinct(({ role }) => role === 'assigned');
    if (text.computed.length === 0) return assigned > 1;
    const calls = text.computed.every((value) => value.$type === 'Call');
    return calls || (assigned > 1 && named > 2);
  }

  nameOf(code: string): string {
    return this.names.get(code) ?? `${code.length}'b${code}`;
  }

  /** Its label in the `case` that assigns the most states, or else its first use. */
  spanOf(code: string): Span | undefined {
    const uses = this.uses.filter((use) => use.code === code);
    const labels = uses.filter(({ node }) => this.armOfLabel.has(node));
    const use =
      labels.find((label) => this.assignmentsUnder(label).length > 0) ?? labels[0] ?? uses[0];
    return use && spanOf(use.node);
  }

  /** The statement that assigns `to` under a label of `from`, or else under no state's label. */
  assignmentOf(from: string, to: string): Span | undefined {
    const labels = this.uses.filter(({ node }) => this.armOfLabel.has(node));
    const under = (some: readonly CodeUse[]): CodeUse[] =>
      some.flatMap((label) => this.assignmentsUnder(label)).filter(({ code }) => code === to);
    const [own, labelled] = [under(labels.filter(({ code }) => code === from)), under(labels)];
    const elsewhere = this.uses.filter(
      (use) => use.code === to && use.role === 'assigned' && !labelled.includes(use),
    );
    const use = own.at(0) ?? (from === to ? undefined : elsewhere.at(-1));
    if (use === undefined) return undefined;
    const around = nodesAround(this.text.unit, spanOf(use.node));
    return spanOf(
      around.find(({ $type }) => $type === 'Update' || $type === 'Assignment') ?? use.node,
    );
  }

  private assignmentsUnder(label: CodeUse): CodeUse[] {
    const body = spanOf(this.armOfLabel.get(label.node)!.body);
    return this.uses.filter(
      ({ role, node }) => role !== 'compared' && contains(body, spanOf(node)),
    );
  }

  /** Constants that nothing names, in a declaration whose others are all states. */
  private unusedSiblings(): { name: string; code: string }[] {
    const { items, tokens } = this.text.unit.syntax;
    const used = new Set(this.uses.map(({ name }) => name));
    const isUnused = (name: string): boolean =>
      tokens.filter(({ image }) => image === name).length === 1;
    return items.flatMap((item) => {
      if (item.$type !== 'Parameters' || this.isByIndex) return [];
      const others = item.declarators.filter(({ name }) => !used.has(name.text));
      if (item.declarators.length - others.length < 2) return [];
      if (!others.every(({ name }) => isUnused(name.text))) return [];
      return others.flatMap(({ name, value }) => {
        const code = value && value.$type !== 'TypeArgument' && this.text.codeOf(value);
        return code ? { name: name.text, code } : [];
      });
    });
  }
}

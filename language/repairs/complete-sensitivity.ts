import type { AstNode } from 'langium';
import { quotedList } from '../findings/names';
import { insertAt } from '../line-edits';
import { contains, textOf } from '../source';
import { spanOf } from '../syntax/tokens';
import { isPlain, sourceOf } from '../verilog/editing/layout';
import { nodesAround, nodesIn, referencesIn, rootsOf } from '../verilog/editing/nodes';
import { commentsIn } from '../verilog/syntax/comments';
import { surroundingsOf, unitOf, unlessFaulty } from '../verilog/editing/surroundings';
import type { Scope } from '../verilog/elaboration/scope';
import { isUnpacked } from '../verilog/elaboration/types';
import type * as ast from '../verilog/generated/ast';
import type { Repair, RepairProposal } from './repair';

/** `always @(a) y = a & b;`  →  `always @(a or b) y = a & b;`, or `always @* y = a & b;` */
export const completeSensitivity: Repair = {
  id: 'complete-sensitivity',
  title: 'Complete the sensitivity list',
  purpose: 'repair',
  resolves: 'sensitivity',
  codes: ['sensitivity'],
  propose({ span }, { module }) {
    const unit = unitOf(module);
    const timed = unit && nodesAround(unit, span).find((node) => node.$type === 'Timed');
    if (timed?.events === undefined) return [];
    const statement = module.statements.find((each) => contains(spanOf(timed.body), each.span));
    const scope = statement && surroundingsOf(module, statement)?.environment.scope;
    if (scope === undefined) return [];
    const reads = readsOf(timed.body, scope);
    const hasWorked: RepairProposal['hasWorked'] = ({ findings }) =>
      !findings.some((each) => each.code === 'sensitivity' && each.span.start === span.start);
    return [longerList(timed.events, reads), star(timed.events, reads)].flatMap((proposal) =>
      proposal === undefined ? [] : { ...proposal, hasWorked },
    );
  },
};

interface Read {
  readonly reference: ast.Reference;
  /** With the select that follows the name, if one does. */
  readonly text: string;
  readonly isArray: boolean;
  readonly isInSubroutine: boolean;
}

/** The signals that code reads and never assigns, in branches that a parameter switches off too. */
function readsOf(code: AstNode, scope: Scope, called: Set<AstNode> = new Set()): Read[] {
  const nodes = nodesIn(code);
  const own = new Set(
    nodes.flatMap((node) => {
      if (node.$type === 'Name') return node.text;
      const isAssignment = node.$type === 'Update' && node.operator !== undefined;
      return isAssignment ? rootsOf(node.target).map(({ name }) => name) : [];
    }),
  );
  const selects = new Map(
    nodes.flatMap((node) => (node.$type === 'Select' ? [[node.base, node]] : [])),
  );
  const reads = referencesIn(code).flatMap((reference): Read | Read[] => {
    const meaning = unlessFaulty(() => scope.find(reference.name));
    if (meaning?.kind === 'subroutine' && !called.has(meaning.syntax))
      return readsOf(meaning.syntax, meaning.scope, called.add(meaning.syntax));
    if (meaning?.kind !== 'variable') return [];
    return {
      reference,
      text: sourceOf(selects.get(reference) ?? reference),
      isArray: isUnpacked(meaning.variable.type),
      isInSubroutine: code.$type === 'Subroutine',
    };
  });
  return reads.filter(({ reference }) => !own.has(reference.name));
}

/** A whole array cannot stand in a list. */
function longerList(control: ast.EventControl, reads: readonly Read[]): RepairProposal | undefined {
  const listed = new Set(control.events.map(({ signal }) => sourceOf(signal)));
  const missing = reads.filter(
    ({ reference, text }) => !listed.has(text) && !listed.has(sourceOf(reference)),
  );
  if (missing.length === 0 || missing.some(({ isArray }) => isArray)) return undefined;
  const names = [...new Set(missing.map(({ reference }) => sourceOf(reference)))];
  const { file, start, end } = spanOf(control.events.at(-1)!);
  const written = textOf(spanOf(control));
  const added = names.map((name) => (written.includes(',') ? `, ${name}` : ` or ${name}`)).join('');
  const space = /\\\S+$/.test(file.text.slice(start, end)) ? ' ' : '';
  return {
    title: `Add ${quotedList(names)} to the sensitivity list`,
    edits: written.endsWith(')')
      ? [insertAt(file, end, space + added)]
      : [insertAt(file, start, '('), insertAt(file, end, `${space}${added})`)],
  };
}

/** `@*` does not see what a function or a task reads by itself. */
function star(control: ast.EventControl, reads: readonly Read[]): RepairProposal | undefined {
  const span = spanOf(control);
  const written = textOf(span);
  if (!isPlain(written) || commentsIn(written).length > 0) return undefined;
  const seen = new Set(reads.flatMap((read) => (read.isInSubroutine ? [] : read.reference.name)));
  if (reads.some(({ reference }) => !seen.has(reference.name))) return undefined;
  const text = /@\s*\(\*\)/.test(span.file.text) ? '@(*)' : '@*';
  return { title: `Replace the sensitivity list by ${text}`, edits: [{ span, text }] };
}

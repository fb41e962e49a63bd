import type { AstNode } from 'langium';
import { textOf } from '../../source';
import { firstToken, spanOf } from '../../syntax/tokens';
import { wordsIn } from '../editing/code-text';
import { namesIn, nodesOfType } from '../editing/nodes';
import type { Scope } from '../elaboration/scope';
import type * as ast from '../generated/ast';
import { someNode, walk } from '../syntax/children';
import type { ModuleText } from './module-text';

export const PURE_CALL = /^\$(?:signed|unsigned|clog2|bits|countones|onehot0?)$/;

/**
 * Whether an expression has the same value in a continuous assignment as in a block. One that reads
 * a memory stays, since its place decides which kind of memory is inferred.
 */
export function isMovable(text: ModuleText, expression: AstNode, scope: Scope): boolean {
  return !someNode(expression, (found) => {
    const node = found as ast.Expression;
    if (firstToken(node).expanded && text.changesMacros) return true;
    if (node.$type === 'SystemCall') return !PURE_CALL.test(node.name);
    if (node.$type === 'Unary') return node.operator === '++' || node.operator === '--';
    if (node.$type !== 'Reference')
      return ['Call', 'Increment', 'InlineAssignment', 'Pattern'].includes(node.$type);
    if (node.scopedName !== undefined) return false;
    const meaning = scope.find(node.name);
    if (meaning === undefined || scope.declaring(node.name)?.isProcedural) return true;
    return meaning.kind === 'variable' && (meaning.variable.isLocal || !!meaning.variable.memory);
  });
}

/** What an `always` block means for the expressions in it. */
export interface BlockRules {
  /** The names whose value in the block is not always that outside, and its clocks and resets. */
  readonly unsteady: ReadonlySet<string>;
  /** The sensitivity list of a combinational block that has one. */
  readonly events: readonly ast.Event[];
  /** It runs only when a signal that it reads changes, and so never if it reads none. */
  readonly waitsForChange?: boolean;
}

const CONTINUOUS: BlockRules = { unsteady: new Set(), events: [] };
const known = new WeakMap<AstNode, BlockRules>();

/** Undefined in a function, a task or an `initial` block. */
export function blockRulesOf(text: ModuleText, node: AstNode): BlockRules | undefined {
  const path = text.pathTo(node);
  if (path.some(({ $type }) => $type === 'Subroutine')) return undefined;
  const process = path.find((step): step is ast.Process => step.$type === 'Process');
  if (process === undefined) return CONTINUOUS;
  if (!process.keyword.startsWith('always')) return undefined;
  if (!known.has(process)) {
    const events = nodesOfType(process, 'Event');
    const isClocked = events.some(({ edge }) => edge !== undefined);
    const triggers = isClocked ? events.flatMap(namesIn) : [];
    const unsteady = new Set([...triggers, ...assignedAtOnce(text, process)]);
    const waitsForChange = !isClocked && process.keyword === 'always';
    known.set(process, { unsteady, events: isClocked ? [] : events, waitsForChange });
  }
  return known.get(process);
}

/** By a blocking assignment, in any branch, by what the block calls, or in text that is left out. */
function assignedAtOnce(text: ModuleText, process: ast.Process): string[] {
  const { file, start, end } = spanOf(process);
  const hidden = text.unit.file.inactive
    .filter((span) => span.file === file && span.start < end && span.end > start)
    .flatMap((span) => [...textOf(span).matchAll(BLOCKING)].flatMap(([, each]) => wordsIn(each)));
  const subroutines = text.unit.syntax.items.flatMap((item) => nodesOfType(item, 'Subroutine'));
  const code = new Set<AstNode>([process]);
  for (const caller of code) {
    const names = namesIn(caller);
    for (const each of subroutines) if (names.includes(each.name.text)) code.add(each);
  }
  return [...hidden, ...[...code].flatMap(targetsIn)];
}

const BLOCKING = /([\w$]+|\{[^{}]*\})\s*(?:\[[^;=]*\]\s*)?[-+&|^]?=(?!=)/g;

export function targetsIn(code: AstNode): string[] {
  const targets: string[] = [];
  walk(code, (found) => {
    const node = found as ast.Update | ast.Expression;
    if (node.$type === 'InlineAssignment' || (node.$type === 'Update' && node.operator !== '<='))
      targets.push(...assignedBy(node.target));
    else if (node.$type === 'Increment') targets.push(...assignedBy(node.operand));
  });
  return targets;
}

/** A task may assign any of its arguments. */
function assignedBy(target: ast.Expression): string[] {
  if (target.$type === 'Select' || target.$type === 'Member') return assignedBy(target.base);
  if (target.$type === 'Concatenation') return target.parts.flatMap(assignedBy);
  return target.$type === 'SystemCall' ? [] : namesIn(target);
}

/** The signals among some names that a sensitivity list does not name as a whole. */
export function unlisted(
  events: readonly ast.Event[],
  names: readonly string[],
  scope: Scope,
): string[] {
  const isListed = (name: string): boolean =>
    events.some(({ signal }) => signal.$type === 'Reference' && signal.name === name);
  return names.filter((name) => scope.find(name)?.kind === 'variable' && !isListed(name));
}

/** As the author separates the events of a list. */
export function eventSeparator(events: readonly ast.Event[]): string {
  const { file, end } = spanOf(events[0]);
  return events.length > 1 && /^\s*,/.test(file.text.slice(end, end + 80)) ? ', ' : ' or ';
}

/** `@a` has no parentheses to hold another event. */
export function isExtensible(text: ModuleText, events: readonly ast.Event[]): boolean {
  const control = text.parentOf(events[0])!;
  return (
    events.every((event) => text.parentOf(event) === control && !firstToken(event).expanded) &&
    /^@\s*\([^`]*$/.test(textOf(spanOf(control)))
  );
}

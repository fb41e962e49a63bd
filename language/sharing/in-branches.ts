import { remove } from '../line-edits';
import { textOf } from '../source';
import { spanOf } from '../syntax/tokens';
import { isMovable, mayHaveEffect } from '../verilog/editing/assignments';
import { insertBefore, isPlain, linesAt } from '../verilog/editing/layout';
import { type Node, nodesIn, referencesIn, rootsOf } from '../verilog/editing/nodes';
import { commentsIn } from '../verilog/syntax/comments';
import type { Environment } from '../verilog/elaboration/environment';
import type * as ast from '../verilog/generated/ast';
import { followsConditional } from '../verilog/syntax/left-out';
import { conditionOf } from './condition';
import {
  type Assignment,
  choiceOf,
  type ExclusiveUses,
  headOf,
  isAssignment,
  soleAssignment,
} from './exclusive-uses';

/** Assignments to one target in the branches of an `if`. */
export function usesInBranches(
  environment: Environment,
  statement: ast.If,
  parent: Node,
): ExclusiveUses[] {
  const { header, whenFalse } = statement;
  if (whenFalse === undefined || !isMovable(header)) return [];
  const whole =
    whenFalse.$type === 'If'
      ? inChain(environment, statement, whenFalse)
      : inBoth(environment, statement, whenFalse);
  if (whole !== undefined) return [whole];
  const standsAlone = parent.$type === 'Block' && !followsConditional(spanOf(statement));
  return standsAlone ? amongOthers(environment, statement) : [];
}

/** `if (c) y = a + b; else y = a + d;` becomes one assignment. */
function inBoth(
  environment: Environment,
  statement: ast.If,
  whenFalse: ast.Statement,
): ExclusiveUses | undefined {
  const first = soleAssignment(statement.whenTrue);
  const choice = choiceOf(first, soleAssignment(whenFalse));
  const span = spanOf(statement);
  if (choice === undefined || !isPlain(textOf(span))) return undefined;
  return {
    ...choice,
    span,
    condition: conditionOf(environment, statement.header.value),
    replaceBy: (value) => [
      { span, text: linesAt(span, [...commentsIn(textOf(span)), `${headOf(first!)} ${value};`]) },
    ],
  };
}

/** `if (c) y = a + b; else if (e) y = a + d;` becomes one branch, for `c || e`. */
function inChain(
  environment: Environment,
  statement: ast.If,
  next: ast.If,
): ExclusiveUses | undefined {
  const choice = choiceOf(soleAssignment(statement.whenTrue), soleAssignment(next.whenTrue));
  const span = { ...spanOf(statement), end: spanOf(next.whenTrue).end };
  if (choice === undefined || !isPlain(textOf(span)) || !isMovable(next.header)) return undefined;
  const dropped = { ...span, start: spanOf(statement.whenTrue).end };
  const condition = conditionOf(environment, statement.header.value);
  const either = `${condition.text} || ${conditionOf(environment, next.header.value).text}`;
  const comments = commentsIn(textOf(dropped));
  return {
    ...choice,
    span,
    condition,
    replaceBy: (value) => [
      { span: spanOf(statement.header.value), text: either },
      { span: spanOf(choice.first), text: value },
      { span: dropped, text: comments.length === 0 ? '' : ` ${linesAt(span, [...comments, ''])}` },
    ],
  };
}

/** Where the branches do more, the assignment moves before the `if`. */
function amongOthers(environment: Environment, statement: ast.If): ExclusiveUses[] {
  const [firsts, seconds] = [statement.whenTrue, statement.whenFalse].map((branch) =>
    branch?.$type === 'Block' ? branch.items.filter(isAssignment) : [],
  );
  return firsts.flatMap((first) => {
    const second = seconds.find((each) => headOf(each) === headOf(first));
    const choice = choiceOf(first, second);
    if (!second || !choice || !mayMoveOut(statement, [first, second])) return [];
    return {
      ...choice,
      span: spanOf(statement),
      condition: conditionOf(environment, statement.header.value),
      replaceBy: (value) => [
        insertBefore(statement, [`${headOf(first)} ${value};`]),
        remove(spanOf(first)),
        remove(spanOf(second)),
      ],
    };
  });
}

/** Nothing else in the `if`, under any parameters, changes what they read or sees their order. */
function mayMoveOut(statement: ast.If, moved: readonly Assignment[]): boolean {
  const nodes = nodesIn(statement);
  const isOpaque = (node: Node): boolean =>
    mayHaveEffect(node) ||
    node.$type === 'Name' ||
    node.$type === 'Jump' ||
    (node.$type === 'Update' && node.operator === undefined);
  if (nodes.some(isOpaque) || !isPlain(textOf(spanOf(statement)))) return false;
  const namesOf = (references: readonly ast.Reference[]): string[] =>
    references.map(({ name }) => name);
  const targets = namesOf(rootsOf(moved[0].target));
  const read = namesOf(moved.flatMap(referencesIn));
  const others = nodes
    .filter((node) => node.$type === 'Update')
    .filter((node) => !moved.some((each) => each === node));
  const interferes = ({ target, operator }: ast.Update): boolean =>
    namesOf(rootsOf(target)).some((name) => (operator === '<=' ? targets : read).includes(name));
  const mentions = (names: readonly string[]): number =>
    names.filter((name) => targets.includes(name)).length;
  const isSeen = mentions(namesOf(referencesIn(statement))) > mentions(read);
  return !others.some(interferes) && (moved[0].operator === '<=' || !isSeen);
}

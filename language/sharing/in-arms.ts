import { FIRST_NET, ONE } from '../../engine/netlist/netlist';
import { insertAt, remove } from '../line-edits';
import { textOf } from '../source';
import { spanBetween, spanOf } from '../syntax/tokens';
import { isMovable } from '../verilog/editing/assignments';
import { isPlain, sourceOf } from '../verilog/editing/layout';
import { nodesIn, referencesIn } from '../verilog/editing/nodes';
import { type Surroundings, unlessFaulty } from '../verilog/editing/surroundings';
import { selfDetermined, valueOf } from '../verilog/elaboration/bound';
import { CaseLabels, rowsOverlap } from '../verilog/elaboration/case-labels';
import { commonType } from '../verilog/elaboration/operators';
import { vectorType } from '../verilog/elaboration/types';
import type * as ast from '../verilog/generated/ast';
import { Reading } from '../verilog/sites/reading';
import { asPrimary, type Condition, conditionOf } from './condition';
import { choiceOf, type ExclusiveUses, soleAssignment } from './exclusive-uses';
import { isSelfContained, isSigned } from './operands';

/** Each arm of a `case` with the next that needs the same hardware. The two become one arm. */
export function usesInArms(place: Surroundings, statement: ast.Case): ExclusiveUses[] {
  const arms = statement.arms.filter(({ labels }) => labels.length > 0);
  const assignments = arms.map(({ body }) => soleAssignment(body));
  return arms.flatMap((arm, index) => {
    if (assignments[index]?.value.$type === 'Literal') return [];
    const next = assignments.findIndex(
      (each, at) => at > index && choiceOf(assignments[index], each),
    );
    if (next < 0) return [];
    const other = arms[next];
    const span = spanBetween(spanOf(arm), spanOf(other));
    if (!isMovable(other) || !isPlain(textOf(span))) return [];
    const passed = arms.slice(index + 1, next).flatMap(({ labels }) => labels);
    const condition = conditionOfArm(place, statement, arm);
    if (!condition || !areApart(place, statement, other.labels, passed)) return [];
    const choice = choiceOf(assignments[index], assignments[next])!;
    const labels = other.labels.map((label) => `, ${sourceOf(label)}`).join('');
    return {
      ...choice,
      span,
      condition,
      replaceBy: (value) => [
        insertAt(span.file, spanOf(arm.labels.at(-1)!).end, labels),
        { span: spanOf(choice.first), text: value },
        remove(spanOf(other)),
      ],
    };
  });
}

/** A `case` compares at the width of its widest label, and `==` at that of its two operands. */
function conditionOfArm(
  place: Surroundings,
  { keyword, isInside, header: { value: selector } }: ast.Case,
  { labels }: ast.CaseArm,
): Condition | undefined {
  const { environment } = place;
  const compared = [selector, ...labels];
  if (isInside || isSigned(place, [selector]) !== false) return undefined;
  if (!compared.every((each) => isSelfContained(each) && isMovable(each))) return undefined;
  const isBit = labels.length === 1 && new Reading(environment).isTruthValue(labels[0], 'word');
  if (isBit && sourceOf(selector) === "1'b1") return conditionOf(environment, labels[0]);
  const hasNoWildcard = (label: ast.Expression): boolean =>
    isFixed(place, label) && valueOf(environment.bind(label)).every((bit) => bit <= ONE);
  if (keyword !== 'case' && !unlessFaulty(() => labels.every(hasNoWildcard))) return undefined;
  const tests = (operator: string): string[] =>
    labels.map((label) => `${asPrimary(selector)} ${operator} ${asPrimary(label)}`);
  const text = tests('==').join(' || ');
  return { text, holds: `(${text})`, fails: `(${tests('!=').join(' && ')})` };
}

/** Whether labels may move ahead of others: no value matches both, under any parameters. */
function areApart(
  place: Surroundings,
  { keyword }: ast.Case,
  moved: readonly ast.Expression[],
  passed: readonly ast.Expression[],
): boolean {
  if (passed.length === 0) return true;
  const { environment } = place;
  const all = [...moved, ...passed];
  const rows = unlessFaulty(() => {
    const bounds = all.map((label) => environment.bind(label));
    const areMembers = bounds.every(
      ({ type, variables }) => type.kind === 'enum' && type === bounds[0].type && !variables,
    );
    if (!areMembers && !all.every((label) => isFixed(place, label))) return undefined;
    const { width } = commonType(bounds);
    const nets = Array.from({ length: width }, (_, position) => FIRST_NET + position);
    const selector = selfDetermined(vectorType(width), () => nets);
    const labels = new CaseLabels(environment, keyword, selector, all);
    return all.map((label) => labels.label(label).row);
  });
  if (!rows?.every((row) => row !== undefined)) return false;
  const others = rows.slice(moved.length);
  return rows.slice(0, moved.length).every((row) => !others.some((each) => rowsOverlap(row, each)));
}

/** It is a sized or a plain number, or a `localparam` that names nothing. */
function isFixed({ unit, environment }: Surroundings, label: ast.Expression): boolean {
  if (label.$type === 'Literal') return /^\d/.test(label.text) || isSelfContained(label);
  if (label.$type !== 'Reference' || label.scopedName !== undefined) return false;
  if (environment.module.declaredOtherwise.has(label.name)) return false;
  const names = unit.syntax.items
    .flatMap(nodesIn)
    .filter((node) => node.$type === 'Declarator' && node.name.text === label.name);
  const declaration = unit.syntax.items.find(
    (item) => item.$type === 'Parameters' && item.declarators.some((each) => each === names[0]),
  );
  return (
    names.length === 1 &&
    declaration?.$type === 'Parameters' &&
    declaration.keyword === 'localparam' &&
    referencesIn(declaration).length === 0 &&
    isPlain(textOf(spanOf(declaration)))
  );
}

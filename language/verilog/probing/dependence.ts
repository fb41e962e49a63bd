import type { AstNode } from 'langium';
import { FindingError } from '../../findings/catalogue';
import { firstToken } from '../../syntax/tokens';
import type { Environment } from '../elaboration/environment';
import { meaningOf } from '../elaboration/names';
import type { Meaning, Scope } from '../elaboration/scope';
import type { Variable } from '../elaboration/variable';
import type * as ast from '../generated/ast';
import { childrenOf, walk } from '../syntax/children';

/** What a piece of syntax depends on, as a set of flags. */
export const SIGNAL = 1;
export const PARAMETER = 2;
export const MACRO = 4;
/** A parameter gives the width of its value. */
export const WIDTH = 8;

const BITWISE = /^(?:[&|^]|~\^|\^~)$/;

export function isBitwise(node: AstNode): boolean {
  const expression = node as ast.Expression;
  if (expression.$type === 'Unary') return expression.operator === '~';
  return expression.$type === 'Binary' && BITWISE.test(expression.operator);
}

export function isBooleanOperator(node: AstNode): boolean {
  const expression = node as ast.Expression;
  if (expression.$type === 'Conditional' || isBitwise(node)) return true;
  return 'operator' in expression && /^(?:!|&&|\|\|)$/.test(expression.operator);
}

/** Tells from the names in a text whether other parameters or macros could change what it does. */
export class Dependence {
  private readonly known = new Map<Scope, Map<AstNode, number>>();
  private readonly parameters = new Map<Meaning, number>();
  private readonly encodings: ReadonlySet<string>;

  /** `unsure` has the names of signals that left-out text may drive. */
  constructor(
    items: readonly AstNode[],
    private readonly unsure: ReadonlySet<string>,
  ) {
    this.encodings = new Set(items.flatMap(labelsIn));
  }

  /** A parameter of a module's body that labels a case item names a state, and is no setting. */
  noteParameter(
    environment: Environment,
    head: object,
    at: ast.Declarator,
    meaning: Meaning,
  ): void {
    const { keyword, $type } = head as ast.Parameters;
    const isEncoding = $type === 'Parameters' && this.encodings.has(at.name.text);
    const isFixed = (keyword === 'localparam' || isEncoding) && at.value !== undefined;
    this.parameters.set(meaning, isFixed ? this.of(environment, at.value!) & ~SIGNAL : PARAMETER);
  }

  of(environment: Environment, node: AstNode): number {
    const known = this.known.get(environment.scope) ?? new Map<AstNode, number>();
    this.known.set(environment.scope, known);
    if (!known.has(node)) known.set(node, this.find(environment, node));
    return known.get(node)!;
  }

  varies(environment: Environment, node: AstNode): boolean {
    return (this.of(environment, node) & (PARAMETER | MACRO)) !== 0;
  }

  private find(environment: Environment, node: AstNode): number {
    const own = firstToken(node).expanded ? MACRO : 0;
    if (node.$type === 'Reference') return own | this.ofName(environment, node as ast.Reference);
    const all = childrenOf(node).reduce((flags, child) => flags | this.of(environment, child), own);
    const passesWidth = isBitwise(node) || ['Parenthesized', 'Conditional'].includes(node.$type);
    return passesWidth ? all : all & ~WIDTH;
  }

  private ofName(environment: Environment, name: ast.Reference): number {
    const meaning = meaningOrNone(environment, name);
    switch (meaning?.kind) {
      case 'variable':
        if (meaning.variable.type.parametric) return SIGNAL | PARAMETER | WIDTH;
        return this.unsure.has(name.name) ? SIGNAL | PARAMETER : SIGNAL;
      case 'constant':
        return this.parameters.get(meaning) ?? (meaning.type.kind === 'enum' ? 0 : PARAMETER);
      case 'type':
        return meaning.type.parametric ? PARAMETER : 0;
      case 'subroutine':
      case undefined:
        return SIGNAL;
      default:
        return SIGNAL | PARAMETER;
    }
  }
}

/** Code that does not run may name what is declared nowhere, or only inside it. */
function meaningOrNone(environment: Environment, name: ast.Expression): Meaning | undefined {
  try {
    return meaningOf(environment, name);
  } catch (error) {
    if (error instanceof FindingError) return undefined;
    throw error;
  }
}

/** The variables that a piece of code names, as far as they are declared outside it. */
export function variablesIn(environment: Environment, code: AstNode): Variable[] {
  const variables = new Set<Variable>();
  walk(code, (node) => {
    if (node.$type !== 'Reference' && node.$type !== 'Member') return;
    const meaning = meaningOrNone(environment, node as ast.Expression);
    if (meaning?.kind === 'variable') variables.add(meaning.variable);
  });
  return [...variables];
}

/** The variables that the target of an assignment changes. Its indices are only read. */
export function targetsOf(environment: Environment, target: ast.Expression): Variable[] {
  if (target.$type === 'Select') return targetsOf(environment, target.base);
  if (target.$type !== 'Concatenation') return variablesIn(environment, target);
  return target.parts.flatMap((part) => targetsOf(environment, part));
}

function labelsIn(item: AstNode): string[] {
  const names: string[] = [];
  walk(item, (node) => {
    const statement = node as ast.Statement;
    if (statement.$type !== 'Case' || statement.header.value.$type === 'Literal') return;
    for (const label of statement.arms.flatMap(({ labels }) => labels))
      if (label.$type === 'Reference') names.push(label.name);
  });
  return names;
}

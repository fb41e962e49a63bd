import type { AstNode } from 'langium';
import { DISTURBS_MACRO } from '../../logic-site';
import { textOf } from '../../source';
import { firstToken, spanOf } from '../../syntax/tokens';
import { isPlain } from '../editing/layout';
import { namesIn, type Node, nodesOfType } from '../editing/nodes';
import type { Scope } from '../elaboration/scope';
import type { ModuleText } from '../restructuring/module-text';
import { PURE_CALL, targetsIn } from '../restructuring/movable';
import { someNode } from '../syntax/children';

/** All the text that decides what some code computes: its functions, constants and types too. */
export class Reach {
  readonly names = new Set<string>();
  private readonly code: Set<AstNode>;

  constructor(
    private readonly text: ModuleText,
    roots: readonly AstNode[],
  ) {
    this.code = new Set(roots);
    for (const part of this.code) {
      for (const name of namesIn(part).filter((each) => !this.names.has(each))) {
        this.names.add(name);
        for (const declaration of text.declarationsOf(name))
          for (const more of this.codeBehind(declaration)) this.code.add(more);
      }
    }
  }

  /** Why other parameters or macros could make it compute something else, or why it does more than compute. */
  obstacle(scope: Scope, place: AstNode): string | undefined {
    const packaged = [...this.code]
      .flatMap((part) => nodesOfType(part, 'Reference'))
      .find(({ scopedName }) => scopedName !== undefined);
    if (packaged !== undefined) return `it depends on the package '${packaged.name}'`;
    for (const name of this.names) {
      const declarations = this.text.declarationsOf(name);
      if (declarations.some((each) => this.isParameter(each)))
        return `it would hold only for the present value of '${name}'`;
      if (declarations.length === 0 && scope.find(name)?.kind !== 'variable')
        return `'${name}' is declared outside the module`;
      if (!this.text.isFirm(name, spanOf(place))) return DISTURBS_MACRO;
    }
    const isUnclear = (part: AstNode): boolean =>
      !isPlain(textOf(spanOf(part))) || someNode(part, (node) => isMoreThanLogic(node as Node));
    return [...this.code].some(isUnclear) ? DISTURBS_MACRO : undefined;
  }

  private codeBehind(name: AstNode): AstNode[] {
    const signal = this.text.declared(name);
    if (signal !== undefined)
      return [...(signal.type ? [signal.type] : []), ...signal.declarator.dimensions];
    const parent = this.text.parentOf(name) as Node;
    if (parent.$type === 'Subroutine') return [parent];
    return parent.$type === 'Declarator' ? [this.text.parentOf(parent)!] : [];
  }

  private isParameter(name: AstNode): boolean {
    const item = this.text.pathTo(name).at(-3) as Node | undefined;
    const isConstant = item?.$type === 'Parameters' || item?.$type === 'ParameterPort';
    return isConstant && item.keyword !== 'localparam';
  }
}

function isMoreThanLogic(node: Node): boolean {
  if (firstToken(node).expanded) return true;
  if (node.$type === 'SystemCall') return !PURE_CALL.test(node.name);
  if ('delays' in node && node.delays.length > 0) return true;
  return node.$type === 'Skipped' || node.$type === 'Assertion';
}

/** Those that come before it in the blocks around it. */
export function statementsBefore(text: ModuleText, statement: AstNode): Node[] {
  const path = text.pathTo(statement) as Node[];
  return path.flatMap((step, depth) =>
    step.$type === 'Block' && depth + 1 < path.length
      ? step.items.slice(0, (step.items as Node[]).indexOf(path[depth + 1]))
      : [],
  );
}

/** Of the earlier statements, those that give their values to the names which some code reads. */
export function preludeOf(
  text: ModuleText,
  earlier: readonly Node[],
  code: readonly AstNode[],
): Node[] {
  const read = new Reach(text, code).names;
  const prelude: Node[] = [];
  for (const each of [...earlier].reverse()) {
    if (!callsTask(each) && !targetsIn(each).some((name) => read.has(name))) continue;
    prelude.push(each);
    for (const name of new Reach(text, [each]).names) read.add(name);
  }
  return prelude.reverse();
}

const callsTask = (code: AstNode): boolean =>
  nodesOfType(code, 'Update').some(
    ({ operator, target }) =>
      !operator && (target.$type === 'Call' || target.$type === 'Reference'),
  );

import type { AstReflection, GrammarAST } from 'langium';
import type { LocatedNode, Token } from './tokens';

export type BuiltNode = LocatedNode & Record<string, unknown>;

/** Makes the nodes of a grammar's types, each with all its properties from the start. */
export class NodeFactory {
  private readonly properties = new Map<string, { name: string; defaultValue?: unknown }[]>();

  constructor(private readonly reflection: AstReflection) {}

  create(type: string, first: Token): BuiltNode {
    return this.complete({ $type: type, $first: first, $last: first });
  }

  complete(node: BuiltNode): BuiltNode {
    let properties = this.properties.get(node.$type);
    if (properties === undefined) {
      properties = Object.values(this.reflection.getTypeMetaData(node.$type).properties);
      this.properties.set(node.$type, properties);
    }
    for (const { name, defaultValue } of properties) {
      node[name] ??= Array.isArray(defaultValue) ? [] : defaultValue;
    }
    return node;
  }
}

/** Turns the flat chain of an `infix` rule into a tree, in one pass. */
export class InfixFolder {
  private readonly levels = new Map<string, { level: number; toRight: boolean }>();

  constructor(
    rule: GrammarAST.InfixRule,
    private readonly type: string,
  ) {
    rule.operators.precedences.forEach(({ operators, associativity }, level) => {
      for (const { value } of operators) {
        this.levels.set(value, { level, toRight: associativity === 'right' });
      }
    });
  }

  /** `chain` alternates between operands and operators. */
  fold(chain: readonly unknown[]): BuiltNode {
    const operands = [chain[0] as BuiltNode];
    const operators: string[] = [];
    const reduce = (): void => {
      const [left, right] = operands.splice(-2);
      const operator = operators.pop();
      operands.push({
        $type: this.type,
        $first: left.$first,
        $last: right.$last,
        left,
        operator,
        right,
      });
    };
    for (let index = 1; index < chain.length; index += 2) {
      const operator = chain[index] as string;
      while (operators.length > 0 && this.bindsFirst(operators[operators.length - 1], operator)) {
        reduce();
      }
      operators.push(operator);
      operands.push(chain[index + 1] as BuiltNode);
    }
    while (operators.length > 0) reduce();
    return operands[0];
  }

  private bindsFirst(earlier: string, later: string): boolean {
    const first = this.levels.get(earlier)!;
    const second = this.levels.get(later)!;
    return first.level < second.level || (first.level === second.level && !first.toRight);
  }
}

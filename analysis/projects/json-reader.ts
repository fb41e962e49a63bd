import { type Node, type ParseError, parseTree } from 'jsonc-parser';
import { FindingError } from '../../language/findings/catalogue';
import type { SourceFile, Span } from '../../language/source';
import type { Given } from './configuration';

export interface Entry {
  readonly name: string;
  readonly key: Node;
  readonly value: Node;
}

/** Reads values from a file's JSON tree. A fault is a `FindingError` at its place. */
export class JsonReader {
  constructor(protected readonly source: SourceFile) {}

  /** Comments and trailing commas are allowed. A file of comments alone has no root. */
  protected root(): Node | undefined {
    const errors: ParseError[] = [];
    const options = { allowTrailingComma: true, allowEmptyContent: true };
    let root: Node | undefined;
    try {
      root = parseTree(this.source.text, errors, options);
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      const start = this.at({ offset: 0, length: 1 });
      throw new FindingError('syntax', start, 'This JSON is nested too deeply');
    }
    if (errors.length > 0)
      throw new FindingError('syntax', this.at(errors[0]), 'This is not valid JSON');
    return root;
  }

  protected entries(node: Node): Entry[] {
    if (node.type !== 'object') this.refuse(node, 'Expected an object');
    const names = new Set<string>();
    return (node.children ?? []).map(({ children: [key, value] = [] }) => {
      if (names.has(key.value)) this.refuse(key, `'${key.value}' is given twice`);
      names.add(key.value);
      return { name: key.value, key, value };
    });
  }

  protected texts({ name, value }: Entry, what: string): Required<Given>[] {
    return (value.type === 'array' ? (value.children ?? []) : [value]).map((node) =>
      this.text(node, `'${name}' is ${what}, or a list of them`),
    );
  }

  protected text(node: Node, expected: string): Required<Given> {
    if (node.type !== 'string') this.refuse(node, expected);
    return { text: node.value, span: this.at(node) };
  }

  protected choice<Choice>({ name, value }: Entry, choices: readonly Choice[]): Choice {
    const chosen = choices.find((choice) => choice === value.value);
    return chosen ?? this.refuse(value, `'${name}' is "${choices.join('" or "')}"`);
  }

  protected refuse(node: Node, message: string): never {
    throw new FindingError('invalid', this.at(node), message);
  }

  protected at({ offset, length }: Pick<Node, 'offset' | 'length'>): Span {
    return { file: this.source, start: offset, end: offset + length };
  }
}

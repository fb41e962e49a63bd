import { lineOf, type Span } from '../../source';
import type { Fold } from '../../symbols';
import type { Token } from '../../syntax/tokens';
import type { WrittenText } from './written-text';

/** The kind of token that closes each kind. */
const closers = new Map([
  ...['begin end', 'fork JOIN', 'CASE endcase', 'UNIT END_OF_UNIT', 'covergroup endgroup']
    .concat('( )', '{ }', 'CAST )', 'PATTERN }')
    .map((pair) => pair.split(' ') as [string, string]),
  ...'function task generate specify table class program clocking checker property sequence'
    .split(' ')
    .map((kind): [string, string] => [kind, `end${kind}`]),
]);
const closing = new Set(closers.values());

export function foldsOf(text: WrittenText): Fold[] {
  const definitions = text.macroNames.flatMap(({ definition }) => definition?.span ?? []);
  return [
    ...pairFolds(text.tokens),
    ...conditionalFolds(text),
    ...commentFolds(text.comments),
    ...definitions.map((span) => ({ firstLine: lineOf(span), lastLine: lastLineOf(span) })),
  ];
}

const lastLineOf = ({ file, end }: Span): number => file.positionAt(end).line;

/** The closing line stays in view, since it may open the next part, as `end else begin` does. */
const between = (opener: Span, closer: Span): Fold => ({
  firstLine: lineOf(opener),
  lastLine: lineOf(closer) - 1,
});

/** An opener that nothing closes, such as the `fork` of `wait fork`, goes with the pair around it. */
function pairFolds(tokens: readonly Token[]): Fold[] {
  const folds: Fold[] = [];
  const open: Token[] = [];
  for (const token of tokens) {
    if (closers.has(token.kind)) open.push(token);
    if (!closing.has(token.kind)) continue;
    const opener = open.findLastIndex(({ kind }) => closers.get(kind) === token.kind);
    if (opener < 0) continue;
    const fold = between(open.splice(opener)[0], token);
    if (fold.lastLine > fold.firstLine) folds.push(fold);
  }
  return folds;
}

function conditionalFolds({ conditionals }: WrittenText): Fold[] {
  const folds: Fold[] = [];
  const open: Span[] = [];
  for (const { name, span } of conditionals) {
    const opener = name.startsWith('if') ? undefined : open.pop();
    if (opener !== undefined) folds.push({ ...between(opener, span), kind: 'region' });
    if (name !== 'endif') open.push(span);
  }
  return folds;
}

/** Comments on lines of their own fold together while they follow each other. */
function commentFolds(comments: readonly Span[]): Fold[] {
  const folds: Fold[] = [];
  for (const comment of comments) {
    const { file, start } = comment;
    const line = lineOf(comment);
    if (file.text.slice(file.lineStarts[line - 1], start).trim() !== '') continue;
    const firstLine = folds.at(-1)?.lastLine === line - 1 ? folds.pop()!.firstLine : line;
    folds.push({ firstLine, lastLine: lastLineOf(comment), kind: 'comment' });
  }
  return folds;
}

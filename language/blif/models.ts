import { type Finding, finding } from '../findings/catalogue';
import { moduleName } from '../formats/module-name';
import type { SourceFile, Span } from '../source';
import { firstToken, spanBetween, spanOf, type Token } from '../syntax/tokens';
import type { Name } from './generated/ast';
import { type Line, parseLines } from './parser';

/** The lines of one model. */
export interface ModelText {
  readonly name: string;
  readonly nameSpan: Span;
  span: Span;
  readonly lines: Line[];
  /** The lines after `.exdc`. */
  dontCareLines?: Line[];
  isBlackBox: boolean;
  /** The files that `.search` names, anywhere in this model's file. */
  readonly searches: readonly Name[];
}

export const spanOfLine = (line: Line): Span =>
  line.$type === 'BrokenLine' ? line.span : spanOf(line);

/** Groups a file's lines by model. A model without a name takes that of its file. */
export function parseModels(file: SourceFile): { models: ModelText[]; findings: Finding[] } {
  const { lines, findings } = parseLines(file);
  const models: ModelText[] = [];
  const searches: Name[] = [];
  let model: ModelText | undefined;
  /** Whether the lines outside any model, up to the next one, already have their finding. */
  let explained = false;
  const open = (line: Line, name?: Token): ModelText => {
    const span = spanOfLine(line);
    const nameSpan = name ?? (line.$type === 'BrokenLine' ? line.tokens[0] : firstToken(line));
    explained = false;
    const text = { name: name?.image ?? moduleName(file.path), nameSpan, span, searches };
    return models[models.push({ ...text, lines: [], isBlackBox: false }) - 1];
  };
  for (const line of lines) {
    if (line.$type === 'Search') {
      searches.push(line.file);
    } else if (line.$type === 'Model') {
      model = open(line, line.name && firstToken(line.name));
    } else if (line.$type === 'BrokenLine' && isBrokenHeading(line.tokens, model)) {
      const name = line.tokens.find((token) => token.kind === 'NAME');
      (model = open(line, name)).lines.push(line);
    } else if (model !== undefined) {
      if (!extend(model, line)) model = undefined;
    } else if (line.$type === 'BrokenLine') {
      explained = true;
    } else if (models.length === 0 && line.$type !== 'Timing') {
      if (!extend((model = open(line)), line)) model = undefined;
    } else if (!explained && line.$type !== 'Timing' && !isEnd(line)) {
      explained = true;
      findings.push(finding('syntax', firstToken(line), "Expected '.model' after '.end'"));
    }
  }
  return { models: withoutDuplicates(models, findings), findings };
}

const isEnd = (line: Line): boolean => line.$type === 'Marker' && line.keyword === '.end';

/** A half-typed `.model` still starts a model, so that its lines do not join the one before. */
function isBrokenHeading([{ kind }]: readonly Token[], model: ModelText | undefined): boolean {
  return kind.startsWith('.mod') || (model === undefined && '.model'.startsWith(kind));
}

/** Adds a line to a model, and tells whether the model goes on. */
function extend(model: ModelText, line: Line): boolean {
  model.span = spanBetween(model.span, spanOfLine(line));
  if (line.$type !== 'Marker') (model.dontCareLines ?? model.lines).push(line);
  else if (line.keyword === '.exdc') model.dontCareLines ??= [];
  else if (line.keyword === '.blackbox') model.isBlackBox = true;
  return !isEnd(line);
}

function withoutDuplicates(models: readonly ModelText[], findings: Finding[]): ModelText[] {
  const byName = new Map<string, ModelText>();
  for (const model of models) {
    const first = byName.get(model.name);
    if (first === undefined) {
      byName.set(model.name, model);
    } else {
      findings.push({
        ...finding('invalid', model.nameSpan, `This file already has a model '${model.name}'`),
        related: [{ span: first.nameSpan, message: 'The first one' }],
      });
    }
  }
  return [...byName.values()];
}

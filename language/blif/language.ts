import type { Definition, ElaboratedModule, ElaborationContext, Language } from '../design';
import { finding, type Finding } from '../findings/catalogue';
import type { SourceFile, Span } from '../source';
import { firstToken } from '../syntax/tokens';
import { elaborateModel } from './elaborate';
import { type ModelText, parseModels } from './models';

interface ParsedBlif {
  readonly source: SourceFile;
  readonly definitions: readonly Model[];
  readonly findings: readonly Finding[];
  readonly byName: ReadonlyMap<string, Model>;
}

export const blifExtensions: readonly string[] = ['.blif', '.eblif'];
export const blif: Language = { id: 'blif', extensions: blifExtensions, parse };

/** A file that `.search` names is asked for again by each model that needs it. */
const parsedFiles = new WeakMap<SourceFile, ParsedBlif>();

function parse(source: SourceFile): ParsedBlif {
  let parsed = parsedFiles.get(source);
  if (parsed === undefined) {
    const { models, findings } = parseModels(source);
    const definitions = models.map((text) => new Model(text, findings));
    const byName = new Map(definitions.map((model) => [model.name, model]));
    parsedFiles.set(source, (parsed = { source, definitions, findings, byName }));
  }
  return parsed;
}

export class Model implements Definition {
  readonly name: string;
  readonly span: Span;
  readonly nameSpan: Span;
  readonly role: 'module' | 'stub';
  readonly uses: readonly string[];

  constructor(
    readonly text: ModelText,
    private readonly fileFindings: readonly Finding[],
  ) {
    this.name = text.name;
    this.span = text.span;
    this.nameSpan = text.nameSpan;
    this.role = text.isBlackBox ? 'stub' : 'module';
    const uses = new Set<string>();
    for (const line of text.lines) if (line.$type === 'Instance') uses.add(line.type.text);
    this.uses = [...uses];
  }

  elaborate(context: ElaborationContext): ElaboratedModule {
    const { files, findings } = search(this.span.file, context);
    const { file, start, end } = this.span;
    const lastLineEnd = (): number => file.endOfLine(file.positionAt(end).line);
    return elaborateModel(this, this.text, {
      context,
      findings,
      isBroken: this.fileFindings.some(
        ({ span }) => start <= span.start && span.start <= lastLineEnd(),
      ),
      findModel: (name) =>
        context.findDefinition(name, file) ??
        files.find(({ byName }) => byName.has(name))?.byName.get(name),
      takesParameters: (definition) => !(definition instanceof Model),
    });
  }
}

/** A file and all that it searches, directly or not, with the faults met on the way. */
function search(
  first: SourceFile,
  context: ElaborationContext,
): { files: ParsedBlif[]; findings: Finding[] } {
  const files = [parse(first)];
  let findings: Finding[] = [];
  for (const { source, definitions } of files) {
    for (const name of definitions.at(0)?.text.searches ?? []) {
      const found = context.findFile(name.text, source);
      if (found === undefined) {
        findings.push(finding('invalid', firstToken(name), `Cannot find the file '${name.text}'`));
      } else if (files.every((file) => file.source.path !== found.path)) {
        files.push(parse(found));
        findings = findings.concat(parse(found).findings);
      }
    }
  }
  return { files, findings };
}

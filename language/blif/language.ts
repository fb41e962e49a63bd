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
}

export const blif: Language = { id: 'blif', extensions: ['.blif', '.eblif'], parse };

/** A file that `.search` names is asked for again by each model that needs it. */
const parsedFiles = new WeakMap<SourceFile, ParsedBlif>();

function parse(source: SourceFile): ParsedBlif {
  let parsed = parsedFiles.get(source);
  if (parsed === undefined) {
    const { models, findings } = parseModels(source);
    const definitions = models.map((text) => new Model(text, findings));
    parsedFiles.set(source, (parsed = { source, definitions, findings }));
  }
  return parsed;
}

class Model implements Definition {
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
    const { searched, findings } = this.search(context);
    const { file, start, end } = this.span;
    const lastLineEnd = (): number => file.endOfLine(file.positionAt(end).line);
    return elaborateModel(this, this.text, {
      context,
      findings,
      isBroken: this.fileFindings.some(
        ({ span }) => start <= span.start && span.start <= lastLineEnd(),
      ),
      findModel: (name) => context.findDefinition(name, file) ?? searched.get(name),
      takesParameters: (definition) => !(definition instanceof Model),
    });
  }

  /** The models of this file and of all that it searches, directly or not, and their faults. */
  private search(context: ElaborationContext): {
    searched: Map<string, Model>;
    findings: Finding[];
  } {
    const searched = new Map<string, Model>();
    const findings: Finding[] = [];
    const own = this.span.file;
    const files = new Map([[own.path, own]]);
    for (const file of files.values()) {
      const parsed = parse(file);
      if (file !== own) findings.push(...parsed.findings);
      for (const model of parsed.definitions) {
        if (!searched.has(model.name)) searched.set(model.name, model);
      }
      for (const name of parsed.definitions.at(0)?.text.searches ?? []) {
        const found = context.findFile(name.text, file);
        if (found === undefined) {
          findings.push(
            finding('invalid', firstToken(name), `Cannot find the file '${name.text}'`),
          );
        } else if (!files.has(found.path)) {
          files.set(found.path, found);
        }
      }
    }
    return { searched, findings };
  }
}

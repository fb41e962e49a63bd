import type {
  Definition,
  ElaboratedModule,
  ElaborationContext,
  Language,
  ParsedFile,
  ParseOptions,
} from '../design';
import { finding, type Finding } from '../findings/catalogue';
import { type SourceFile, type Span, textOf } from '../source';
import { shiftsAfterEdit } from '../syntax/shifts';
import { firstToken } from '../syntax/tokens';
import { elaborateModel } from './elaborate';
import type { Name } from './generated/ast';
import { type KnownModel, type ModelText, parseModels } from './models';

export interface ParsedBlif extends ParsedFile {
  readonly definitions: readonly Model[];
  readonly byName: ReadonlyMap<string, Model>;
  /** The files that `.search` names. */
  readonly searches: readonly Name[];
  /** How many lines this parse read. */
  readonly lineCount: number;
}

export const isParsedBlif = (file: ParsedFile): file is ParsedBlif => 'searches' in file;

export const blifExtensions: readonly string[] = ['.blif', '.eblif'];
export const blif: Language = { id: 'blif', extensions: blifExtensions, parse };

/** A file that `.search` names is asked for again by each model that needs it. */
const parsedFiles = new WeakMap<SourceFile, ParsedBlif>();

function parse(source: SourceFile, { previous }: ParseOptions = {}): ParsedBlif {
  let parsed = parsedFiles.get(source);
  if (parsed === undefined) {
    const { models, ...rest } = parseModels(source, knownModels(previous, source));
    const definitions = models.map((text) => new Model(text, rest.findings));
    const byName = new Map(definitions.map((model) => [model.name, model]));
    parsedFiles.set(source, (parsed = { source, definitions, byName, ...rest }));
  }
  return parsed;
}

/** The models of an earlier parse whose text is still there, by where they now start. */
function knownModels(
  previous: ParsedFile | undefined,
  source: SourceFile,
): Map<number, KnownModel> {
  const known = new Map<number, KnownModel>();
  if (previous === undefined) return known;
  const shiftOf = shiftsAfterEdit(previous.source, source);
  for (const model of previous.definitions) {
    if (!(model instanceof Model) || !model.standsAlone) continue;
    const { name, nameSpan, span, isBlackBox, uses } = model.text;
    const shift = shiftOf(span);
    if (shift === undefined) continue;
    const nameRange = [nameSpan.start - span.start, nameSpan.end - span.start] as const;
    const length = span.end - span.start;
    known.set(span.start + shift, { name, isBlackBox, uses, nameRange, length });
  }
  return known;
}

export class Model implements Definition {
  readonly name: string;
  readonly span: Span;
  readonly nameSpan: Span;
  readonly role: 'module' | 'stub';
  readonly uses: readonly string[];
  private knownFingerprint?: readonly string[];

  constructor(
    readonly text: ModelText,
    private readonly fileFindings: readonly Finding[],
  ) {
    this.name = text.name;
    this.span = text.span;
    this.nameSpan = text.nameSpan;
    this.role = text.isBlackBox ? 'stub' : 'module';
    this.uses = [...text.uses];
  }

  /** None for a model that looks in other files, or that has a fault. */
  get fingerprint(): readonly string[] | undefined {
    const { span, text } = this;
    if (text.searches.length > 0 || this.isBroken) return undefined;
    return (this.knownFingerprint ??= [span.file.path, this.ownChildren.join(' '), textOf(span)]);
  }

  /** Its text is read alike whatever surrounds it, and changes nothing around it. */
  get standsAlone(): boolean {
    const { file, start, end } = this.span;
    const { isEnded, searches } = this.text;
    const isInside = ({ start: offset }: Span): boolean => start <= offset && offset < end;
    return (
      isEnded &&
      /^[\r\n]?$/.test(file.text.charAt(end)) &&
      !this.isBroken &&
      !searches.map(firstToken).some(isInside)
    );
  }

  elaborate(context: ElaborationContext): ElaboratedModule {
    const { file } = this.span;
    const { files, findings } = search(file, context);
    return elaborateModel(this, this.text, {
      context,
      findings,
      isBroken: this.isBroken,
      findModel: (name) =>
        context.findDefinition(name, file) ??
        files.find(({ byName }) => byName.has(name))?.byName.get(name),
      takesParameters: (definition) => !(definition instanceof Model),
    });
  }

  private get isBroken(): boolean {
    const { file, start, end } = this.span;
    const lastLineEnd = (): number => file.endOfLine(file.positionAt(end).line);
    return this.fileFindings.some(({ span }) => start <= span.start && span.start <= lastLineEnd());
  }

  /** Those in its own file, which it finds even if the project does not. */
  private get ownChildren(): string[] {
    const { byName } = parse(this.span.file);
    return this.uses.filter((name) => byName.has(name));
  }
}

/** A file and all that it searches, directly or not, with the faults met on the way. */
function search(
  first: SourceFile,
  context: ElaborationContext,
): { files: ParsedBlif[]; findings: Finding[] } {
  const files = [parse(first)];
  let findings: Finding[] = [];
  for (const { source, searches } of files) {
    for (const name of searches) {
      const found = context.findFile(name.text, source);
      if (found === undefined) {
        findings.push(finding('invalid', firstToken(name), `Cannot find the file '${name.text}'`));
      } else if (typeof found === 'string') {
        findings.push(finding('invalid', firstToken(name), `The search fails: ${found}`));
      } else if (files.every((file) => file.source.path !== found.path)) {
        files.push(parse(found));
        findings = findings.concat(parse(found).findings);
      }
    }
  }
  return { files, findings };
}

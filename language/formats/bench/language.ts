import type { Definition, Language, ParsedFile } from '../../design';
import type { SourceFile } from '../../source';
import { moduleName } from '../module-name';
import { elaborateBench } from './elaborate';
import { type Line, parseLines } from './parser';

/** The netlist format of the ISCAS'85 and ISCAS'89 benchmarks. */
export const bench: Language = { id: 'bench', extensions: ['.bench'], parse };

export interface ParsedBench extends ParsedFile {
  readonly benchLines: readonly Line[];
}

export const isParsedBench = (file: ParsedFile): file is ParsedBench => 'benchLines' in file;

/** A file is one module, which its first line stands for. */
function parse(source: SourceFile): ParsedBench {
  const { lines, findings } = parseLines(source);
  if (lines.length === 0) return { source, definitions: [], findings, benchLines: lines };
  const definition: Definition = {
    name: moduleName(source.path, /^#(.*)/.exec(source.text)?.[1]),
    span: { ...lines[0].span, end: lines[lines.length - 1].span.end },
    nameSpan: lines[0].span,
    role: 'module',
    uses: [],
    elaborate: () => elaborateBench(definition, lines),
  };
  return { source, definitions: [definition], findings, benchLines: lines };
}

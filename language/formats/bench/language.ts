import type { Definition, Language, ParsedFile } from '../../design';
import type { SourceFile } from '../../source';
import { moduleName } from '../module-name';
import { elaborateBench } from './elaborate';
import { type Line, parseLines } from './parser';
import { BenchSymbols } from './symbols';

/** The netlist format of the ISCAS'85 and ISCAS'89 benchmarks. */
export const bench: Language = { id: 'bench', extensions: ['.bench'], parse };

/** A file is one module, which its first line stands for. */
function parse(source: SourceFile): ParsedFile {
  const { lines, findings } = parseLines(source);
  const definitions = lines.length === 0 ? [] : [definitionOf(source, lines)];
  return {
    source,
    definitions,
    findings,
    symbols: () => new BenchSymbols(source, definitions, lines),
  };
}

function definitionOf(source: SourceFile, lines: readonly Line[]): Definition {
  const definition: Definition = {
    name: moduleName(source.path, /^#(.*)/.exec(source.text)?.[1]),
    span: { ...lines[0].span, end: lines[lines.length - 1].span.end },
    nameSpan: lines[0].span,
    role: 'module',
    uses: [],
    elaborate: () => elaborateBench(definition, lines),
  };
  return definition;
}

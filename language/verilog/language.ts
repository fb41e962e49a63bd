import type { Language, Macro, ParsedFile, ParseOptions } from '../design';
import { type Finding, finding } from '../findings/catalogue';
import { type SourceFile, type Span, textOf } from '../source';
import { unitElaborator } from './elaboration/module';
import { type FileSyntax, parseFile } from './syntax/parse-file';
import { type Globals, VerilogUnit } from './unit';

export interface ParsedVerilog extends ParsedFile {
  readonly syntax: FileSyntax;
  readonly globals: Globals | undefined;
  readonly definitions: readonly VerilogUnit[];
}

export const isParsedVerilog = (file: ParsedFile | undefined): file is ParsedVerilog =>
  file !== undefined && 'syntax' in file && 'globals' in file;

export const verilogExtensions: readonly string[] = ['.v', '.sv', '.vh', '.svh'];
export const verilog: Language = { id: 'verilog', extensions: verilogExtensions, parse };

function parse(source: SourceFile, { after, macros, findInclude }: ParseOptions): ParsedVerilog {
  const before = isParsedVerilog(after) ? after : undefined;
  const predefined = new Map<string, Macro>([['SYNTHESIS', { text: '1' }], ...(macros ?? [])]);
  const syntax = parseFile(source, before?.syntax.macros ?? predefined, findInclude);
  const globals =
    syntax.items.length === 0
      ? before?.globals
      : { items: syntax.items, tokens: syntax.itemTokens, earlier: before?.globals };
  const definitions = syntax.units.map(
    (unit) => new VerilogUnit(unit, syntax, globals, unitElaborator),
  );
  return {
    source,
    syntax,
    globals,
    definitions,
    findings: withQuietVerification(syntax, definitions),
    inactive: syntax.inactive,
  };
}

/** Names that only verification code uses, beyond the keywords that start it. */
const VERIFICATION_WORD =
  /\b(?:class|program|covergroup|new|null|randomize|mailbox|semaphore|virtual|tagged|matches|with|uvm_\w+)\b|##|\$unit|\btype\s*\(/;

/**
 * We read only the everyday part of what testbenches are written in. Where one goes beyond that,
 * or lacks the macros of its library, the file gets one quiet note in place of errors.
 */
function withQuietVerification(
  { findings, source, tokens }: FileSyntax,
  units: readonly VerilogUnit[],
): Finding[] {
  const contains = (span: Span, { file, start }: Span): boolean =>
    span.file === file && span.start <= start && start <= span.end;
  const usesVerification = (span: Span): boolean =>
    VERIFICATION_WORD.test(textOf(span).replace(/\/\/.*|\/\*[^]*?\*\/|"[^"\n]*"/g, '')) ||
    tokens.some(
      (token) =>
        token.expanded &&
        token.kind !== 'STRING' &&
        contains(span, token) &&
        VERIFICATION_WORD.test(token.image),
    );
  const skipped = tokens.filter((token) => token.kind === 'VERIFICATION');
  const hasDesign = units.some((unit) => unit.role === 'module');
  const isQuiet = (found: Finding): boolean => {
    if (skipped.some((token) => contains(token, found.span))) return true;
    const unit = units.find(({ span }) => contains(span, found.span));
    if (unit === undefined)
      return (
        !hasDesign &&
        ((found.code === 'undeclared' && units.length > 0) ||
          usesVerification({ file: source, start: 0, end: source.text.length }))
      );
    if (unit.role === 'module' || unit.role === 'stub') return false;
    return (unit.role === 'testbench' && found.code !== 'syntax') || usesVerification(unit.span);
  };
  const quiet = findings.filter(isQuiet);
  if (quiet.length === 0) return [...findings];
  const note = finding(
    'verification',
    quiet[0].span,
    'This is verification code that Cokernel does not read, and leaves alone',
  );
  return [...findings.filter((found) => !quiet.includes(found)), note];
}

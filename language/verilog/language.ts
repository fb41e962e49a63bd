import type { Language, Macro, ParsedFile, ParseOptions } from '../design';
import { type Finding, finding } from '../findings/catalogue';
import { type SourceFile, type Span, textOf } from '../source';
import { shiftsAfterEdit } from '../syntax/shifts';
import { unitElaborator } from './elaboration/module';
import { FileReading, type KnownUnit, placeOf } from './file-reading';
import { describeMacros } from './fingerprint';
import type { FileSyntax } from './syntax/parse-file';
import { type Globals, VerilogUnit } from './unit';

export interface ParsedVerilog extends ParsedFile {
  /** The macros defined before the file starts. */
  readonly predefined: ReadonlyMap<string, Macro>;
  /** What this parse read: all but the units that it passed over, which define and lack no macro. */
  readonly read: FileSyntax;
  /** Of the whole file. After an edit, it is parsed when first asked for. */
  readonly syntax: FileSyntax;
  readonly globals: Globals | undefined;
  readonly definitions: readonly VerilogUnit[];
}

export const isParsedVerilog = (file: ParsedFile | undefined): file is ParsedVerilog =>
  file !== undefined && 'syntax' in file && 'globals' in file;

export const verilogExtensions: readonly string[] = ['.v', '.sv', '.vh', '.svh'];
export const verilog: Language = { id: 'verilog', extensions: verilogExtensions, parse };

function parse(source: SourceFile, options: ParseOptions): ParsedVerilog {
  const { after, macros, findInclude, previous } = options;
  const before = isParsedVerilog(after) ? after : undefined;
  const predefined =
    before?.read.macros ??
    new Map<string, Macro>([['SYNTHESIS', { text: '1' }], ...(macros ?? [])]);
  const known = isParsedVerilog(previous) ? knownUnits(previous, source, predefined) : new Map();
  return assemble(new FileReading(source, predefined, findInclude, known), before?.globals);
}

/** Apart from `parse`, so that no closure here can keep an earlier parse alive. */
function assemble(reading: FileReading, earlier: Globals | undefined): ParsedVerilog {
  const { source, predefined, read } = reading;
  const globals =
    read.items.length === 0 ? earlier : { items: read.items, tokens: read.itemTokens, earlier };
  const definitions = reading
    .units()
    .map((unit) => new VerilogUnit(unit, read, globals, unitElaborator));
  return {
    source,
    predefined,
    read,
    get syntax() {
      return reading.whole;
    },
    globals,
    definitions,
    findings: withQuietVerification(read, definitions),
    inactive: reading.inactive(),
  };
}

/** The units of an earlier parse whose text is still there, by where they now start. */
function knownUnits(
  previous: ParsedVerilog,
  source: SourceFile,
  predefined: ReadonlyMap<string, Macro>,
): Map<number, KnownUnit> {
  const known = new Map<number, KnownUnit>();
  const { read } = previous;
  if (!read.isSeparable || describeMacros(previous.predefined) !== describeMacros(predefined))
    return known;
  const shiftOf = shiftsAfterEdit(previous.source, source);
  for (const unit of previous.definitions) {
    const place = unit.isClean ? placeOf(read, unit.span) : undefined;
    const shift = place && shiftOf(place);
    if (place === undefined || shift === undefined) continue;
    const [start, end] = [place.start + shift, place.end + shift];
    known.set(start, { start, end, history: place.history, summary: unit.summary });
  }
  return known;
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

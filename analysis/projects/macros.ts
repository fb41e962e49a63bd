import type { Macro, ParsedFile, ParseOptions } from '../../language/design';
import { isParsedVerilog } from '../../language/verilog/language';

export type Macros = ReadonlyMap<string, Macro>;

const none: Macros = new Map();

/** Those that are defined at the end of a file. */
export const macrosAfter = (file: ParsedFile | undefined): Macros =>
  isParsedVerilog(file) ? file.read.macros : none;

/** The macros that a file expands while they are not defined. Testing for one is no fault. */
export function missingMacros(file: ParsedFile): string[] {
  const uses = isParsedVerilog(file) ? file.read.macroUses : [];
  return uses
    .filter(({ macro, span }) => macro === undefined && span.file.text[span.start - 1] === '`')
    .map(({ name }) => name);
}

/** Whether a text reads the same after either, so that an edit to one file spares those after it. */
export function startAlike(first: ParseOptions, second: ParseOptions): boolean {
  const globalsOf = ({ after }: ParseOptions): unknown => isParsedVerilog(after) && after.globals;
  const macrosOf = ({ after, macros = none }: ParseOptions): Macros =>
    after === undefined ? macros : macrosAfter(after);
  return globalsOf(first) === globalsOf(second) && sameMacros(macrosOf(first), macrosOf(second));
}

function sameMacros(first: Macros, second: Macros): boolean {
  if (first === second) return true;
  if (first.size !== second.size) return false;
  for (const [name, macro] of first) {
    const other = second.get(name);
    const isPredefined = macro.span === undefined && other?.span === undefined;
    if (isPredefined ? macro.text !== other?.text : macro !== other) return false;
  }
  return true;
}

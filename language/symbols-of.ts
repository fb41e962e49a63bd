import { isParsedBlif } from './blif/language';
import { BlifSymbols } from './blif/symbols';
import type { ParsedFile } from './design';
import { PlainSymbols } from './plain-symbols';
import type { FileSymbols } from './symbols';
import { isParsedVerilog } from './verilog/language';
import { VerilogSymbols } from './verilog/navigation/symbols';

const known = new WeakMap<ParsedFile, FileSymbols>();

/** Built when first asked for, so that synthesis never pays for it. */
export function symbolsOf(file: ParsedFile): FileSymbols {
  if (!known.has(file)) known.set(file, makeSymbols(file));
  return known.get(file)!;
}

/** The two large binders are named only here, so that the command line's bundle leaves them out. */
function makeSymbols(file: ParsedFile): FileSymbols {
  if (isParsedVerilog(file)) return new VerilogSymbols(file);
  if (isParsedBlif(file)) return new BlifSymbols(file);
  return file.symbols?.() ?? new PlainSymbols();
}

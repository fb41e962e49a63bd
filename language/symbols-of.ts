import { BlifSymbols } from './blif/symbols';
import type { ParsedFile } from './design';
import { isParsedBench } from './formats/bench/language';
import { BenchSymbols } from './formats/bench/symbols';
import { isParsedPla } from './formats/pla/language';
import { PlaSymbols } from './formats/pla/symbols';
import type { FileSymbols } from './symbols';
import { isParsedVerilog } from './verilog/language';
import { VerilogSymbols } from './verilog/navigation/symbols';

const known = new WeakMap<ParsedFile, FileSymbols>();

/** Built when first asked for, so that synthesis never pays for it. */
export function symbolsOf(file: ParsedFile): FileSymbols {
  let symbols = known.get(file);
  if (symbols === undefined) {
    if (isParsedVerilog(file)) symbols = new VerilogSymbols(file);
    else if (isParsedBench(file)) symbols = new BenchSymbols(file);
    else if (isParsedPla(file)) symbols = new PlaSymbols(file);
    else symbols = new BlifSymbols(file);
    known.set(file, symbols);
  }
  return symbols;
}

import { blif } from './blif/language';
import { blifWriter } from './blif/writer';
import type { Language } from './design';
import { aiger } from './formats/aiger/language';
import { asciiAigerWriter, binaryAigerWriter } from './formats/aiger/writer';
import { bench } from './formats/bench/language';
import { benchWriter } from './formats/bench/writer';
import { kiss } from './formats/kiss/language';
import { kissWriter } from './formats/kiss/writer';
import { pla } from './formats/pla/language';
import { plaWriter } from './formats/pla/two-level';
import { verilog } from './verilog/language';
import { verilogWriter } from './verilog/writer';
import type { Writer } from './writer';

/** Every format of designs. */
export const languages: readonly Language[] = [
  { ...verilog, writers: { '.v': verilogWriter, '.sv': verilogWriter } },
  { ...blif, writers: { '.blif': blifWriter, '.eblif': blifWriter } },
  { ...aiger, writers: { '.aig': binaryAigerWriter, '.aag': asciiAigerWriter } },
  { ...bench, writers: { '.bench': benchWriter } },
  { ...pla, writers: { '.pla': plaWriter } },
  { ...kiss, writers: { '.kiss2': kissWriter, '.kiss': kissWriter } },
];

export function languageOf(path: string): Language | undefined {
  const lowerCase = path.toLowerCase();
  return languages.find(({ extensions }) =>
    extensions.some((extension) => lowerCase.endsWith(extension)),
  );
}

const writers = new Map(languages.flatMap((language) => Object.entries(language.writers ?? {})));

export const writerExtensions: readonly string[] = [...writers.keys()];

export function writerOf(path: string): Writer | undefined {
  return writers.get(path.slice(path.lastIndexOf('.')).toLowerCase());
}

import { blifExtensions } from '../language/blif/language';
import type { Language } from '../language/design';
import { verilogExtensions } from '../language/verilog/language';

// In the light bundle, esbuild.mjs puts these in the place of the languages that need Langium.

export class NeedsFrontThread extends Error {}

function parse(): never {
  throw new NeedsFrontThread();
}

export const verilog: Language = { id: 'verilog', extensions: verilogExtensions, parse };
export const blif: Language = { id: 'blif', extensions: blifExtensions, parse };

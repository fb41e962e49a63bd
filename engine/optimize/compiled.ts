// Loads the WebAssembly that the build makes of assembly/. It is fast from its first call, which a
// short command needs, and holds the one graph that a thread edits.
import type { Aig, Descendant } from '../netlist/aig';
import type { Random } from '../random';
import { binary, type Code } from './generated/assembly';
import { storedTable } from './rewriting/generated/table';
import { PERMUTATIONS } from './rewriting/small-functions';
import { digitAt } from './rewriting/table-format';

export type { Code };

declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { exports: Code };
};

let code: Code | undefined;
let random: Random | undefined;

/** See assembly/host.ts. */
const host = {
  randomWord: (): number => random!.word(),

  writeForest(index: number, address: number): number {
    const text = storedTable.forests[index];
    const digits = integersAt(address, text.length);
    for (let place = 0; place < text.length; place++) digits[place] = digitAt(text, place);
    return text.length;
  },

  writeEntries(entries: number, permutations: number): void {
    const bytes = new Uint8Array(compiledCode().memory.buffer);
    bytes.set(new TextEncoder().encode(storedTable.entries), entries);
    bytes.set(PERMUTATIONS, permutations);
  },
};

export function compiledCode(): Code {
  if (code !== undefined) return code;
  const module = new WebAssembly.Module(Buffer.from(binary, 'base64'));
  return (code = new WebAssembly.Instance(module, { host }).exports);
}

/** The generator for the random choices of the pass at hand. */
export function drawFrom(generator: Random): void {
  random = generator;
}

/** A view that holds until the next graph is opened. The memory is of the shared kind, whose growth ends no view. */
export function integersAt(address: number, count: number): Int32Array {
  return new Int32Array(compiledCode().memory.buffer, address >>> 0, count);
}

export function copyIn(integers: Int32Array): Int32Array {
  const copy = integersAt(compiledCode().allocate(integers.length), integers.length);
  copy.set(integers);
  return copy;
}

/** The graph at hand in the order that was last asked for. It has the ports of the original. */
export function finishedGraph({ inputCount, outputs: { length } }: Aig): Descendant {
  const code = compiledCode();
  const nodeCount = code.renumber();
  const fanins = integersAt(code.finalFaninsAddress(), 2 * nodeCount).slice();
  const outputs = integersAt(code.finalOutputsAddress(), length).slice();
  const ancestors = integersAt(code.finalAncestorsAddress(), nodeCount).slice();
  return { aig: { inputCount, nodeCount, fanins, outputs }, ancestors };
}

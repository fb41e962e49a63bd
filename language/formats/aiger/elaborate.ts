import { inputLiteral } from '../../../engine/netlist/aig';
import { type Bit, ONE, type Signal, ZERO } from '../../../engine/netlist/netlist';
import type { DeclaredSignal, Definition, ElaboratedModule, StatementKind } from '../../design';
import { ModuleBuilder } from '../../module-builder';
import type { Span } from '../../source';
import { NameTable } from '../../written/name-table';
import type { AigerFile } from './reader';
import type { Name } from './symbol-table';

/** Two nodes, whatever the file's size: one holds all the latches, and one the whole graph. */
export function elaborateAiger(definition: Definition, file: AigerFile): ElaboratedModule {
  const { header, aig, initial } = file;
  const builder = new ModuleBuilder(definition);
  const sources = builder.addNets(aig.inputCount);
  const results = builder.addNets(aig.outputs.length);
  const { inputs, latches, outputs, signals } = nameTerminals(file, sources, results);
  for (const signal of signals) builder.signals.push(signal);
  for (const { name, bits } of inputs) builder.ports.push({ name, bits, direction: 'input' });
  for (const { name, bits } of outputs) builder.ports.push({ name, bits, direction: 'output' });

  const addStatement = (
    kind: StatementKind,
    span: Span,
    driven: Terminal[],
    bits: Signal,
  ): void => {
    const targets = driven.map(({ name }) => name);
    builder.addStatement({ kind, span, targets, results: [bits], repeats: 1, sites: () => [] });
  };
  if (header.latches > 0) {
    const stored = sources.slice(header.inputs);
    const all = (bit: Bit): Signal => stored.map(() => bit);
    addStatement('register', file.latchesSpan, latches, stored);
    builder.addNode({
      kind: 'flipFlop',
      inputs: [results.slice(0, header.latches), [], all(ONE), all(ZERO), all(ZERO)],
      outputs: [stored],
      invertedClock: false,
      initial,
      keep: true,
    });
  }
  addStatement('gate', header.span, outputs, results);
  builder.addNode({ kind: 'graph', inputs: [sources], outputs: [results], aig });
  return builder.finish();
}

interface Terminal extends DeclaredSignal {
  name: string;
}

/**
 * Symbols need not differ, and names must. An output that passes on the input or latch of its own
 * name is that same signal; any other clash is settled for the symbol, the port and the earlier.
 */
function nameTerminals(
  { header, aig, symbols }: AigerFile,
  sources: Signal,
  results: Signal,
): Record<'inputs' | 'latches' | 'outputs' | 'signals', Terminal[]> {
  const terminals = (
    bits: Signal,
    names: readonly (Name | undefined)[],
    stem: string,
  ): Terminal[] =>
    bits.map((bit, position) => ({
      name: names[position]?.text ?? defaultName(stem, position, bits.length),
      span: names[position]?.span ?? header.span,
      bits: [bit],
      references: [],
    }));
  const inputs = terminals(sources.slice(0, header.inputs), symbols.inputs, 'pi');
  const latches = terminals(sources.slice(header.inputs), symbols.latches, 'lo');
  for (const latch of latches) latch.inferred = 'flip-flop';
  const readable = [...inputs, ...latches];
  const passedOn = new Set<Terminal>();
  const outputs = terminals(results.slice(header.latches), symbols.outputs, 'po').map(
    (output, position) => {
      const literal = aig.outputs[header.latches + position];
      const source = literal & 1 ? undefined : readable[(literal - inputLiteral(0)) / 2];
      if (source?.name !== output.name || passedOn.has(source)) return output;
      passedOn.add(source);
      return source;
    },
  );
  const signals = [...new Set([...inputs, ...outputs, ...latches])];
  if (new Set(signals.map(({ name }) => name)).size < signals.length) {
    const isDefault = ({ span }: Terminal): number => Number(span === header.span);
    const ranked = signals.toSorted((first, second) => isDefault(first) - isDefault(second));
    const names = new NameTable().claimAll(ranked.map((signal) => [signal, signal.name]));
    for (const [signal, name] of names) signal.name = name;
  }
  return { inputs, latches, outputs, signals };
}

/** As ABC has it: `pi00` to `pi10` for eleven inputs. */
function defaultName(stem: string, position: number, count: number): string {
  return stem + String(position).padStart(String(count - 1).length, '0');
}

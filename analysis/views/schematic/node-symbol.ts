import type { Library } from '../../../engine/library/library';
import type {
  BoxNode,
  InstanceNode,
  MemoryNode,
  NetlistNode,
  OperatorKind,
} from '../../../engine/netlist/netlist';
import type { PartType, Pin, Shape } from '../../../protocol/views/schematic';
import { symbolOfCell } from './cell-symbol';

const pins = (...names: string[]): Pin[] => names.map((name) => ({ name }));

export const unnamedPins = (count: number): Pin[] => Array<Pin>(count).fill({ name: '' });

export function plainType(name: string, shape: Shape, inputs: readonly Pin[]): PartType {
  return { name, shape, inputs, outputs: pins('') };
}

export const inverterType: PartType = {
  ...plainType('NOT', 'buffer', pins('')),
  outputs: [{ name: '', isInverted: true }],
};

const control: Pin = { name: 'S', role: 'control' };

/** The condition, the word when it is 1, and the word when it is 0. */
export const multiplexerType = plainType('MUX', 'mux', [control, ...pins('1', '0')]);

const boxes: Partial<Record<OperatorKind, readonly [name: string, ...pins: string[]]>> = {
  add: ['A + B', 'A', 'B'],
  subtract: ['A − B', 'A', 'B'],
  multiply: ['A × B', 'A', 'B'],
  divide: ['A / B', 'A', 'B'],
  remainder: ['A % B', 'A', 'B'],
  equal: ['A = B', 'A', 'B'],
  less: ['A < B', 'A', 'B'],
  shiftLeft: ['A << B', 'A', 'B', 'fill'],
  shiftRight: ['A >> B', 'A', 'B', 'fill'],
};

/** With a pin for each of the node's inputs and outputs, in their order. */
export function symbolOfNode(node: NetlistNode, library: Library): PartType {
  const count = node.inputs.length;
  const numbered = (length: number, prefix = ''): Pin[] =>
    Array.from({ length }, (_, pin) => ({ name: `${prefix}${pin}` }));
  switch (node.kind) {
    case 'and':
    case 'or':
    case 'xor':
      return plainType(node.kind.toUpperCase(), node.kind, unnamedPins(count));
    case 'reduceAnd':
      return plainType('AND of all bits', 'and', pins(''));
    case 'reduceOr':
      return plainType('OR of all bits', 'or', pins(''));
    case 'reduceXor':
      return plainType('XOR of all bits', 'xor', pins(''));
    case 'not':
      return inverterType;
    case 'buffer':
      return plainType('BUF', 'buffer', pins(''));
    case 'bus':
      return plainType('bus', 'box', unnamedPins(count));
    case 'mux':
      return multiplexerType;
    case 'select':
      return plainType('one-hot', 'mux', [control, ...pins('else'), ...numbered(count - 2, 'S')]);
    case 'index':
      return plainType('MUX', 'mux', [control, ...numbered(count - 1)]);
    case 'flipFlop':
    case 'latch':
      return registerType(node.kind, node.invertedClock);
    case 'memory':
      return memoryType(node);
    case 'instance':
      return instanceType(node, library);
    case 'box':
      return blackBoxType(node);
    case 'cover':
      return plainType(`${node.cover.cubeCount} cubes`, 'box', pins(''));
    case 'formula':
      return plainType('logic', 'box', pins(''));
    case 'graph':
      return plainType('and-inverter graph', 'box', pins(''));
    default: {
      const [name, ...inputs] = boxes[node.kind]!;
      return plainType(node.signed ? `${name}, signed` : name, 'box', pins(...inputs));
    }
  }
}

/** Data, clock, enable, set and reset. */
export function registerType(kind: 'flipFlop' | 'latch', isInverted: boolean): PartType {
  const clock: Pin =
    kind === 'latch' ? { name: 'G', isInverted } : { name: 'CLK', isInverted, role: 'clock' };
  return {
    name: kind === 'latch' ? 'latch' : 'flip-flop',
    shape: 'register',
    inputs: [...pins('D'), clock, ...pins('EN', 'S', 'R')],
    outputs: pins('Q'),
  };
}

function memoryType({ words, width, outputs, invertedClocks }: MemoryNode): PartType {
  const writes = invertedClocks.flatMap((isInverted, port): Pin[] => [
    { name: `CLK${port}`, isInverted, role: 'clock' },
    ...pins(`WA${port}`, `WD${port}`, `WE${port}`),
  ]);
  return {
    name: `memory ${words} × ${width}`,
    shape: 'box',
    inputs: [...outputs.map((_, port) => ({ name: `RA${port}` })), ...writes],
    outputs: outputs.map((_, port) => ({ name: `RD${port}` })),
  };
}

function instanceType({ module }: InstanceNode, library: Library): PartType {
  const cell = module.isLibraryCell && library.cells.find(({ name }) => name === module.name);
  if (cell) return symbolOfCell(cell);
  const side = (isInput: boolean): Pin[] =>
    module.ports
      .filter(({ direction }) => (direction === 'input') === isInput)
      .map(({ name }) => ({ name }));
  return { name: module.name, shape: 'box', inputs: side(true), outputs: side(false) };
}

export function blackBoxType(node: BoxNode): PartType {
  const side = (direction: 'input' | 'output'): Pin[] =>
    node[`${direction}s`].map((_, index) => ({
      name: node.pins.find((pin) => pin.direction === direction && pin.index === index)?.name ?? '',
    }));
  return { name: node.type, shape: 'box', inputs: side('input'), outputs: side('output') };
}

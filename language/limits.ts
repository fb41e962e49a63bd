import { MOST_TABLE_VARIABLES } from '../engine/boolean/truth-table';
import { MOST_OPCODE_BITS, MOST_OPERAND_BITS } from '../engine/datapath/alu/ports';
import {
  MOST_CHANNEL_WIDTH,
  MOST_FABRIC_LEAVES,
  MOST_FABRIC_SIDE,
  MOST_GRAPH_SITES,
  MOST_GRAPH_WIRES,
  MOST_ROUTING_BYTES,
  MOST_SITE_TYPES,
} from '../engine/layout/fabric/limits';
import { MOST_LOWERED_NODES } from '../engine/netlist/lowered-size';
import { MOST_MEMORY_BITS } from '../engine/netlist/memories';

/** Input past one of these is refused with a message that names it. docs/limits.md lists them. */
export const limits = {
  /** Levels of instances below a module. */
  hierarchyDepth: 256,
  /** Instances and nodes in a flattened module. */
  flatNodes: 5_000_000,
  /** Nets in a flattened module. */
  flatNets: 20_000_000,
  /** AND nodes that a flattened module is lowered to, as estimated from its widths. */
  loweredNodes: MOST_LOWERED_NODES,
  /** Expressions, statements, types and generate blocks within each other. */
  nestingDepth: 20_000,
  /** Binary operators in a row, without parentheses. */
  chainedOperators: 100_000,
  /** Nested parentheses in a function in textbook notation. */
  textbookDepth: 200,
  /** Variables of a list of minterms or maxterms. */
  listVariables: 12,
  /** Nested parentheses in the function of a library cell. */
  cellFormulaDepth: 100,
  /** Groups within each other in a Liberty file. */
  libraryDepth: 100,
  /** Commands or parentheses within each other in an SDC file. */
  sdcDepth: 100,
  /** Characters or items in one value of an SDC file. */
  sdcValue: 2 ** 22,
  /** Scopes and signals of a VCD file, whose length has no limit. */
  dumpNames: 1_000_000,
  /** Bits of those signals. */
  dumpBits: 2 ** 23,
  /** Scopes within each other in a VCD file. */
  dumpDepth: 1000,
  /** Characters in one word of a VCD file. */
  dumpWord: 2 ** 22,
  /** Bytes in a file, unpacked. */
  fileBytes: 256 * 2 ** 20,
  /** Files included within each other. */
  includeDepth: 64,
  /** Macros used within each other. */
  macroDepth: 256,
  /** Characters that macros and includes add to one file. */
  expandedCharacters: 16_000_000,
  /** Bits in a vector or array that is not a memory, or in the value of an expression. */
  signalBits: 2 ** 20,
  /** The width of a product or quotient that is not constant. */
  multiplierBits: 1024,
  /** Rounds of a loop or a generate loop, and instances in an array. */
  loopRounds: 2 ** 16,
  /** Rounds of a loop whose end depends on signals. */
  variableLoopRounds: 1024,
  /** Bits of the variables that are assigned under nested conditions, counted again for each condition. */
  branchBits: 2 ** 23,
  /** Calls of functions and tasks within each other. */
  callDepth: 500,
  /** One for each statement that a module runs, 64 bits that it reads or assigns, or 4 that it cuts off; 16 for a generate block. */
  elaborationSteps: 2_000_000,
  /** Nets in one module, and bits in an array that is read or written as one value. */
  moduleNets: 10_000_000,
  /** Inputs, latches and outputs of an AIGER file. */
  aigerTerminals: 1_000_000,
  /** Inputs of a look-up table in a bench file. */
  tableInputs: MOST_TABLE_VARIABLES,
  /** Inputs and outputs of a PLA or a state table, read or written. */
  plaColumns: 4096,
  /** States of a state table, read or written, and bits in a state's code. */
  machineStates: 1024,
  /** Cubes, over all outputs, of a design that is collapsed or of a set that is complemented. */
  coverCubes: 100_000,
  /** Steps on decision diagrams to collapse a design, or on cubes to complement a set. */
  collapseSteps: 4_000_000,
  /** Steps of Espresso. Past it the best cover so far is written, with a note. */
  espressoSteps: 3_000_000_000,
  /** Primes of a function whose exact minimum is asked for. */
  exactPrimes: 250_000,
  /** Steps to list those primes and choose the fewest. */
  exactSteps: 3_000_000_000,
  /** Steps to fold a PLA. Past it the best array so far is given, as not proved optimal. */
  foldingSteps: 50_000_000,
  /** Bits of an ALU's opcode. */
  aluOpcodeBits: MOST_OPCODE_BITS,
  /** Bits of each of its operands. */
  aluOperandBits: MOST_OPERAND_BITS,
  /** Layers of a stack of dies. */
  stackLayers: 16,
  /** Rows of a core. */
  coreRows: 100_000,
  /** Sites in one row. */
  rowSites: 1_000_000,
  /** Sites in a core. */
  coreSites: 200_000_000,
  /** Columns of a channel's file. */
  channelColumns: 4096,
  /** Logic tiles along a side of an island. */
  fabricSide: MOST_FABRIC_SIDE,
  /** Leaves of a hierarchy. */
  fabricLeaves: MOST_FABRIC_LEAVES,
  /** Sites that a fabric lists. */
  fabricSites: MOST_GRAPH_SITES,
  /** Wires that a fabric lists. */
  fabricWires: MOST_GRAPH_WIRES,
  /** Types of those sites. */
  fabricTypes: MOST_SITE_TYPES,
  /** Tracks in a fabric's channel. */
  fabricTracks: MOST_CHANNEL_WIDTH,
  /** Bytes of a fabric's routing graph. */
  fabricBytes: MOST_ROUTING_BYTES,
  /** Blocks of a floorplan. */
  floorplanBlocks: 2000,
  /** Bits in a memory that is built from flip-flops. */
  memoryBits: MOST_MEMORY_BITS,
} as const;

export type LimitName = keyof typeof limits;

export function pastLimit(name: LimitName, what: string): string {
  return `${what}: the limit '${name}' is ${limits[name].toLocaleString('en-US')}`;
}

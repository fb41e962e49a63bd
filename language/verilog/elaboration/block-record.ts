import type { Bit, Operator, Signal } from '../../../engine/netlist/netlist';
import type { Statement } from '../../design';
import type { Finding } from '../../findings/catalogue';
import { limits } from '../../limits';
import type { Span } from '../../source';
import type * as ast from '../generated/ast';
import type { Cut } from './assignment';
import { type KeyedBlock, keyedBlock } from './block-key';
import type { Environment } from './environment';
import type { BlockOutcome, Outcome } from './registers';

type Range = readonly [start: number, end: number];
type Placed<Item> = Omit<Item, 'span'> & { readonly range: Range };

/**
 * All that running an `always` block did to its module. It holds no syntax, text or variable: it
 * has indices into the lists of a `KeyedBlock`, and offsets from the block's start.
 */
interface BlockRecord {
  /** Where its own nets and statements began. Both move when it is replayed. */
  readonly firstNet: Bit;
  readonly firstStatement: number;
  readonly netCount: number;
  readonly steps: number;
  readonly nodes: readonly Operator[];
  readonly origins: readonly number[];
  readonly lastStatement: number;
  readonly statements: readonly RecordedStatement[];
  /** For each variable of the block. */
  readonly uses: readonly { isRead: boolean; areNetsRead: boolean; references: number[] }[];
  readonly inputs: readonly number[];
  readonly findings: readonly Placed<Finding>[];
  readonly cuts: readonly Placed<Cut>[];
  readonly clock: BlockOutcome['clock'];
  readonly outcomes: readonly (Omit<Outcome, 'variable'> & { readonly variable: number })[];
}

interface RecordedStatement extends Pick<Statement, 'results' | 'repeats' | 'disabledBy'> {
  readonly node: number;
  readonly targets: readonly number[];
}

/** Runs a block, or replays the record of a run with the same key. */
export function runOrReplay(
  environment: Environment,
  process: ast.Process,
  run: () => BlockOutcome,
): BlockOutcome {
  const { module, scope } = environment;
  const { parts } = module.project;
  const block = parts && keyedBlock(module.tokens, scope, process);
  if (parts === undefined || block === undefined) return run();
  const known = parts.get(block.key) as BlockRecord | undefined;
  const fits =
    known !== undefined &&
    module.steps + known.steps <= limits.elaborationSteps &&
    module.builder.netCount + known.netCount <= limits.moduleNets;
  if (fits) return replay(environment, block, known);
  const { outcome, record } = recording(environment, block, run);
  if (record !== undefined) parts.set(block.key, record, sizeOf(record) + block.key.length);
  return outcome;
}

/** Roughly, in bytes. */
function sizeOf({ nodes, netCount, statements, outcomes }: BlockRecord): number {
  const bits = outcomes.reduce((sum, { assigned }) => sum + assigned.value.length, netCount);
  return 300 * (nodes.length + statements.length) + 32 * bits;
}

/** A string that was cut from a text keeps all of that text alive, and its copy does not. */
const detached = structuredClone;

function recording(
  { module, state }: Environment,
  block: KeyedBlock,
  run: () => BlockOutcome,
): { outcome: BlockOutcome; record?: BlockRecord } {
  const { builder, charges } = module;
  const { tokens, variables } = block;
  const [firstNet, firstStatement] = [builder.netCount, builder.statements.length];
  const [firstNode, firstCut, firstStep] = [builder.nodes.length, module.cuts.length, module.steps];
  const { outcome, uses, findings } = watching(module.builder, block, run);
  const cuts = module.cuts.slice(firstCut);
  const origins = builder.origins.slice(firstNode);
  const nodeOf = new Map(block.statements.map((node, index) => [charges.indexOf(node), index]));
  const { file, start: origin } = tokens[0];
  const isInside = ({ span }: { span: Span }): boolean =>
    span.file === file && origin <= span.start && span.end <= tokens[tokens.length - 1].end;
  const chargedTo = outcome.outcomes.flatMap(({ assigned }) => [
    assigned.writer,
    assigned.selector,
  ]);
  const isSelfContained =
    [...findings, ...cuts].every(isInside) &&
    findings.every(({ related }) => related === undefined) &&
    [...origins, ...chargedTo, builder.statement].every((index) => index >= firstStatement) &&
    builder.statements.every((_, index) => index < firstStatement || nodeOf.has(index));
  if (!isSelfContained) return { outcome };

  const placed = <Item extends { span: Span }>({ span, ...rest }: Item): Placed<Item> =>
    detached({ ...rest, range: [span.start - origin, span.end - origin] as const });
  const numbers = new Map(variables.map(({ name }, index) => [name, index]));
  const numberOf = (name: string): number => numbers.get(name)!;
  const record: BlockRecord = {
    firstNet,
    firstStatement,
    netCount: builder.netCount - firstNet,
    steps: module.steps - firstStep,
    nodes: builder.nodes.slice(firstNode) as Operator[],
    origins,
    lastStatement: builder.statement,
    statements: builder.statements.slice(firstStatement).map((statement, index) => ({
      node: nodeOf.get(firstStatement + index)!,
      targets: statement.targets.map(numberOf),
      results: statement.results,
      repeats: statement.repeats,
      disabledBy: statement.disabledBy && detached(statement.disabledBy),
    })),
    uses,
    inputs: [...state.inputs].map(({ name }) => numberOf(name)),
    findings: findings.map(placed),
    cuts: cuts.map(placed),
    clock: detached(outcome.clock),
    outcomes: outcome.outcomes.map((each) => ({ ...each, variable: numberOf(each.variable.name) })),
  };
  const isComplete = record.statements.every(({ targets }) => targets.every(Number.isInteger));
  return { outcome, record: isComplete ? record : undefined };
}

/** Runs a block, and tells its own reads and findings from those that the module had before. */
function watching(
  builder: Environment['module']['builder'],
  { tokens, variables }: KeyedBlock,
  run: () => BlockOutcome,
): { outcome: BlockOutcome; uses: BlockRecord['uses']; findings: Finding[] } {
  const before = variables.map(({ isRead, areNetsRead, signal }) => ({
    isRead,
    areNetsRead,
    references: signal!.references.length,
  }));
  for (const variable of variables) variable.isRead = variable.areNetsRead = false;
  const findings: Finding[] = [];
  builder.onReport = (found) => findings.push(found);
  try {
    const outcome = run();
    const places = new Map<Span, number>(tokens.map((token, index) => [token, index]));
    const uses = variables.map(({ isRead, areNetsRead, signal }, index) => ({
      isRead,
      areNetsRead,
      references: signal!.references.slice(before[index].references).map((at) => places.get(at)!),
    }));
    return { outcome, uses, findings };
  } finally {
    builder.onReport = undefined;
    variables.forEach((variable, index) => {
      variable.isRead ||= before[index].isRead;
      variable.areNetsRead ||= before[index].areNetsRead;
    });
  }
}

function replay(environment: Environment, block: KeyedBlock, record: BlockRecord): BlockOutcome {
  const { module, state } = environment;
  const { builder, charges, words } = module;
  const { tokens, variables } = block;
  const netShift = builder.netCount - record.firstNet;
  const statementShift = builder.statements.length - record.firstStatement;
  const moveBit = (bit: Bit): Bit => (bit < record.firstNet ? bit : bit + netShift);
  const move = (bits: Signal): Signal => (netShift === 0 ? bits : bits.map(moveBit));
  const { file, start: origin } = tokens[0];
  const spanAt = ([start, end]: Range): Span => ({
    file,
    start: origin + start,
    end: origin + end,
  });

  for (const { node, targets, results, repeats, disabledBy } of record.statements) {
    const statement = charges.restore(environment, block.statements[node]);
    for (const target of targets) statement.targets.push(variables[target].name);
    for (const result of results) statement.results.push(move(result));
    statement.repeats = repeats;
    statement.disabledBy = disabledBy;
  }
  record.nodes.forEach((node, index) => {
    const { kind, inputs, outputs, signed } = node;
    const moved: Operator =
      netShift === 0
        ? node
        : { kind, inputs: inputs.map(move), outputs: [move(outputs[0])], signed };
    builder.statement = record.origins[index] + statementShift;
    builder.addNode(moved);
    // Only the search for latches looks behind a block's nets once it has run.
    if (record.clock === undefined) words.define(moved);
  });
  builder.statement = record.lastStatement + statementShift;
  builder.netCount += record.netCount;
  module.steps += record.steps;
  record.uses.forEach(({ isRead, areNetsRead, references }, index) => {
    const variable = variables[index];
    variable.isRead ||= isRead;
    variable.areNetsRead ||= areNetsRead;
    for (const token of references) variable.signal!.references.push(tokens[token]);
  });
  for (const input of record.inputs) state.inputs.add(variables[input]);
  for (const { range, ...found } of record.findings)
    builder.report({ ...found, span: spanAt(range) });
  for (const { range, bits, ...cut } of record.cuts)
    module.cuts.push({ ...cut, bits: move(bits), span: spanAt(range) });
  return {
    clock: record.clock && { ...record.clock, bit: moveBit(record.clock.bit) },
    outcomes: record.outcomes.map(({ variable, assigned, controls }) => ({
      variable: variables[variable],
      assigned: {
        ...assigned,
        value: assigned.value.map(moveBit),
        when: assigned.when.map(moveBit),
        writer: assigned.writer + statementShift,
        selector: assigned.selector + statementShift,
      },
      controls: controls && { set: move(controls.set), reset: move(controls.reset) },
    })),
  };
}

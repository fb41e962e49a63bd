import type { TruthTable } from '../../engine/boolean/truth-table';
import { Budget } from '../../engine/budget';
import { type Flippable, observe } from '../../engine/facts/observability';
import { type Literal, nodeOf, TRUE } from '../../engine/netlist/aig';
import { type Bit, FIRST_NET, type NetlistNode } from '../../engine/netlist/netlist';
import { OpenLogic, withFlips } from '../../engine/netlist/open-logic';
import { absentCombinations } from '../../engine/verify/combinations';
import type { GeneralModule } from './general-module';
import { DONT_CARE_WORK } from './site-dont-cares';
import type { SiteUse } from './site-uses';

const MOST_GRAPH_NODES = 100_000;

/** A module's logic, in which the value of any expression can be inverted to see whether it matters. */
interface Surroundings extends Flippable {
  readonly literals: ReadonlyMap<Bit, Literal>;
  readonly flipOf: ReadonlyMap<Bit, number>;
}

const known = new WeakMap<GeneralModule, Surroundings | undefined>();

/**
 * The combinations of a site's atoms that never occur, or only where the statement does not run or
 * no output and no next state depends on the site. Undefined if the module is too large.
 */
export function allDontCares(
  general: GeneralModule,
  uses: readonly SiteUse[],
): TruthTable | undefined {
  if (!known.has(general)) known.set(general, surroundingsOf(general));
  const surroundings = known.get(general);
  if (surroundings === undefined) return undefined;
  const { literals, flipOf } = surroundings;
  const flips = uses.flatMap(({ result }) => result.map((net) => flipOf.get(net)));
  const canFlip = flips.every((flip) => flip !== undefined);
  const { builder, plain, isSeen } = observe(surroundings, canFlip ? flips : []);
  const literalOf = (net: Bit): Literal => {
    const literal = literals.get(net);
    return literal === undefined ? builder.addInput() : plain(literal);
  };
  const occasions = uses.map(({ atoms, guards }) => ({
    literals: atoms.map((bits) => builder.tree('or', bits.map(literalOf))),
    when: builder.tree('and', [
      canFlip ? isSeen : TRUE,
      ...guards.map(({ bit, value }) => literalOf(bit) ^ Number(!value)),
    ]),
  }));
  return absentCombinations(builder, occasions, uses[0].atoms.length, new Budget(DONT_CARE_WORK));
}

function surroundingsOf(general: GeneralModule): Surroundings | undefined {
  const { netlist, statements } = general.module;
  const { evaluations, branches = [] } = general.probes ?? {};
  const results =
    evaluations?.flatMap(({ bits }) => bits) ??
    statements.flatMap(({ kind, results }) => (kind === 'cover' ? results[0] : []));
  const { module, flips } = withFlips(netlist, results);
  const logic = new OpenLogic(module, general.cut);
  const sinks = sinksOf(general, logic);
  const read = new Set([
    ...[0, 1, ...netlist.wires.flatMap(({ bits }) => bits), ...flips.values()],
    ...(evaluations ?? []).flatMap(({ operands }) => operands.flatMap(({ bits }) => bits)),
    ...branches.flatMap(({ own }) => own.map(({ bit }) => bit)),
  ]);
  const nets = [...read].filter((net) => net <= TRUE || net >= FIRST_NET);
  const values = nets.map(logic.literalOf);
  if (logic.builder.nodeCount > MOST_GRAPH_NODES) return undefined;
  const { aig } = logic.builder.finish([...sinks, ...values]);
  const literals = new Map(nets.map((net, index) => [net, aig.outputs[sinks.length + index]]));
  const flipOf = new Map([...flips].map(([net, flip]) => [net, nodeOf(literals.get(flip)!) - 1]));
  const outputs = aig.outputs.slice(0, sinks.length);
  return { aig: { ...aig, outputs }, flips: [...flipOf.values()], literals, flipOf };
}

/** All that leaves the logic: outputs, next states, and what feeds anything that counts as an input. */
function sinksOf({ cut, probes }: GeneralModule, logic: OpenLogic): Literal[] {
  const { ports, nodes } = logic.module;
  const isOpaque = (node: NetlistNode): boolean =>
    ['latch', 'memory', 'instance', 'box'].includes(node.kind) ||
    (node.kind === 'buffer' && node.keep === true) ||
    node.outputs.some((word) => word.some((net) => cut.has(net)));
  const nets = [
    ...ports.flatMap(({ direction, bits }) => (direction === 'input' ? [] : bits)),
    ...nodes.flatMap((node) => (isOpaque(node) ? node.inputs.flat() : [])),
    ...nodes.flatMap((node) => (node.kind === 'flipFlop' ? node.inputs[1] : [])),
    ...nodes.flatMap((node) => (node.kind === 'flipFlop' ? node.inputs.slice(3).flat() : [])),
    ...(probes?.exposed ?? []),
  ];
  const next = nodes.flatMap((node) =>
    node.kind !== 'flipFlop'
      ? []
      : node.outputs[0].map((net, position) =>
          logic.nextOf({ node, position, value: logic.literalOf(net) }, TRUE),
        ),
  );
  const sinks = [...nets.filter((net) => net >= FIRST_NET).map(logic.literalOf), ...next];
  // A net that was needed while it was under way reads as an input, which hides its cone.
  for (const net of logic.standIns) sinks.push(logic.literalOf(net));
  return [...new Set(sinks)];
}

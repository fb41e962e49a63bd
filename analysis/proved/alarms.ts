import { FALSE, type Literal, negate } from '../../engine/netlist/aig';
import { NONE } from '../../engine/netlist/circuit';
import type { FlatModule } from '../../engine/netlist/flatten';
import type { OpenLogic } from '../../engine/netlist/open-logic';
import type { ElaboratedModule } from '../../language/design';
import { type Finding, finding } from '../../language/findings/catalogue';
import type { Claim } from '../../language/probes';
import { lineOf, type Span } from '../../language/source';
import { headerText } from '../wording';
import { placeOf } from './general-module';

const MOST_PAIRS = 2048;

/** One way in which something that should never happen does. */
export interface AlarmCase {
  /** Cases with one key are told once. */
  readonly key: string;
  readonly literal: Literal;
  /** `when` describes a trace, as in "when a = 1". */
  describe(when: string): Finding;
}

/** A flattened design with one driver for each net, and the module of each of its instances. */
export interface ProbedDesign {
  readonly flat: FlatModule;
  readonly modules: readonly (ElaboratedModule | undefined)[];
  readonly logic: OpenLogic;
}

function pairsOf<Item>(items: readonly Item[]): [Item, Item][] {
  if (items.length ** 2 > 2 * MOST_PAIRS) return [];
  return items.flatMap((second, at) =>
    items.slice(0, at).map((first): [Item, Item] => [first, second]),
  );
}

export function claimCases({ flat, modules, logic }: ProbedDesign): AlarmCase[] {
  return flat.instances.flatMap(({ bits }, instance) =>
    (modules[instance]?.probes?.claims ?? []).flatMap((claim) =>
      casesOfClaim(claim, logic, (net) => logic.literalOf(bits[net])),
    ),
  );
}

function casesOfClaim(
  { span, word, promise, path, arms }: Claim,
  { builder }: OpenLogic,
  literalOf: (net: number) => Literal,
): AlarmCase[] {
  const key = `claim ${placeOf(span)}`;
  const runs = literalOf(path);
  const falseClaim = (what: string): Finding =>
    finding('false-claim', span, `'${word}' does not hold: ${what}`);
  if (promise === 'atLeastOne') {
    const misses = arms.map(({ matches }) => negate(literalOf(matches)));
    const literal = builder.tree('and', [runs, ...misses]);
    return [{ key, literal, describe: (when) => falseClaim(`no arm matches ${when}`) }];
  }
  return pairsOf(arms).map((pair) => ({
    key,
    literal: builder.tree('and', [runs, ...pair.map(({ matches }) => literalOf(matches))]),
    describe: (when) => ({
      ...falseClaim(
        `${pair.map((arm) => `'${headerText(arm.span)}'`).join(' and ')} both match ${when}`,
      ),
      related: pair.map((arm) => ({ span: arm.span, message: 'This matches' })),
    }),
  }));
}

export function contentionCases(design: ProbedDesign): AlarmCase[] {
  const { flat, logic } = design;
  return flat.module.nodes.flatMap(({ kind, inputs }) => {
    if (kind !== 'bus') return [];
    return pairsOf(inputs.map(([net]) => net)).flatMap((nets) => {
      const literal = logic.builder.and(logic.enableOf(nets[0]), logic.enableOf(nets[1]));
      const nodes = nets.map((net) => logic.drivers.node[net]);
      // Whether a black box drives is not known.
      const isKnown = nodes.every(
        (node) => node !== NONE && flat.module.nodes[node].kind !== 'box',
      );
      const spans = literal !== FALSE && isKnown ? spansOfDrivers(design, nodes) : undefined;
      if (spans === undefined) return [];
      const [earlier, later] = spans.toSorted((one, other) => one.start - other.start);
      const describe = (when: string): Finding => ({
        ...finding('contention', later, `This and line ${lineOf(earlier)} both drive ${when}`),
        related: [{ span: earlier, message: 'The other driver' }],
      });
      return { key: `bus ${placeOf(later)}`, literal, describe };
    });
  });
}

/** The statements of two flat nodes, in the lowest module that holds both. */
function spansOfDrivers({ flat, modules }: ProbedDesign, nodes: number[]): Span[] | undefined {
  const places = nodes.map((node) => [flat.instanceOfNode[node], flat.localNode[node]]);
  while (places[0][0] !== places[1][0]) {
    const deeper = Number(places[1][0] > places[0][0]);
    const { parent, node } = flat.instances[places[deeper][0]];
    places[deeper] = [parent, node];
  }
  const module = modules[places[0][0]];
  return module && places.map(([, node]) => module.statements[module.origins[node]].span);
}

import { floatingNets } from '../../engine/netlist/floating';
import { type Bit, FIRST_NET, type Module, type Signal } from '../../engine/netlist/netlist';
import { contestedNets, OpenLogic } from '../../engine/netlist/open-logic';
import type { ElaboratedModule, Statement } from '../../language/design';
import { languageOf } from '../../language/languages';
import type { Evaluation, Probes } from '../../language/probes';
import type { Span } from '../../language/source';
import { isError } from '../findings';
import type { Snapshot } from '../snapshot';

/** A module with more nodes than this gets no proofs. */
const MOST_NODES = 30_000;

export const placeOf = ({ file, start, end }: Span): string => `${start} ${end} ${file.path}`;

/** A module's own logic for any values of its parameters, and whatever its children do. */
export class GeneralModule {
  /** The nets that count as inputs, though they have drivers. */
  readonly cut: ReadonlySet<Bit>;
  private readonly evaluations = new Map<string, Evaluation[]>();
  private knownNets?: Map<string, Signal>;
  private knownStatements?: Map<string, Statement>;

  constructor(readonly module: ElaboratedModule) {
    const { netlist, probes } = module;
    const cut = [
      ...floatingNets(netlist),
      ...contestedNets(netlist),
      ...(probes?.loose ?? tieOffsIn(netlist)),
    ];
    this.cut = new Set(cut.filter((net) => net >= FIRST_NET));
    for (const evaluation of probes?.evaluations ?? []) {
      const place = placeOf(evaluation.span);
      if (!this.evaluations.has(place)) this.evaluations.set(place, []);
      this.evaluations.get(place)!.push(evaluation);
    }
  }

  get probes(): Probes | undefined {
    return this.module.probes;
  }

  newLogic(): OpenLogic {
    return new OpenLogic(this.module.netlist, this.cut);
  }

  /** One for each round of the loops around it. */
  evaluationsAt(span: Span): readonly Evaluation[] {
    return this.evaluations.get(placeOf(span)) ?? [];
  }

  statementAt(span: Span): Statement | undefined {
    const { statements } = this.module;
    this.knownStatements ??= new Map(statements.map((each) => [placeOf(each.span), each]));
    return this.knownStatements.get(placeOf(span));
  }

  netsNamed(name: string): Signal | undefined {
    this.knownNets ??= new Map(this.module.signals.map((signal) => [signal.name, signal.bits]));
    return this.knownNets.get(name);
  }
}

/** A cover without inputs is a constant as written, and is meant as a switch. */
function tieOffsIn({ nodes }: Module): Bit[] {
  return nodes.flatMap(({ kind, inputs, outputs }) =>
    kind === 'cover' && inputs[0].length === 0 ? outputs[0] : [],
  );
}

const known = new WeakMap<ElaboratedModule, GeneralModule | undefined>();

/** Undefined if the module is too large, or has an error under these or other parameters. */
export function generalModuleOf(
  snapshot: Snapshot,
  module: ElaboratedModule,
): GeneralModule | undefined {
  if (!known.has(module)) known.set(module, generalize(snapshot, module));
  return known.get(module);
}

function generalize(snapshot: Snapshot, module: ElaboratedModule): GeneralModule | undefined {
  const { definition, netlist, broken, findings } = module;
  const { file, start, end } = definition.span;
  const parsed = snapshot.fileOf(definition);
  const isInside = (span: Span): boolean =>
    span.file === file && span.start <= end && span.end >= start;
  const faults = [...findings, ...(parsed?.findings ?? []).filter(({ span }) => isInside(span))];
  if (!/verilog|blif/.test(languageOf(file.path)?.id ?? '')) return undefined;
  if (broken || netlist.nodes.length > MOST_NODES || faults.some(isError)) return undefined;
  const inactive = (parsed?.inactive ?? []).filter(isInside);
  const probed = snapshot.variants.probed(module, { isGeneral: true, inactive }, false);
  return probed.findings.some(isError) ? undefined : new GeneralModule(probed);
}

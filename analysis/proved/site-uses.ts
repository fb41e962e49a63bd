import { countLiterals, type Formula, operandsOf } from '../../engine/boolean/formula';
import type { Literal } from '../../engine/netlist/aig';
import type { Signal } from '../../engine/netlist/netlist';
import type { OpenLogic } from '../../engine/netlist/open-logic';
import type { LogicSite } from '../../language/logic-site';
import type { Evaluation, Guard } from '../../language/probes';
import { type Span, textOf } from '../../language/source';
import type { GeneralModule } from './general-module';

/** One application of a site's formula: to one bit, in one round of the loops around it. */
export interface SiteUse {
  /** An atom is true if any of its bits is. */
  readonly atoms: readonly Signal[];
  /** For each atom, whether it names no signal. */
  readonly settings: readonly boolean[];
  readonly result: Signal;
  readonly guards: readonly Guard[];
}

const MOST_USES = 128;

/** Undefined where some atom has no nets, or the site has too many uses. */
export function usesOf(general: GeneralModule, site: LogicSite): SiteUse[] | undefined {
  if (general.probes === undefined) return usesOfCover(general, site);
  const uses: SiteUse[] = [];
  for (const evaluation of general.evaluationsAt(site.span)) {
    const { bits, guards } = evaluation;
    const found = atomsIn(evaluation, site);
    if (found === undefined) return undefined;
    const atoms = found.map((atom) => atom.bits);
    const settings = found.map((atom) => atom.isSetting);
    if (!site.isBitByBit) uses.push({ atoms, settings, result: bits.slice(0, 1), guards });
    else if (atoms.some((atom) => atom.length !== bits.length)) return undefined;
    else {
      for (const [position, bit] of bits.entries())
        uses.push({
          atoms: atoms.map((atom) => [atom[position]]),
          settings,
          result: [bit],
          guards,
        });
    }
  }
  return uses.length > 0 && uses.length <= MOST_USES ? uses : undefined;
}

export function atomLiterals(logic: OpenLogic, { atoms }: SiteUse): Literal[] {
  return atoms.map((bits) => logic.builder.tree('or', bits.map(logic.literalOf)));
}

export const guardLiteral = (logic: OpenLogic, { bit, value }: Guard): Literal =>
  logic.literalOf(bit) ^ Number(!value);

/** In a netlist format, each atom is a name. */
function usesOfCover(general: GeneralModule, site: LogicSite): SiteUse[] | undefined {
  const statement = general.statementAt(site.span);
  const atoms = site.atoms.map(({ text }) => general.netsNamed(text));
  if (statement?.kind !== 'cover' || !atoms.every((atom) => atom !== undefined)) return undefined;
  return [{ atoms, settings: [], result: statement.results[0], guards: [] }];
}

const withoutSpaces = (text: string): string => text.replace(/\s+/g, '');

function atomsIn(root: Evaluation, site: LogicSite): Evaluation[] | undefined {
  const indices = new Map(site.atoms.map(({ text }, index) => [withoutSpaces(text), index]));
  const longest = Math.max(...site.atoms.map(({ text }) => 2 * text.length));
  const found = new Map<number, Evaluation>();
  const pending = [...root.operands];
  for (const evaluation of pending) {
    const { span, operands } = evaluation;
    const index =
      span.end - span.start > longest ? undefined : indices.get(withoutSpaces(textOf(span)));
    if (index === undefined) pending.push(...operands);
    else if (!found.has(index)) found.set(index, evaluation);
  }
  return found.size === site.atoms.length ? site.atoms.map((_, at) => found.get(at)!) : undefined;
}

/** The text of each part of a site's formula that has an atom, with its parentheses. */
export function spansOfParts(general: GeneralModule, site: LogicSite): Map<Formula, Span> {
  const texts = new Set(site.atoms.map(({ text }) => withoutSpaces(text)));
  const byAtoms = new Map<string, Span>();
  let count = 0;
  const visitText = ({ span, operands }: Evaluation): void => {
    const first = count;
    if (texts.has(withoutSpaces(textOf(span)))) count++;
    else operands.forEach(visitText);
    byAtoms.set(`${first} ${count}`, span);
  };
  general.evaluationsAt(site.span).slice(0, 1).forEach(visitText);
  const spans = new Map<Formula, Span>();
  if (count !== countLiterals(site.formula)) return spans;
  const visitPart = (part: Formula, first: number): number => {
    const end = operandsOf(part).reduce(
      (next, operand) => visitPart(operand, next),
      first + Number(part.kind === 'variable'),
    );
    if (end > first) spans.set(part, byAtoms.get(`${first} ${end}`) ?? site.span);
    return end;
  };
  visitPart(site.formula, 0);
  return spans;
}

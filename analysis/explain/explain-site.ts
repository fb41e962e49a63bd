import { factorFormula } from '../../engine/algebra/factor-formula';
import { findKernels, type Kernel } from '../../engine/algebra/kernels';
import { removeContainedCubes } from '../../engine/boolean/containment';
import { cofactor, countCoverLiterals, type Cover, coverToRows } from '../../engine/boolean/cover';
import { constant, countLiterals, or, substitute, variable } from '../../engine/boolean/formula';
import { multiplyOut } from '../../engine/boolean/multiply-out';
import { MOST_NPN_INPUTS } from '../../engine/boolean/npn';
import { npnClassOf, npnNameOf } from '../../engine/boolean/npn-names';
import { Budget } from '../../engine/budget';
import { factoredForm } from '../../language/refactorings/factored-form';
import type { FunctionAlgebra } from '../../protocol/explanation';
import type { Literals } from '../../protocol/report';
import { literalsOfSite } from '../local/literals';
import { type Explained, printCube } from './explained';
import { type Excerpt, excerptOf } from './layout';
import { cubeSpeller } from './written-order';

const MULTIPLYING_WORK = 400_000;
/** For the cofactors of one site together. As covers, each character of a row counts too. */
const COFACTOR_COVER_WORK = 4_000_000;
const COFACTOR_FACTORING_WORK = 50_000;
const COFACTOR_TEXT_LITERALS = 200_000;

/** How much to find and to show. */
export interface Detail {
  /** The longest that any list may be. */
  readonly mostItems: number;
  readonly kernelWork: number;
  /** Leaves out the sections, the kernels' levels, and the kernel that is the expression itself. */
  readonly isBrief: boolean;
  readonly showsWorking?: boolean;
}

export const atAGlance: Detail = { mostItems: 8, kernelWork: 20_000, isBrief: true };
export const atLength: Detail = { mostItems: 32, kernelWork: 200_000, isBrief: false };
export const stepByStep: Detail = { ...atLength, showsWorking: true };

/** A site's function for programs: covers are PLA rows. */
export function explainSite(site: Explained): FunctionAlgebra {
  const { cover, kernels, complete } = kernelsOf(site, atLength);
  const cofactors = cover === undefined ? [] : cofactorRows(site, cover);
  return {
    support: site.atoms.map(({ text }) => text),
    complete: complete && cofactors.length === site.atoms.length,
    factored: site.print(factoredForm(site.formula) ?? site.formula),
    kernels: kernels.map(({ kernel, cokernels }) => ({
      kernel: coverToRows(kernel),
      cokernels: coverToRows(cokernels),
    })),
    cofactors,
    npn: npnOf(site),
  };
}

/** A site's function for people: everything is in the file's own operators. */
export interface SiteDescription {
  readonly factored: string;
  readonly literals: Literals;
  readonly kernels: Excerpt<{ kernel: string; cokernels: Excerpt<string>; level: number }>;
  /** Whether there are any, shown or not. */
  readonly hasKernels: boolean;
  /** Why there may be more kernels than were counted. */
  readonly shortfall?: string;
  readonly cofactors: Excerpt<{ variable: string; positive: string; negative: string }>;
  readonly npn: FunctionAlgebra['npn'];
}

export function describeSite(site: Explained, detail: Detail): SiteDescription {
  const most = detail.mostItems;
  const factored = factoredForm(site.formula) ?? site.formula;
  const budget = new Budget(COFACTOR_FACTORING_WORK);
  const printCofactor = (held: number, value: boolean): string => {
    const rest = substitute(factored, (index) =>
      index === held ? constant(value) : variable(index),
    );
    return site.print(factorFormula(rest, budget));
  };
  const affordable = Math.ceil(COFACTOR_TEXT_LITERALS / countLiterals(factored));
  return {
    factored: site.print(factored),
    literals: literalsOfSite(site),
    ...describeKernels(site, detail),
    cofactors: excerptOf(site.atoms, Math.min(most, affordable), ({ text }, index) => ({
      variable: text,
      positive: printCofactor(index, true),
      negative: printCofactor(index, false),
    })),
    npn: npnOf(site),
  };
}

export function describeKernels(
  site: Explained,
  detail: Detail,
): Pick<SiteDescription, 'kernels' | 'hasKernels' | 'shortfall'> {
  const most = detail.mostItems;
  const { cover, kernels, complete } = kernelsOf(site, detail);
  const cubesOf = cubeSpeller(site.formula);
  const cause = cover === undefined ? 'it is too large to multiply out' : 'there are too many';
  const shown = kernels.filter(
    ({ cokernels }) => !detail.isBrief || countCoverLiterals(cokernels) > 0,
  );
  return {
    kernels: excerptOf(shown, most, ({ kernel, cokernels, level }) => ({
      kernel: site.print(or(cubesOf(kernel))),
      cokernels: excerptOf(cubesOf(cokernels), most, (cube) => printCube(site, cube)),
      level,
    })),
    hasKernels: kernels.length > 0,
    shortfall: complete ? undefined : cause,
  };
}

/** The kernels of the expression as written, multiplied out. */
export function kernelsOf(
  site: Explained,
  detail: Detail,
): { cover?: Cover; kernels: Kernel[]; complete: boolean } {
  const cover = multiplyOut(site.formula, site.atoms.length, new Budget(MULTIPLYING_WORK));
  if (cover === undefined) return { kernels: [], complete: false };
  return { cover, ...findKernels(cover, new Budget(detail.kernelWork)) };
}

function cofactorRows(site: Explained, cover: Cover): FunctionAlgebra['cofactors'] {
  const budget = new Budget(COFACTOR_COVER_WORK);
  const cofactors = [];
  for (const [index, { text }] of site.atoms.entries()) {
    const [positive, negative] = [true, false].map((value) =>
      removeContainedCubes(cofactor(cover, index, value), budget),
    );
    if (!budget.spend((positive.cubeCount + negative.cubeCount) * cover.variableCount)) break;
    cofactors.push({
      variable: text,
      positive: coverToRows(positive),
      negative: coverToRows(negative),
    });
  }
  return cofactors;
}

function npnOf({ formula, atoms }: Explained): FunctionAlgebra['npn'] {
  const inputs = atoms.length;
  if (inputs > MOST_NPN_INPUTS) return null;
  return { inputs, class: npnClassOf(formula, inputs), name: npnNameOf(formula, inputs) ?? null };
}

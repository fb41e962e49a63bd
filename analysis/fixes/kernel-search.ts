import { factorFormula } from '../../engine/algebra/factor-formula';
import {
  type Cubes,
  findSharedKernels,
  formulaOfCubes,
  partsOf,
  substituteDivisor,
} from '../../engine/algebra/shared-kernels';
import {
  countLiterals,
  dual,
  type Formula,
  not,
  substitute,
  variable,
  variablesOf,
} from '../../engine/boolean/formula';
import { Budget } from '../../engine/budget';
import type { Statement } from '../../language/design';
import { countLiteralsOver, type LogicSite, type Rewrite } from '../../language/logic-site';
import { wireNameFor } from '../../language/refactorings/extract';
import { freshName, type NewWire, type Restructurer } from '../../language/restructurer';
import { meet, type TextEdit } from '../../language/source';
import { areEqual, isOwnLogic, type Restructuring } from './restructuring';

const SEARCH_WORK = 300_000;
const DIVISION_WORK = 200_000;
/** So many kernels are divided out, and so many of the best are written. */
const MOST_KERNELS = 12;
const MOST_WRITTEN = 4;
/** Of the sites that have most atoms in common with the one at hand. */
const MOST_PARTNERS = 64;

export interface Extraction {
  readonly name: string;
  readonly edits: readonly TextEdit[];
  readonly statements: number;
  readonly before: number;
  readonly after: number;
}

export const savingOf = ({ before, after }: Extraction): number => before - after;

interface KnownSite {
  readonly statement: Statement;
  readonly site: LogicSite;
  readonly meanings: readonly (string | undefined)[];
}

/** A site over common variables: first the atoms of the site at hand, then its own other ones. */
interface Partner extends KnownSite {
  /** For each atom. */
  readonly variables: readonly number[];
  readonly formula: Formula;
}

/** In `formula`, which is over the site's own atoms, the variable after them is the kernel. */
interface Use {
  readonly partner: Partner;
  readonly formula: Formula;
}

const knownSites = new WeakMap<Restructurer, KnownSite[]>();

function sitesOf({ module, restructurer }: Restructuring): KnownSite[] {
  const sites =
    knownSites.get(restructurer) ??
    module.statements
      .filter((statement) => isOwnLogic(module, statement))
      .flatMap((statement) => statement.sites().map((site) => ({ statement, site })))
      .filter(({ site }) => site.atoms.length > 1)
      .map((each) => ({ ...each, meanings: restructurer.meaningsOf(each.site) }));
  knownSites.set(restructurer, sites);
  return sites;
}

/** Finds the kernels that one site shares with other statements. */
export class KernelSearch {
  private readonly restructurer: Restructurer;
  private readonly subject: Partner;
  private readonly others: readonly Partner[];

  constructor(request: Restructuring, statement: Statement, site: LogicSite) {
    this.restructurer = request.restructurer;
    const meanings = this.restructurer.meaningsOf(site);
    const variables = site.atoms.map((_, atom) => atom);
    this.subject = { statement, site, meanings, variables, formula: site.formula };
    const shared = new Set(meanings.filter((meaning) => meaning !== undefined));
    const overlap = (other: KnownSite): number =>
      other.meanings.filter((meaning) => meaning !== undefined && shared.has(meaning)).length;
    this.others = (shared.size < 2 ? [] : sitesOf(request))
      .filter((other) => overlap(other) > 1 && !meet(other.site.span, site.span))
      .sort((one, other) => overlap(other) - overlap(one))
      .slice(0, MOST_PARTNERS)
      .map((other) => this.partnerOf(other));
  }

  /** Each saves literals, and is proved with the atoms free. */
  extractions(): Extraction[] {
    const { subject, others } = this;
    if (others.length === 0) return [];
    const kernels = findSharedKernels(
      subject.formula,
      others.map(({ formula }) => formula),
      (index) => subject.meanings[index] !== undefined,
      new Budget(SEARCH_WORK),
    );
    return kernels
      .slice(0, MOST_KERNELS)
      .map((kernel) => this.divideBy(kernel))
      .filter(({ kernel }) => variablesOf(kernel).length > 1)
      .filter(({ uses, saving }) => saving > 0 && uses.at(0)?.partner === subject)
      .sort((one, other) => other.saving - one.saving)
      .slice(0, MOST_WRITTEN)
      .flatMap(({ kernel, uses }) => this.writeEither(kernel, uses) ?? []);
  }

  private partnerOf(other: KnownSite): Partner {
    const { meanings, variables: own } = this.subject;
    const variables = other.meanings.map((meaning, atom) =>
      meaning !== undefined && meanings.includes(meaning)
        ? meanings.indexOf(meaning)
        : own.length + atom,
    );
    const formula = substitute(other.site.formula, (atom) => variable(variables[atom]));
    return { ...other, variables, formula };
  }

  private divideBy(divisor: Cubes): { kernel: Formula; uses: Use[]; saving: number } {
    const { isTwoLevel } = this.restructurer;
    const budget = new Budget(DIVISION_WORK);
    const uses: Use[] = [];
    for (const partner of [this.subject, ...this.others]) {
      const { variables, site } = partner;
      if (uses.some((use) => meet(use.partner.site.span, site.span))) continue;
      const wire = this.subject.variables.length + variables.length;
      const substitution = { divisor, variable: wire, isTwoLevel };
      const divided = substituteDivisor(partner.formula, substitution, budget);
      if (!variablesOf(divided).includes(wire)) continue;
      const atomOf = (index: number): Formula =>
        variable(index === wire ? variables.length : variables.indexOf(index));
      uses.push({ partner, formula: substitute(divided, atomOf) });
    }
    const terms = formulaOfCubes(divisor);
    const kernel = isTwoLevel ? terms : this.asWritten(factorFormula(terms, budget), uses);
    const saving = uses.reduce(
      (total, { partner, formula }) =>
        total + countLiterals(partner.formula) - countLiterals(formula),
      -countLiterals(kernel),
    );
    return { kernel, uses, saving };
  }

  /** The kernel as one of its readers has it already, unless that is longer. */
  private asWritten(kernel: Formula, uses: readonly Use[]): Formula {
    const support = variablesOf(kernel);
    const parts = uses.flatMap(({ partner }) => partsOf(partner.formula));
    for (const part of parts.sort((one, other) => countLiterals(one) - countLiterals(other))) {
      if (part.kind === 'not' || countLiterals(part) > countLiterals(kernel)) continue;
      if (!variablesOf(part).every((index) => support.includes(index))) continue;
      if (areEqual(part, kernel)) return part;
      if (areEqual(not(part), kernel)) return dual(part);
    }
    return kernel;
  }

  /** The wire is the kernel or its complement, whichever takes fewer negations and can be written. */
  private writeEither(kernel: Formula, uses: readonly Use[]): Extraction | undefined {
    const opposite = uses.map(({ partner, formula }) => ({
      partner,
      formula: substitute(formula, (atom) =>
        atom === partner.variables.length ? not(variable(atom)) : variable(atom),
      ),
    }));
    const negations = (choice: { formula: Formula; uses: readonly Use[] }): number =>
      [choice, ...choice.uses]
        .flatMap(({ formula }) => partsOf(formula))
        .filter(({ kind }) => kind === 'not').length;
    const choices = [
      { formula: kernel, uses },
      { formula: dual(kernel), uses: opposite },
    ];
    for (const choice of choices.sort((one, other) => negations(one) - negations(other))) {
      const extraction = this.write(choice.formula, choice.uses);
      if (extraction !== undefined) return extraction;
    }
    return undefined;
  }

  private write(formula: Formula, uses: readonly Use[]): Extraction | undefined {
    const { restructurer, subject } = this;
    const stem = wireNameFor(formula, subject.site.atoms, subject.statement.targets[0] ?? 'shared');
    const name = freshName(stem, (each) => restructurer.isTaken(each));
    const wire = { name, formula, source: subject.site };
    const readers = uses
      .flatMap((use) => this.reader(use, wire) ?? [])
      .sort((one, other) => one.site.span.start - other.site.span.start);
    // An early reader may stand above a declaration that the wire needs, or in an `ifdef`.
    for (; readers.some(({ site }) => site === subject.site); readers.shift()) {
      const statements = new Set(readers.map(({ statement }) => statement)).size;
      if (statements < 2) break;
      const declaration = restructurer.declareWire(
        wire,
        readers.map(({ site }) => site),
      );
      if (declaration === undefined || !areEqual(formula, declaration.reread)) continue;
      const rewrites = [declaration, ...readers.map(({ rewrite }) => rewrite)];
      const before = sum(readers.map(({ site }) => countLiteralsOver(site.atoms, site.formula)));
      const after = sum(rewrites.map(({ literals }) => literals));
      const edits = rewrites.flatMap((rewrite) => rewrite.edits);
      return after < before ? { name, edits, statements, before, after } : undefined;
    }
    return undefined;
  }

  /** A site's new text, if what it reads as, with the wire's value put in, is the old function. */
  private reader(
    { partner, formula }: Use,
    wire: NewWire,
  ): (Partner & { rewrite: Rewrite }) | undefined {
    const rewrite = this.restructurer.readWire(partner.site, formula, wire);
    if (rewrite === undefined) return undefined;
    const composed = substitute(rewrite.reread, (atom) =>
      atom < partner.variables.length ? variable(partner.variables[atom]) : wire.formula,
    );
    return areEqual(composed, partner.formula) ? { ...partner, rewrite } : undefined;
  }
}

const sum = (numbers: readonly number[]): number =>
  numbers.reduce((total, each) => total + each, 0);

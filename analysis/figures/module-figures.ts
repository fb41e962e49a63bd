import type { Synthesis } from '../../engine/flow/synthesize';
import { resourcesOf } from '../../engine/fpga/resources';
import { lutLibrary } from '../../engine/library/luts';
import { passedRegistersOf, passedThreeStatesOf } from '../../engine/mapping/mapped-circuit';
import type { Bit } from '../../engine/netlist/netlist';
import type { RentResult } from '../../engine/layout/rent';
import type { Constraints } from '../../engine/timing/constraints';
import type { Definition, ElaboratedModule, Statement } from '../../language/design';
import type { Finding } from '../../language/findings/catalogue';
import type { Literals, Resources } from '../../protocol/report';
import { hierarchyFindings, isBroken, isError } from '../findings';
import type { LayoutSection } from '../layout/settings';
import { lacksLogic } from '../memories/boxed';
import { type InferredMemory, inferredMemoriesOf } from '../memories/inferred';
import { type PowerOutcome, powerOfModule, powerOfSynthesis } from '../power/estimate';
import type { Project } from '../project';
import { hierarchyOf, type Snapshot } from '../snapshot';
import type { Executor } from '../threads/executor';
import { constraintsOf } from '../timing/constraints';
import type { Mapping } from './charging';
import { Costs, type Tally, tidyNumber } from './costs';
import type { Figures, InstanceFigures, StatementFigures } from './figures';
import { literalsByStatement, sumLiterals } from './literals';
import { rentOf } from './rent';
import { type Refinement, type RefinementCache, refinementOf } from './refinement';
import { synthesisOptionsOf, synthesizeModule } from './synthesis';
import { type FreeReason, FreeReasons } from './why-free';

/** The settled figures of a module, flattened as top. */
export class ModuleFigures implements Figures {
  readonly stage = 'refined';
  readonly project: Project;
  /** The parameters that were set, and the instance that set them, if one did. */
  readonly parameters: Readonly<Record<string, string>>;
  readonly instance?: string;
  readonly costs: Costs;
  /** One for each of the module's statements, in the same order. */
  readonly statements: readonly StatementFigures[];
  readonly literals: Literals;
  readonly delay: number;
  readonly power: Figures['power'];
  readonly constraints?: Constraints;
  readonly clockNames: readonly string[];
  readonly partial: boolean;
  /** Some of the text does not parse. */
  readonly broken: boolean;
  private readonly errors: readonly Finding[];
  private freeReasons?: FreeReasons;
  private knownRent?: Figures['rent'];

  constructor(
    snapshot: Snapshot,
    readonly module: ElaboratedModule,
    readonly synthesis: Synthesis,
    readonly fittedRent: RentResult,
    /** For the longest path, and then for each clock's worst. */
    readonly sensitizable: readonly (boolean | null)[],
    private readonly powerOutcome: PowerOutcome,
  ) {
    this.project = projectOf(snapshot, synthesis);
    this.parameters = snapshot.variants.parametersOf(module);
    this.instance = snapshot.variants.of(module.definition).instance;
    const { library = this.project.library } = synthesis;
    const mapping = {
      lowering: snapshot.lowerForMapping(module),
      mapped: synthesis.mapped,
      library,
    };
    const literals = literalsByStatement(module);
    ({
      costs: this.costs,
      statements: this.statements,
      delay: this.delay,
      power: this.power,
    } = figuresOfCells(module, mapping, synthesis, powerOutcome, literals));
    this.literals = sumLiterals(literals);
    ({ constraints: this.constraints, clockNames: this.clockNames } =
      this.project === snapshot.project
        ? constraintsOf(snapshot, module)
        : { constraints: undefined, clockNames: [] });
    this.errors = hierarchyFindings(snapshot, module).filter(isError);
    this.partial =
      this.errors.length > 0 ||
      hierarchyOf(module).some((each) => lacksLogic(each, this.project)) ||
      this.inferredMemories().some(({ decision }) => decision.becomes === 'blackBox');
    this.broken = isBroken(snapshot, module);
  }

  get rent(): Figures['rent'] {
    return (this.knownRent ??= rentOf(this.fittedRent, this));
  }

  /** The same module with the cells that a layout has given it. Its Rent exponent stays. */
  async withCells(
    synthesis: Synthesis,
    executor: Executor,
    signal?: AbortSignal,
  ): Promise<ModuleFigures> {
    const powerOutcome =
      'reason' in this.powerOutcome
        ? this.powerOutcome
        : await powerOfSynthesis(synthesis, this.powerOutcome.setting, executor, signal);
    const mapping = { ...this.costs.mapping, mapped: synthesis.mapped };
    const literals = this.statements.map((statement) => statement.literals);
    return Object.assign(Object.create(ModuleFigures.prototype), this, {
      ...figuresOfCells(this.module, mapping, synthesis, powerOutcome, literals),
      synthesis,
      powerOutcome,
      sensitizable: this.sensitizable.map(() => null),
      knownRent: this.rent,
      freeReasons: undefined,
    });
  }

  get cells(): Tally {
    return this.costs.total;
  }

  get own(): Tally {
    return this.costs.ownByInstance[0];
  }

  get unclaimed(): Tally {
    return this.costs.unclaimed;
  }

  get instances(): InstanceFigures[] {
    const { mapping, byInstance, ownByInstance } = this.costs;
    const all = mapping.lowering.flat.instances.slice(1).map(({ prefix, module }, index) => ({
      path: prefix.slice(0, -1),
      netlist: module,
      cells: byInstance[index + 1],
      own: ownByInstance[index + 1],
    }));
    return this.synthesis.asIs ? all.filter(({ netlist }) => !netlist.isLibraryCell) : all;
  }

  get aig(): Figures['aig'] {
    return this.synthesis.aig;
  }

  get registers(): number {
    return this.synthesis.mapped.boundary.registers.length - this.latches;
  }

  get latches(): number {
    return this.synthesis.mapped.boundary.registers.filter(({ kind }) => kind === 'latch').length;
  }

  get passedRegisters(): number {
    return passedRegistersOf(this.synthesis.mapped);
  }

  get passedThreeStates(): number {
    return passedThreeStatesOf(this.synthesis.mapped);
  }

  get resources(): Resources | undefined {
    const { target } = this.project.library;
    const { mapped, library = this.project.library } = this.synthesis;
    return target && resourcesOf(mapped, library, target.family);
  }

  get leastPeriod(): number {
    return this.synthesis.timing.limit?.period ?? 0;
  }

  get blackBoxes(): number {
    return this.synthesis.mapped.boundary.boxes.filter(({ hard }) => hard === undefined).length;
  }

  /** The same figures, to be laid out by other settings. A fabric needs figures of its LUTs. */
  withLayout(choices: LayoutSection, fabric = this.project.fabric): ModuleFigures {
    const project = { ...this.project, fabric, layout: { ...this.project.layout, ...choices } };
    return Object.assign(Object.create(ModuleFigures.prototype), this, { project });
  }

  inferredMemories(): InferredMemory[] {
    return inferredMemoriesOf(this.module, this.costs.mapping.lowering);
  }

  arrivalOf(net: Bit): number {
    return this.costs.netArrivals[net];
  }

  /** Why a statement of the module costs nothing; `undefined` if it costs something. */
  whyFree(statement: Statement): FreeReason | undefined {
    const index = this.module.statements.indexOf(statement);
    if (index < 0 || !this.statements[index].cells.isEmpty) return undefined;
    return (this.freeReasons ??= new FreeReasons(this.costs, this.errors)).of(index);
  }
}

function figuresOfCells(
  module: ElaboratedModule,
  mapping: Mapping,
  synthesis: Synthesis,
  power: PowerOutcome,
  literals: readonly StatementFigures['literals'][],
): Pick<ModuleFigures, 'costs' | 'statements' | 'delay' | 'power'> {
  const costs = new Costs(module, mapping, synthesis, 'reason' in power ? undefined : power.byCell);
  const { byStatement, arrivals, slacks } = costs;
  return {
    costs,
    statements: module.statements.map((statement, index) => ({
      statement,
      literals: literals[index],
      cells: byStatement[index],
      arrival: Number.isFinite(arrivals[index]) ? tidyNumber(arrivals[index]) : null,
      slack: slacks[index],
    })),
    delay: tidyNumber(synthesis.timing.delay),
    power: 'reason' in power ? power : power.totals,
  };
}

/** A netlist of LUTs that is taken as it is has the figures of LUTs, whatever the library. */
function projectOf({ project }: Snapshot, { library }: Synthesis): Project {
  const k = library?.lutInputs;
  if (k === undefined || k === project.library.lutInputs) return project;
  return { ...project, library: lutLibrary(k), timing: undefined };
}

export const isSettled = (figures: Figures): figures is ModuleFigures =>
  figures.stage === 'refined';

const computed = new WeakMap<Snapshot, Map<ElaboratedModule, Promise<ModuleFigures>>>();

/** Computed once for each snapshot. Ends with `Cancelled` if the snapshot is retired meanwhile. */
export function figuresOf(
  snapshot: Snapshot,
  definition: Definition,
  executor: Executor,
  cache?: RefinementCache,
): Promise<ModuleFigures> {
  const module = snapshot.elaborate(definition);
  const known = computed.get(snapshot) ?? new Map<ElaboratedModule, Promise<ModuleFigures>>();
  computed.set(snapshot, known);
  if (!known.has(module)) {
    const finding = cache
      ? findInTurn(snapshot, module, executor, cache)
      : findSideBySide(snapshot, module, executor);
    const figures = finding.then(
      ([{ synthesis, rent, sensitizable }, power]) =>
        new ModuleFigures(snapshot, module, synthesis, rent, sensitizable, power),
    );
    known.set(module, figures);
  }
  return known.get(module)!;
}

async function findInTurn(
  snapshot: Snapshot,
  module: ElaboratedModule,
  executor: Executor,
  cache: RefinementCache,
): Promise<[Refinement, PowerOutcome]> {
  const refinement = await cache.refine(snapshot, module, executor);
  return [refinement, await powerOfModule(snapshot, module, refinement.synthesis, executor)];
}

/** The power and the literals are found while another thread fits Rent's rule. */
async function findSideBySide(
  snapshot: Snapshot,
  module: ElaboratedModule,
  executor: Executor,
): Promise<[Refinement, PowerOutcome]> {
  // A fault in the settings comes before any of lowering.
  synthesisOptionsOf(snapshot, module);
  executor.expectAside?.(snapshot.lowerForMapping(module).circuit.aig.nodeCount);
  const synthesis = await synthesizeModule(snapshot, module, executor);
  const [refinement, power] = await Promise.all([
    refinementOf(snapshot, synthesis, executor),
    powerOfModule(snapshot, module, synthesis, executor),
    Promise.resolve(module).then(literalsByStatement),
  ]);
  return [refinement, power];
}

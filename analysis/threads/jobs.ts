import type { Budget } from '../../engine/budget';
import { readAlu, type ReadingProblem } from '../../engine/datapath/alu/reading';
import { retarget, type RetargetProblem } from '../../engine/datapath/alu/retarget';
import type { Row } from '../../engine/datapath/linear/logic';
import { gatesAsWritten, shareRows } from '../../engine/datapath/linear/sums';
import { surveyLinearBlocks, type SurveyProblem } from '../../engine/datapath/linear/survey';
import { findTraces, type TraceProblem } from '../../engine/facts/find-traces';
import type { FactProblem } from '../../engine/facts/problem';
import { proveFacts } from '../../engine/facts/prove-facts';
import { type FoldProblem, minimizeAndFold } from '../../engine/flow/fold';
import { generateTests, type TestProblem } from '../../engine/faults/generate-tests';
import { type SynthesisOptions, synthesize } from '../../engine/flow/synthesize';
import type { Block } from '../../engine/layout/block';
import { FabricError, GraphTooLargeError } from '../../engine/layout/fabric/sites';
import { UnpackableError } from '../../engine/layout/packing/packed-netlist';
import { NoRoomError } from '../../engine/layout/problem';
import { fitRentsRule } from '../../engine/layout/rent';
import { runTask, type Task } from '../../engine/layout/tasks';
import type { Library } from '../../engine/library/library';
import type { MappedCircuit } from '../../engine/mapping/mapped-circuit';
import { UnmappableError } from '../../engine/mapping/unmappable';
import type { Aig, Descendant } from '../../engine/netlist/aig';
import type { Circuit } from '../../engine/netlist/circuit';
import { type Activity, circuitActivity } from '../../engine/power/activity';
import { findPower, type PowerProblem } from '../../engine/power/estimate';
import { regroupFormula, type RegroupProblem } from '../../engine/power/trees/regroup-formula';
import { mapRegion, type QuickOptions } from '../../engine/quick/map-region';
import { type EncodingProblem, weighEncodings } from '../../engine/sequential/states/codes';
import type { TimedPath } from '../../engine/timing/paths';
import { isSensitizable } from '../../engine/timing/sensitization';
import { compare, type CompareOptions } from '../../engine/verify/compare';
import type { Comparison } from '../../engine/verify/comparison';
import { optimizationJobs } from './optimization-jobs';
import { runSchedule } from './schedule-job';

/** An error loses its class between threads. */
function unlessUnmappable<Result>(work: () => Result): Result | { unmappable: string } {
  try {
    return work();
  } catch (error) {
    if (error instanceof UnmappableError) return { unmappable: error.message };
    throw error;
  }
}

function unlessNoRoom<Result>(
  work: () => Result,
):
  | { result: Result }
  | { noRoomFor: number; reason?: string }
  | { tooWide: number }
  | { unfit: string } {
  try {
    return { result: work() };
  } catch (error) {
    if (error instanceof NoRoomError) return { noRoomFor: error.cell, reason: error.reason };
    if (error instanceof GraphTooLargeError) return { tooWide: error.channelWidth };
    if (error instanceof FabricError || error instanceof UnpackableError)
      return { unfit: error.message };
    throw error;
  }
}

/** The engine's work that may run on another thread: plain data in, plain data out. */
const jobs = {
  ...optimizationJobs,
  linearBlocks: (problem: SurveyProblem, budget: Budget) => surveyLinearBlocks(problem, budget),
  regroup: (problem: RegroupProblem, budget: Budget) => regroupFormula(problem, budget),
  shareRows: ({ rows, k }: { rows: readonly Row[]; k: number }, budget: Budget) =>
    shareRows(rows, k, budget),
  gatesAsWritten: ({ aig, k }: { aig: Aig; k: number }, budget: Budget) =>
    gatesAsWritten(aig, k, budget),
  fold: (problem: FoldProblem, budget: Budget) => minimizeAndFold(problem, budget),
  synthesize: (
    {
      circuit,
      optimized,
      options,
    }: { circuit: Circuit; optimized: Descendant; options: SynthesisOptions },
    budget: Budget,
  ) => unlessUnmappable(() => synthesize(circuit, optimized, options, budget)),
  regions: (
    { graphs, options }: { graphs: readonly Aig[]; options: QuickOptions },
    budget: Budget,
  ) => unlessUnmappable(() => graphs.map((aig) => mapRegion(aig, options, budget))),
  compare: (
    { comparison, limits }: { comparison: Comparison; limits: CompareOptions },
    budget: Budget,
  ) => compare(comparison, limits, budget),
  readAlu: (problem: ReadingProblem, budget: Budget) => readAlu(problem, budget),
  retarget: (problem: RetargetProblem, budget: Budget) => retarget(problem, budget),
  facts: (problem: FactProblem, budget: Budget) => proveFacts(problem, budget),
  traces: (problem: TraceProblem, budget: Budget) => findTraces(problem, budget),
  tests: (problem: TestProblem, budget: Budget) => generateTests(problem, budget),
  sensitize: (
    { mapped, library, path }: { mapped: MappedCircuit; library: Library; path: TimedPath },
    budget: Budget,
  ) => isSensitizable(mapped, library, path, budget),
  rent: ({ whole, seed }: { whole: Block; seed: number }, budget: Budget) =>
    fitRentsRule(whole, { seed }, budget),
  power: (problem: PowerProblem, budget: Budget) => findPower(problem, budget),
  activity: (
    { circuit, given, seed }: { circuit: Circuit; given?: Activity; seed: number },
    budget: Budget,
  ) => circuitActivity(circuit, given, { seed }, budget),
  encodings: (problem: EncodingProblem, budget: Budget) => weighEncodings(problem, budget),
  schedule: runSchedule,
  layout: (task: Task, budget: Budget) => unlessNoRoom(() => runTask(task, budget)),
};

/** Not `Awaited`, which TypeScript drops from the type of a generic `async` function. */
type Settled<Result> = Result extends Promise<infer Output> ? Output : Result;

export type JobName = keyof typeof jobs;
export type JobInput<Name extends JobName> = Parameters<(typeof jobs)[Name]>[0];
export type JobOutput<Name extends JobName> = Settled<ReturnType<(typeof jobs)[Name]>>;

export interface Job<Name extends JobName = JobName> {
  readonly name: Name;
  readonly input: JobInput<Name>;
  /** The nodes or cells that it works on, or more for slow work. It decides where the job runs, never its result. */
  readonly size: number;
  /** Its caller has other work meanwhile, so even a short job is worth another thread. */
  readonly isAside?: boolean;
}

/** Only a job that has to load something answers with a promise. */
export function runJob<Name extends JobName>(
  job: Job<Name>,
  budget: Budget,
): JobOutput<Name> | Promise<JobOutput<Name>> {
  const run = jobs[job.name] as (input: JobInput<Name>, budget: Budget) => JobOutput<Name>;
  return run(job.input, budget);
}

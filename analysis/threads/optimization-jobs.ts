import type { Budget } from '../../engine/budget';
import { type FlowOptions, optimize } from '../../engine/flow/optimize';
import { runTrial, type Trial } from '../../engine/flow/trial';
import type { Aig } from '../../engine/netlist/aig';
import type { Circuit } from '../../engine/netlist/circuit';
import { type Activity, settleSources } from '../../engine/power/activity';
import { switchedLoad } from '../../engine/power/switched-load';

/** The jobs that `cokernel optimize` needs. */
export const optimizationJobs = {
  optimize: ({ aig, options }: { aig: Aig; options: FlowOptions }, budget: Budget) =>
    optimize(aig, options, budget),
  sources: (
    { circuit, given, seed }: { circuit: Circuit; given?: Activity; seed: number },
    budget: Budget,
  ) => settleSources(circuit, given, { seed }, budget),
  switchedLoad: (
    { aig, sources, seed }: { aig: Aig; sources: Activity; seed: number },
    budget: Budget,
  ) => switchedLoad(aig, sources, { seed }, budget),
  trial: (trial: Trial, budget: Budget) => runTrial(trial, budget),
};

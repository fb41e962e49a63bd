import { join } from 'node:path';
import {
  abcRead,
  type Circuit,
  combinationalCircuits,
  inScratchFolder,
  RESYN2,
  SETS,
} from './circuits';
import {
  abc,
  cokernel,
  type Command,
  medianMilliseconds,
  outputOf,
  peakMegabytesOf,
} from './commands';
import { geometricMean, type Measurement, type Suite } from './suite';

const MOST_SEARCHED_NODES = 6000;

interface Result {
  readonly nodes: number;
  readonly levels: number;
  readonly time: number;
}

type Figure = keyof Result;

interface Flow {
  readonly flags: readonly string[];
  /** Each is a set of circuits, or several joined by `+`, with its targets. */
  readonly groups: Readonly<Record<string, Partial<Result>>>;
  readonly mostNodes?: number;
}

function eachSet({ time, ...quality }: Result): Flow['groups'] {
  return Object.fromEntries(
    SETS.map((set) => [set, set === 'epfl' ? { ...quality, time } : quality]),
  );
}

export const FLOWS: readonly Flow[] = [
  { flags: ['--effort', 'fast'], groups: eachSet({ nodes: 1.05, levels: 1.1, time: 0.7 }) },
  { flags: ['--effort', 'default'], groups: eachSet({ nodes: 0.95, levels: 1.05, time: 2 }) },
  { flags: ['--goal', 'delay'], groups: eachSet({ nodes: 1.2, levels: 0.75, time: 5 }) },
  {
    flags: ['--effort', 'high'],
    groups: { epfl: { nodes: 0.85, time: 60 }, 'iscas85+mcnc': { nodes: 0.8 } },
    mostNodes: MOST_SEARCHED_NODES,
  },
];

/** `COKERNEL_FLOWS=delay` leaves out the others, but for the two that the last rows need. */
function chosenFlows(): readonly Flow[] {
  const names = process.env.COKERNEL_FLOWS?.split(',').concat('fast', 'default');
  return FLOWS.filter(({ flags: [, name] }) => names?.includes(name) ?? true);
}

/** Runs a command that writes a graph, and has ABC score that. Only times on epfl are compared. */
function resultOf(command: Command, { set }: Circuit, output: string): Result {
  const time = medianMilliseconds(command, set === 'epfl' ? 3000 : 0);
  const statistics = outputOf(abc(`read "${output}"; print_stats`));
  const [, nodes, levels] = /and\s*=\s*(\d+)\s*lev\s*=\s*(\d+)/.exec(statistics) ?? [];
  return { nodes: Number(nodes), levels: Number(levels), time };
}

interface Comparison {
  readonly circuit: Circuit;
  readonly peer: Result;
  readonly ours: ReadonlyMap<Flow, Result>;
}

function compare(circuit: Circuit, output: string): Comparison {
  const resyn2 = abc(`${abcRead(circuit)}; ${RESYN2}; write_aiger -s "${output}"`);
  const run = ({ flags }: Flow): Result =>
    resultOf(cokernel('optimize', circuit.file, ...flags, '-o', output), circuit, output);
  const flows = chosenFlows().filter(({ mostNodes = Infinity }) => circuit.nodes <= mostNodes);
  const ours = new Map(flows.map((flow) => [flow, run(flow)]));
  return { circuit, peer: resultOf(resyn2, circuit, output), ours };
}

function summarize(flow: Flow, group: string, comparisons: readonly Comparison[]): Measurement[] {
  const rows = comparisons.filter(
    ({ circuit, ours }) => ours.has(flow) && group.split('+').includes(circuit.set),
  );
  const line = (figure: Figure, how: string, join: (values: number[]) => number): Measurement => ({
    name: `${flow.flags.join(' ')}, ${group} (${rows.length}), ${how}${figure}`,
    unit: figure === 'time' ? 'ms' : '',
    measured: join(rows.map(({ ours }) => ours.get(flow)![figure])),
    peerName: 'resyn2',
    peer: join(rows.map(({ peer }) => peer[figure])),
  });
  const targets = flow.groups[group];
  const figures: Figure[] = ['nodes', 'levels', ...(targets.time ? (['time'] as const) : [])];
  const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);
  return [
    ...figures.map((figure) => ({ ...line(figure, '', geometricMean), target: targets[figure] })),
    ...(targets.time ? [line('time', 'total ', sum)] : []),
  ];
}

/** Whether `fast` reaches the peer's nodes in no more than the peer's time. */
function parity(comparisons: readonly Comparison[]): Measurement[] {
  const [nodes, , time] = summarize(FLOWS[0], 'epfl', comparisons);
  return [nodes, time].map((row) => ({
    ...row,
    name: `${row.name}, level with resyn2`,
    target: 1,
  }));
}

/** How the default flow scales, from a large circuit to the largest. */
function scaling(comparisons: readonly Comparison[], output: string): Measurement[] {
  const [largest, large] = ['hyp', 'multiplier'].map((name) =>
    comparisons.find(({ circuit }) => circuit.name === name)!,
  );
  const perNode = ({ circuit, ours }: Comparison): number =>
    (1000 * ours.get(FLOWS[1])!.time) / circuit.nodes;
  const memory = peakMegabytesOf(cokernel('optimize', largest.circuit.file, '-o', output));
  return [
    {
      name: 'hyp, time for each node',
      unit: 'µs',
      measured: perNode(largest),
      peerName: 'multiplier',
      peer: perNode(large),
      target: 2,
    },
    {
      name: 'hyp, peak memory',
      unit: 'MB',
      measured: memory,
      peerName: 'the limit',
      peer: 1024,
      target: 1,
    },
  ];
}

export const optimize: Suite = {
  name: 'optimize',
  run: () =>
    inScratchFolder((folder) => {
      const output = join(folder, 'optimized.aig');
      const comparisons = combinationalCircuits().map((circuit) => compare(circuit, output));
      return [
        ...chosenFlows().flatMap((flow) =>
          Object.keys(flow.groups).flatMap((group) => summarize(flow, group, comparisons)),
        ),
        ...parity(comparisons),
        ...scaling(comparisons, output),
      ];
    }),
};

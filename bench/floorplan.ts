import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { FloorplanReport } from '../protocol/floorplan';
import {
  blocksOfText,
  deadSpaceOf,
  faultsOfFloorplan,
  type GivenBlock,
  lengthOfNets,
  netsOfText,
  textOfBlocks,
} from '../test/layout/floorplan-checker';
import { inScratchFolder } from './circuits';
import { cokernel, corpusPath, outputOf } from './commands';
import type { Measurement, Suite } from './suite';

const SEEDS = [1, 2, 3];
/** The most dead space, in percent. */
const TARGETS = { ami33: 6, n100: 10, n300: 10 };

/** Throws unless the independent checker accepts it. */
function checkedPlan(file: string, ...options: string[]): FloorplanReport {
  const plan = JSON.parse(
    outputOf(cokernel('floorplan', file, '--json', ...options)),
  ) as FloorplanReport;
  const [fault] = faultsOfFloorplan(plan, blocksOfText(readFileSync(file, 'utf8')));
  if (fault !== undefined) throw new Error(`in ${file}, ${fault}`);
  return plan;
}

/** The same areas, in any shape from 1:3 to 3:1. */
const softened = ({ name, size, soft }: GivenBlock): GivenBlock => ({
  name,
  soft: [size ? size[0] * size[1] : soft![0], 1 / 3, 3],
});

function rowsOf(circuit: string, target: number, folder: string): Measurement[] {
  const file = corpusPath('bookshelf', circuit, `${circuit}.blocks`);
  const nets = netsOfText(
    readFileSync(corpusPath('bookshelf', circuit, `${circuit}.nets`), 'utf8'),
  );
  const softFile = join(folder, `${circuit}.blocks`);
  writeFileSync(softFile, textOfBlocks(blocksOfText(readFileSync(file, 'utf8')).map(softened)));
  const packed = SEEDS.map((seed) => checkedPlan(file, '--area-only', '--seed', `${seed}`));
  const wired = checkedPlan(file);
  const deadSpace = (name: string, plan: FloorplanReport): Measurement => ({
    name: `${circuit}, ${name}: dead space, at ${plan.aspectRatio.toFixed(2)}:1`,
    unit: '%',
    measured: 100 * deadSpaceOf(plan),
    peerName: 'area only, seed 1',
    peer: 100 * deadSpaceOf(packed[0]),
  });
  return [
    ...packed.map((plan, index) => ({
      ...deadSpace(`area only, seed ${SEEDS[index]}`, plan),
      peerName: 'the limit',
      peer: target,
      target: 1,
    })),
    deadSpace('made soft', checkedPlan(softFile, '--area-only')),
    deadSpace('with wires', wired),
    {
      name: `${circuit}, with wires: half-perimeter`,
      unit: '',
      measured: lengthOfNets(wired, nets),
      peerName: 'area only, seed 1',
      peer: lengthOfNets(packed[0], nets),
    },
  ];
}

export const floorplan: Suite = {
  name: 'floorplan',
  run: () =>
    inScratchFolder((folder) =>
      Object.entries(TARGETS).flatMap(([circuit, target]) => rowsOf(circuit, target, folder)),
    ),
};

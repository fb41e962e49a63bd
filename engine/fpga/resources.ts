import type { Resources } from '../../protocol/report';
import type { MappedCircuit } from '../mapping/mapped-circuit';
import type { Family } from './family';

/** What a circuit that was lowered for a family, and mapped to its LUTs, takes of a device. */
export function resourcesOf({ cellCount, boundary }: MappedCircuit, family: Family): Resources {
  const { registers, boxes } = boundary;
  const latchesInLuts = family.flipFlops.canLatch
    ? 0
    : registers.filter(({ kind }) => kind === 'latch').length;
  const inBlocks = (resource: keyof Resources): number =>
    boxes.reduce((sum, { hard }) => sum + (hard?.uses[resource] ?? 0), 0);
  return {
    luts: cellCount + latchesInLuts + inBlocks('luts'),
    flipFlops: registers.length - latchesInLuts + inBlocks('flipFlops'),
    carries: inBlocks('carries'),
    blockRams: inBlocks('blockRams'),
    multipliers: inBlocks('multipliers'),
  };
}

import { inScratchFolderAsync } from '../circuits';
import type { Measurement, Suite } from '../suite';
import { editDelays } from './edit-delay';
import { panningTimes } from './panning';
import { schematicTimes } from './schematic';

/** Gets an empty folder. */
type Measure = (scratch: string) => Promise<Measurement[]>;

const measures: readonly Measure[] = [
  schematicTimes,
  panningTimes,
  // The longest goes last.
  editDelays,
];

async function run(): Promise<Measurement[]> {
  const measurements: Measurement[] = [];
  for (const measure of measures) measurements.push(...(await inScratchFolderAsync(measure)));
  return measurements;
}

export const views: Suite = { name: 'views', run };

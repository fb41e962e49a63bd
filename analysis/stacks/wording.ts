import { formatNumber } from '../wording';
import type { StackFigures } from './figures';

export const formatTemperature = (celsius: number): string => `${formatNumber(celsius, 1)} °C`;

/** For the module's lens. `mark` stands before the figure. */
export function formatPeak({ stack, powers, heat }: StackFigures, mark: string): string {
  if (heat) return `peak ${mark}${formatTemperature(stack.ambient + heat.temperatures.peak)}`;
  return `temperature n/a (${'reason' in powers && powers.reason})`;
}

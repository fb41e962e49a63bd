import type { TimingData } from '../../protocol/views/timing';
import type { ModuleFigures } from '../figures/module-figures';
import { timingReportOf } from '../timing/report';
import { once, type ViewMaker } from './subject';

export const timingView: ViewMaker<TimingData> = async (subject) =>
  timingDataOf(await subject.figures());

const timingDataOf = once((figures: ModuleFigures): TimingData | string => {
  const timing = timingReportOf(figures);
  if (timing.path === null) return 'No output or register ever switches, so there is no path.';
  return { ...timing, unit: figures.project.library.units.delay };
});

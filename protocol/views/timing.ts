import type { TimingReport } from '../report';

export interface TimingData extends TimingReport {
  readonly unit: string;
}
